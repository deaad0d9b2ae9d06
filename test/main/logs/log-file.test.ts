import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openLog } from '../../../main/logs/log-file';
import { toHex } from '../../../shared/base/bytes';
import { restartCommand } from '../../../shared/families/sirf/commands';
import { InputError } from '../../../shared/base/errors';
import { splitIntoPieces } from '../../../shared/protocol/framer';
import { wrapPayload } from '../../../shared/protocol/osp/packet';
import { scratchFolder } from '../../support/cli';
import {
  exportOf,
  fileWith,
  gga,
  nmeaFixes,
  ospFix,
  rmc,
  rowsOf,
  sentence,
} from '../../support/logs';

const NMEA = nmeaFixes('120000', '120001', '120002');
const FRAMES = [0, 1, 2].map(ospFix);
const OSP = Buffer.concat(FRAMES);
const QUOTED = gga('115959');

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const eachLine = (prefix: string) => NMEA.replaceAll('$', () => `${prefix}$`);
const linesOf = (width: number, format: (bytes: Buffer, offset: string) => string) =>
  Array.from({ length: Math.ceil(OSP.length / width) }, (_, n) =>
    format(OSP.subarray(n * width, (n + 1) * width), (n * width).toString(16).padStart(8, '0')),
  ).join('\n');
const shown = (bytes: Buffer) => bytes.toString('latin1').replace(/[^ -~]/g, '.');

async function timedChunksOf(content: Uint8Array | string) {
  const log = await openLog(fileWith(content));
  const chunks = await Array.fromAsync(log.timedChunks());
  log.close();
  return { log, chunks, times: chunks.map(({ atMs }) => atMs) };
}

describe('an NMEA log as people save it', () => {
  it.each(
    Object.entries({
      'a byte-order mark': `\ufeff${NMEA}`,
      'UTF-16': utf16(`\ufeff${NMEA}`),
      'UTF-16, big-endian': utf16(`\ufeff${NMEA}`).swap16(),
      'UTF-16 without a mark': utf16(NMEA),
      'UTF-16 under a Japanese title': utf16(`\ufeff${'測位記録'.repeat(20)}\r\n${NMEA}`),
      'UTF-16 without a mark, under a title': utf16(`Größe 測位\r\n${NMEA}`),
      'a frame in hex above labelled lines': `${toHex(wrapPayload([132, 0]))}\n${eachLine('RX ')}`,
      'UTF-16 in gzip': gzipSync(utf16(`\ufeff${NMEA}`)),
      'gzip twice': gzipSync(gzipSync(NMEA)),
      'two gzip members': Buffer.concat(
        [NMEA.slice(0, 99), NMEA.slice(99)].map((t) => gzipSync(t)),
      ),
      'gzip padded with zeros': Buffer.concat([gzipSync(NMEA), Buffer.alloc(512)]),
      'noise that looks like a mark': Buffer.concat([Buffer.of(0xff, 0xfe), Buffer.from(NMEA)]),
      'LF alone': NMEA.replaceAll('\r', ''),
      'CR alone': NMEA.replaceAll('\n', ''),
      'blank lines': NMEA.replaceAll('\n', '\n\r\n \r\n'),
      'a title': `Prüfstand 3: $5 antenna, A0 A2\r\n${NMEA}`,
      'comments that quote sentences': `# like ${QUOTED}## ${QUOTED}${NMEA}  # Größe ${QUOTED}`,
      'stamps before each line': eachLine('[2024-06-15 14:00:00.123] '),
      'semicolons and decimal commas': NMEA.replaceAll(',', ';').replaceAll('.', ','),
      'tabs between cells': NMEA.replaceAll(',', '\t'),
      'quoted cells': NMEA.replace(/[^,\r\n]+/g, '"$&"'),
      'a space after each comma': NMEA.replaceAll(',', ', '),
      'lower-case checksums': NMEA.replace(/\*../g, (text) => text.toLowerCase()),
      'checksums switched off': NMEA.replace(/\*../g, ''),
      'checksums off, and spaces after': NMEA.replace(/\*../g, '  '),
      'checksums off, and no last line end': NMEA.replace(/\*../g, '').trim(),
      'checksums off, and run together': NMEA.replace(/\*..\r\n/g, ''),
      'sentences run together': NMEA.replaceAll('\r\n', ''),
      'cut first and last lines': QUOTED.slice(9) + NMEA + gga('120003').slice(0, 52),
      'a line that lost its tail': `${QUOTED.slice(0, 52)}\r\n${NMEA}`,
      'megabytes of noise first': Buffer.concat([Buffer.alloc(3e6, 0xf8), Buffer.from(NMEA)]),
      'hex text': toHex(Buffer.from(NMEA), ' '),
    }),
  )('gives the same fixes with %s', async (_name, content) => {
    const clean = await exportOf(NMEA);
    expect(clean.summary.fixes).toBe(3);
    expect((await exportOf(content)).text).toBe(clean.text);
  });

  it('keeps the stamps of a terminal in its raw bytes', async () => {
    const stamped = eachLine('12:00:00.100 -> ');
    expect((await exportOf(stamped, { format: 'raw' })).text).toBe(stamped);
  });

  it('does not take a plain log for UTF-16 because some was appended', async () => {
    const mixed = Buffer.concat([Buffer.from(QUOTED.padEnd(80)), utf16(NMEA.repeat(9))]);
    expect((await exportOf(mixed, { format: 'raw' })).bytes).toEqual(mixed);
  });

  it('reads what there is of a cut gzip file, and says so', async () => {
    const times = Array.from({ length: 60 }, (_, s) => `1200${String(s).padStart(2, '0')}`);
    const { summary } = await exportOf(gzipSync(nmeaFixes(...times)).subarray(0, -40));
    expect(summary.fixes).toBeGreaterThan(45);
    expect(summary.notes).toEqual([expect.stringContaining('cut short')]);
  });

  it('takes only a # and a space at the start of a line for a comment', () => {
    const text = `# ${QUOTED.trim()} or ${QUOTED}${QUOTED}a # ${QUOTED}#${QUOTED}`;
    const frames = splitIntoPieces(Buffer.from(text)).filter(({ kind }) => kind === 'nmea');
    expect(frames.map(({ quoted }) => quoted)).toEqual([true, true, false, false, false]);
  });
});

