import { once } from 'node:events';
import { existsSync, linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { runCli, scratchFolder, startCli } from '../../support/cli';
import { fileWith, gga, nmeaFixes, ospFix, rowsOf, sentence } from '../../support/logs';
import { lacks } from '../../support/needs';

const NMEA = nmeaFixes('120000', '120001');

const startOnOpenPipe = (...args) => startCli(args, { stdin: NMEA, keepsStdinOpen: true });

describe('firstfix decode', () => {
  it('prints a line of JSON for each frame and each rejected stretch', async () => {
    const stdin = Buffer.concat([Buffer.of(1, 2), ospFix(0), Buffer.from(gga('120001'))]);
    const { code, stdout, stderr } = await runCli(['decode', '-'], { stdin });
    expect(stdout.trimEnd().split('\n').map(JSON.parse)).toMatchObject([
      { rejected: 'noise', length: 2 },
      { protocol: 'osp', id: '41', fields: { mid: 41, latitudeDeg: -12.5 } },
      { protocol: 'nmea', id: 'GGA', fields: { utcTime: '12:00:01.000', altitudeMslM: 25 } },
    ]);
    expect([code, stderr]).toEqual([
      0,
      '2 frames, 2 epochs, 2 fixes. Rejected: 2 bytes of noise or another protocol.\n',
    ]);
  });

  it('shows why a lone frame is rejected, and exits with 2', async () => {
    const { code, stdout } = await runCli(['decode', '-'], { stdin: '$PSRF150,1*3F\r\n' });
    expect([code, stdout]).toEqual([2, '{"rejected":"checksum","length":15}\n']);
  });

  it('prints frames while the pipe is still open', async () => {
    const [first] = await once(startOnOpenPipe('decode', '-').child.stdout, 'data');
    expect(`${first}`).toContain('"id":"GGA"');
  });
});

describe('firstfix export', () => {
  it('reads gzip from a pipe, with data on stdout and the summary on stderr', async () => {
    const args = ['export', '-', '--format', 'csv', '--columns', 'hdop', '--from', '12:00:01'];
    expect(await runCli(args, { stdin: gzipSync(NMEA) })).toMatchObject({
      code: 0,
      stdout: 'hdop\n1\n',
      stderr: '4 frames, 2 epochs, 2 fixes. Nothing rejected.\n',
    });
  });

  it('takes the format from the name of the output, and leaves no draft', async () => {
    const folder = scratchFolder();
    await runCli(['export', fileWith(NMEA), '-o', join(folder, 'Drive.GPX')]);
    expect(readdirSync(folder)).toEqual(['Drive.GPX']);
    expect(readFileSync(join(folder, 'Drive.GPX'), 'utf8')).toContain('<trkpt lat="-12.5"');
  });

  it('gives a header alone, and 0, for frames without a fix', async () => {
    const { code, stdout } = await runCli(['export', fileWith(sentence('PSRF150,1'))]);
    expect([code, stdout.slice(0, 9), rowsOf(stdout)]).toEqual([0, 'time_utc,', []]);
  });

  it.each([
    ['no such file', ['decode', 'missing.nmea']],
    ['no valid NMEA', ['export', 'TEXT']],
    ['no format "xls"', ['export', 'LOG', '--format', 'xls']],
    ['".xlsx" does not tell the format', ['export', 'LOG', '-o', 'missing/out.xlsx']],
    ['no table "sats"', ['export', 'LOG', '--table', 'sats']],
    ['no column "lat"', ['export', 'LOG', '--columns', 'lat']],
    ['Only CSV', ['export', 'LOG', '--format', 'kml', '--columns', 'hdop']],
    ['one thing', ['export']],
    ['one thing', ['export', 'LOG', '--session', '1']],
    ['session 7', ['export', '--session', '7']],
    ['folder does not exist', ['export', 'LOG', '-o', 'missing/folder/out.csv']],
  ])('says "%s" in one line and exits with 2', async (cause, args) => {
    const files = { LOG: fileWith(NMEA), TEXT: fileWith('Dear colleague,\n') };
    const { code, stdout, stderr } = await runCli(args.map((arg) => files[arg] ?? arg));
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(new RegExp(`^firstfix: .*${cause}.*\n$`));
  });

  it('does not overwrite its input, even under another name', async () => {
    const input = fileWith(NMEA);
    const link = join(dirname(input), 'link.csv');
    linkSync(input, link);
    const { code, stderr } = await runCli(['export', input, '-o', link]);
    expect([code, readFileSync(link, 'utf8')]).toEqual([2, NMEA]);
    expect(stderr).toContain('is the input itself');
  });

  it.each(['export', 'decode'])('%s ends quietly when its reader goes away', async (command) => {
    const { child, finished } = startCli([command, fileWith(NMEA.repeat(20_000))]);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await finished).toMatchObject({ code: 0, stderr: '' });
  });

  it.skipIf(lacks('/dev/full', existsSync('/dev/full')))(
    'exits with 3 on a full disk',
    async () => {
      const { code, stderr } = await runCli(['export', fileWith(NMEA), '-o', '/dev/full']);
      expect([code, stderr]).toEqual([3, 'firstfix: Cannot write /dev/full: the disk is full.\n']);
    },
  );

  it('keeps the older file when interrupted', async () => {
    const folder = scratchFolder();
    const output = join(folder, 'track.csv');
    writeFileSync(output, 'older');
    const { stop } = startOnOpenPipe('export', '-', '-o', output);
    await expect.poll(() => readdirSync(folder)).toHaveLength(2);
    expect((await stop()).code).not.toBe(0);
    expect([readdirSync(folder), readFileSync(output, 'utf8')]).toEqual([['track.csv'], 'older']);
  });
});
