import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli, scratchFolder } from '../../support/cli';

/** OSP 255, whose text would set a terminal's title and clear its screen. */
const TEXT = '\x1b]0;x\x07\x9b2J';
function debugPacket() {
  const payload = Buffer.from(`\xff${TEXT}`, 'latin1');
  const sum = payload.reduce((total, byte) => total + byte);
  return Buffer.from([0xa0, 0xa2, 0, payload.length, ...payload, sum >> 8, sum & 255, 0xb0, 0xb3]);
}

describe('the command line', () => {
  it('takes any case, units, a repeated --start and a reference with hemispheres', async () => {
    const flags =
      '--start Cold --start hot,COLD --trials 2 --protocol OSP --fix-type 2D --timeout 3m --min-success 95%';
    const { stdout } = await runCli([
      'ttff',
      'plan',
      ...flags.split(' '),
      '--reference',
      '33.5 S, 70.25 W, 520',
    ]);
    expect(JSON.parse(stdout)).toMatchObject({
      starts: [{ start: 'cold', timeout_s: 180, min_success: 0.95 }, { start: 'hot' }],
      protocol: 'osp',
      fix: { type: '2d' },
      reference: { latitude_deg: -33.5, longitude_deg: -70.25, altitude_msl_m: 520 },
    });
  });

  it('finds the home folder and the latest session, and leaves a name as typed', async () => {
    const home = scratchFolder();
    const run = (...args) =>
      runCli(['--db=~/x.db', ...args], { env: { HOME: home, USERPROFILE: home } });
    await run('record', 'sim:', '--fast', '--duration', '2s');
    await run('record', 'sim:', '--fast', '--duration', '1m');
    await run('sessions', 'rename', 'Latest', '~/roof');
    const [shown] = await Promise.all([
      run('sessions', 'show', 'latest', '--json'),
      run(
        'export',
        '--session',
        'latest',
        '--table',
        'Track',
        '--columns',
        'HDOP',
        '--output=~/t.csv',
      ),
    ]);
    expect(JSON.parse(shown.stdout)).toMatchObject({
      id: 2,
      name: '~/roof',
      duration_s: expect.closeTo(60, -1),
    });
    expect(['x.db', 't.csv'].map((name) => existsSync(join(home, name)))).toEqual([true, true]);
  });

  it('takes units and any case in a simulator’s settings and a command’s fields', async () => {
    const source = 'sim:lat=33.5S,cold=1m,late=10%,route=Loop';
    const { stdout } = await runCli([
      'send',
      source,
      '--fast',
      'PSRF103',
      'Sentence=gsv',
      'periods=2m',
    ]);
    expect(stdout).toMatch(/^\$PSRF103,0?3,0+,120,/);
  });

  it('prints no escape code from a receiver or a file name', async () => {
    const log = join(scratchFolder(), 'debug\x9b2J.bin');
    writeFileSync(log, Buffer.concat([debugPacket(), debugPacket()]));
    const commands = [
      ['decode', log],
      ['export', log, '--table', '255'],
      ['import', log],
      ['export', `missing${TEXT}`],
    ];
    const results = await Promise.all(commands.map((args) => runCli(args)));
    for (const { stdout, stderr } of results) {
      expect(stdout + stderr).toContain('\\u009b2J');
      expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
    }
    expect(Object.values(JSON.parse(results[0].stdout.split('\n')[0]).fields)).toContain(TEXT);
  });
});