describe('OSP saved as text', () => {
  it.each(
    Object.entries({
      'a frame on each line': FRAMES.map((frame) => toHex(frame, ' ')).join('\r\n'),
      'one unbroken line': OSP.toString('hex'),
      'lines of 16, under a title': `Bench 3\n${linesOf(16, (bytes) => toHex(bytes, ' '))}`,
      'a C array': [...OSP].map((byte) => `0x${byte.toString(16)}`).join(', '),
      'dashes, in UTF-16': utf16(`\ufeff${toHex(OSP, '-')}`),
      xxd: linesOf(16, (b, at) => `${at}: ${toHex(b).replace(/.{1,4}/g, '$& ')} ${shown(b)}`),
      'hexdump -C': linesOf(16, (b, at) => `${at}  ${toHex(b, ' ')}  |${shown(b)}|`),
      od: `${linesOf(16, (b, at) => `${at} ${toHex(b, ' ')}`)}\n00000129\n`,
      'Format-Hex': linesOf(16, (b, at) => `${at}   ${toHex(b, ' ').padEnd(47)}  ${shown(b)}`),
      'quoted lines with remarks': FRAMES.map((f) => `"${toHex(f)}" // OSP 41\n`).join(''),
      'brackets round each byte': `[${toHex(OSP, '][')}]`,
      'an assembler’s spellings': `$${toHex(OSP, 'h $')}h`,
      'a label on each line of 16': linesOf(16, (bytes) => `RX: ${toHex(bytes, ' ')}`),
      'labels and colours': FRAMES.map((f) => `RX: \x1b[32m${toHex(f, '\u00a0')}\x1b[0m\n`).join(
        '',
      ),
      '.gp2': FRAMES.map((f) => `15/06/2024 14:00:00.000 (0) ${toHex(f, ' ')} \r\n`).join(''),
    }),
  )('unwraps %s', async (_name, content) => {
    expect((await exportOf(content, { format: 'raw' })).bytes).toEqual(OSP);
  });

  it.each([
    ['hexdump -C', 16, 8, (line) => `  ${toHex(line, ' ')}  |${shown(line)}|`],
    ['od -tx1', 8, 7, (line) => ` ${toHex(line, ' ')}`],
    ['hexdump', 16, 7, (line) => line.swap16().toString('hex').replace(/.{4}/g, ' $&')],
  ])('restores the lines that %s folds into a star', async (_name, radix, digits, format) => {
    const bytes = Buffer.concat([OSP, wrapPayload([255, ...new Array(91).fill(0)]), OSP]);
    const offset = (at) => at.toString(radix).padStart(digits, '0');
    const lineAt = (at) => format(Buffer.from(bytes.subarray(Math.max(0, at), at + 16)));
    const lines = [];
    for (let at = 0; at < bytes.length; at += 16) {
      if (lineAt(at) !== lineAt(at - 16)) lines.push(offset(at) + lineAt(at));
      else if (lines.at(-1) !== '*') lines.push('*');
    }
    expect(lines).toContain('*');
    const dump = [...lines, offset(bytes.length)].join('\n');
    expect((await exportOf(dump, { format: 'raw' })).bytes).toEqual(bytes);
  });

  it('survives a cut in the middle of a pair, at either end', async () => {
    const hex = OSP.toString('hex');
    expect((await exportOf(`${hex.slice(21)}\n${hex.slice(0, -21)}`)).summary.frames).toBe(4);
  });

  it('reads a line longer than any buffer', async () => {
    const long = Buffer.concat(new Array(3000).fill(OSP));
    for (const separator of ['', ' ']) {
      const { bytes } = await exportOf(` ${toHex(long, separator)}`, { format: 'raw' });
      expect(bytes.equals(long)).toBe(true);
    }
  });

  it('paces a .gp2 by its stamps, parts the directions and counts what it skips', async () => {
    const line = (stamp: string, bytes: Uint8Array) => `${stamp} (0) ${toHex(bytes, ' ')} \r\n`;
    const { log, chunks } = await timedChunksOf(
      line('31/12/2014 23:59:59.500', FRAMES[0]) +
        line('31/12/2014 23:59:59.750', restartCommand('osp', 'cold')) +
        line('31/12/2014 23:59:59.800', wrapPayload([210, 1])) +
        '# comment\r\nPort closed\r\n' +
        line('01/01/2015 00:00:00.250', wrapPayload([255, 65])),
    );
    expect(chunks.map(({ direction, atMs }) => `${direction} ${atMs}`)).toEqual([
      'out 0',
      'in 250',
      'in 300',
      'out 750',
    ]);
    expect([log.clock, log.notes]).toEqual(['logStamps', [expect.stringMatching(/skipped.*1/)]]);
  });

  it('takes sentences between the frames of a .gp2', async () => {
    const stamp = '15/06/2024 14:00:00.000 (0) ';
    const { text } = await exportOf(`${stamp}${toHex(OSP, ' ')}\n${stamp}${gga('120003')}`);
    expect(rowsOf(text).map((row) => row.protocol)).toEqual(['osp', 'osp', 'osp', 'nmea']);
  });
});

describe('the pace of a log', () => {
  it.each([
    ['[2024-06-15 23:59:59.500] ', '[2024-06-16 00:00:01.000] '],
    ['2024-06-15T14:00:00.000000+02:00\t', '2024-06-15T14:00:01.500000+02:00\t'],
    ['23:59:59.500 -> ', '00:00:01.000 -> '],
    ['[Sat Jun 15 14:00:00.000 2024] ', '[Sat Jun 15 14:00:01.500 2024] '],
    ['6/15/2024 12:59:59.5 PM: ', '6/15/2024 1:00:01.0 PM: '],
    ['[    3.250000] ', '[    4.750000] '],
    ['1718452800000,', '1718452801500,'],
  ])('follows stamps such as %j', async (first, second) => {
    const { log, times } = await timedChunksOf(first + gga('120000') + second + gga('120001'));
    expect([log.clock, times]).toEqual(['logStamps', [0, 1500]]);
  });

  it('goes on when the host’s clock is set back', async () => {
    const stamps = ['02:59:59', '02:00:00', '02:00:01'];
    const { times } = await timedChunksOf(
      stamps.map((s, n) => `${s} ${gga(`12000${n}`)}`).join(''),
    );
    expect(times).toEqual([0, 1000, 2000]);
  });

  it('follows the receiver’s times, and cuts where each epoch starts', async () => {
    const epochs = ['235959.0', '235959.2', '000000.2', '001000.2'].map((time) => gga(time));
    const { log, chunks, times } = await timedChunksOf(epochs.join(''));
    expect([log.clock, times]).toEqual(['receiver', [0, 200, 1200, 601_200]]);
    expect(chunks.map(({ bytes }) => Buffer.from(bytes).toString())).toEqual(epochs);
  });

  it('makes no pause where a later log is joined to an earlier one', async () => {
    const { times } = await timedChunksOf(rmc('130000', '170624') + rmc('000000', '150624'));
    expect(times).toEqual([0, 1000]);
  });

  it('does not wait for hours when a receiver without a fix sets its clock', async () => {
    const noFix = (time: string) => sentence(`GPGGA,${time},,,,,0,00,,,M,,M,,`);
    const { times } = await timedChunksOf(['', '', '000005', '093000'].map(noFix).join(''));
    expect(times).toEqual([0, 1000, 2000, 3000]);
  });

  it('keeps every byte, in order, whatever lies between the frames', async () => {
    const part = fc.oneof(fc.uint8Array(), fc.constantFrom(...FRAMES, Buffer.from(NMEA)));
    await fc.assert(
      fc.property(fc.array(part), async (parts) => {
        const content = Buffer.concat([OSP, ...parts]);
        const { chunks, times } = await timedChunksOf(content);
        expect(Buffer.concat(chunks.map(({ bytes }) => bytes))).toEqual(content);
        expect(times).toEqual(times.toSorted((a, b) => a - b));
      }),
      { numRuns: 50 },
    );
  });
});

describe('a file that is no log', () => {
  const binary = (latin1: string) => Buffer.from(latin1, 'latin1');

  it.each([
    ['is empty', ''],
    ['9 had a wrong checksum', binary('\xb5\x62\x01\x07\x02\x00ab..'.repeat(9))],
    ['GPX', `<?xml version="1.0"?>\n<gpx version="1.1"><desc>${NMEA}</desc></gpx>`],
    ['KML', gzipSync('<kml xmlns="http://www.opengis.net/kml/2.2"/>')],
    ['PNG picture', binary('\x89PNG\r\n\x1a\n')],
    ['JPEG picture', binary('\xff\xd8\xff\xe0\0\x10JFIF')],
    ['zip archive', binary(`PK\x03\x04${NMEA}`)],
    ['damaged gzip', binary('\x1f\x8b\x08\0garbage, and more of it')],
    ['6 had a wrong checksum', NMEA.replaceAll('1230', '1231')],
    ['baud rate', Buffer.alloc(500, '\x80\x00\xf8', 'latin1')],
    ['no valid NMEA sentence, OSP frame or UBX frame.', 'echo\n$HOME,x\n'],
    ['in its first 16 MiB', `$GPGGA,${'1'.repeat(17 * 2 ** 20)}`],
  ])('is refused with "%s"', async (cause, content) => {
    const error = await openLog(fileWith(content)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(cause);
  });

  it('is told from a folder and from a missing file', async () => {
    await expect(openLog(scratchFolder())).rejects.toThrow('it is a folder');
    await expect(openLog(`${scratchFolder()}/none`)).rejects.toThrow('no such file');
  });
});
