import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concatBytes, fromHex, fromLatin1, toHex, toLatin1 } from '../../../shared/base/bytes';
import { decodeFrame } from '../../../shared/protocol/catalogue';
import { bytesOf } from '../../../shared/protocol/frame';
import { asFrame, Framer, MAX_PIECE_BYTES, splitIntoPieces } from '../../../shared/protocol/framer';
import { osp132 } from '../../../shared/protocol/messages';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { wrapPayload } from '../../../shared/protocol/osp/packet';
import { anyFrame } from './arbitraries';

const GGA = 'GPGGA,083056.000,3109.8726,N,12123.4353,E,1,05,2.4,42.5,M,8.0,M,,0000';

const marker = fc
  .constantFrom(
    '\xa0\xa2',
    '\xa0\xa2\x00',
    '\xa0\xa2\x07\xff',
    '\xb0\xb3',
    '\xb5\x62',
    '\xb5\x62\x01\x07\x00\x10',
    '\xd3\x03',
    '\xba\xce\x00\x01',
    '$',
    '$GPGGA,',
    '*',
    '*4',
    '\r',
    '\n',
  )
  .map(fromLatin1);
const cutFrame = fc
  .tuple(anyFrame, fc.nat())
  .map(([bytes, at]) => bytes.subarray(0, at % (bytes.length - 2)));
const damagedFrame = fc
  .tuple(anyFrame, fc.nat())
  .map(([bytes, at]) => bytes.with(at % bytes.length, at));
const noise = fc
  .array(fc.oneof(fc.uint8Array({ maxLength: 40 }), marker, cutFrame))
  .map(concatBytes);
const stream = fc.array(fc.oneof(anyFrame, noise, damagedFrame)).map(concatBytes);
const chunkSizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });

const summaryOf = (piece) => [piece.id ?? piece.reason, piece.offset, toHex(bytesOf(piece))];
const namesIn = (bytes) => splitIntoPieces(bytes).map((piece) => piece.id ?? piece.reason);

function listen() {
  const pieces = [];
  return { pieces, framer: new Framer((piece) => pieces.push(piece)) };
}

/** Each chunk is stamped with its own offset. */
function inChunks(bytes, sizes) {
  const { pieces, framer } = listen();
  const starts = [];
  let mostHeld = 0;
  for (let at = 0; at < bytes.length;) {
    const size = sizes[starts.length % sizes.length];
    starts.push(at);
    framer.push(bytes.slice(at, at + size), at);
    mostHeld = Math.max(mostHeld, framer.heldByteCount);
    at += size;
  }
  framer.flush();
  return { pieces, starts, mostHeld };
}

describe('any stream', () => {
  test('is its pieces laid end to end', async () => {
    const property = fc.property(stream, (bytes) => {
      const pieces = splitIntoPieces(bytes);
      expect(toHex(concatBytes(pieces.map(bytesOf)))).toBe(toHex(bytes));
      let offset = 0;
      for (const piece of pieces) {
        expect(piece.offset).toBe(offset);
        expect(piece.end).toBeGreaterThan(piece.start);
        offset += piece.end - piece.start;
      }
    });
    await fc.assert(property);
  });

  test('gives the same pieces however it is split, stamped by their first byte', async () => {
    const property = fc.property(stream, chunkSizes, (bytes, sizes) => {
      const { pieces, starts } = inChunks(bytes, sizes);
      expect(pieces.map(summaryOf)).toEqual(splitIntoPieces(bytes).map(summaryOf));
      expect(pieces.map(({ atMs }) => atMs)).toEqual(
        pieces.map(({ offset }) => starts.findLast((at) => at <= offset)),
      );
    });
    await fc.assert(property);
  });

  test('never grows the buffer, however often it repeats', async () => {
    const pattern = fc.oneof(marker, noise).filter(({ length }) => length > 0);
    const property = fc.property(pattern, (bytes) => {
      const long = Uint8Array.from({ length: 12_000 }, (_, at) => bytes[at % bytes.length]);
      const { pieces, mostHeld } = inChunks(long, [97]);
      expect(mostHeld).toBeLessThanOrEqual(2 * MAX_PIECE_BYTES);
      expect(Math.max(...pieces.map(({ start, end }) => end - start))).toBeLessThanOrEqual(
        MAX_PIECE_BYTES,
      );
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test('gives up an intact frame after any noise', async () => {
    const property = fc.property(noise, anyFrame, noise, (before, frame, after) => {
      const pieces = splitIntoPieces(concatBytes([before, frame, after]));
      expect(pieces.map(summaryOf)).toContainEqual([
        asFrame(frame).id,
        before.length,
        toHex(frame),
      ]);
    });
    await fc.assert(property);
  });

  test('gives up the frames behind a false header of any length', async () => {
    const property = fc.property(fc.nat(2100), fc.array(anyFrame), (length, frames) => {
      const bytes = concatBytes([Uint8Array.of(0xa0, 0xa2, length >> 8, length), ...frames]);
      const found = inChunks(bytes, [31]).pieces.filter(({ kind }) => kind !== 'rejected');
      expect(found.map((piece) => toHex(bytesOf(piece)))).toEqual(
        frames.map((frame) => toHex(frame)),
      );
    });
    await fc.assert(property);
  });
});

describe('frames', () => {
  test('a payload may hold markers and whole sentences', () => {
    expect(
      namesIn(wrapPayload([255, 0xb0, 0xb3, ...wrapSentence(GGA), ...osp132.encode({})])),
    ).toEqual(['255']);
  });

  test.each([
    ['$PSRF150,1*3e\n', ['PSRF150']],
    ['$PSRF150,1*3E$PSRF150,0*3F', ['PSRF150', 'PSRF150']],
    ['$PSRF150,1*3F\r\n', ['checksum']],
    ['$PSRF150,$PSRF150,1*3E\r\n', ['truncated', 'PSRF150']],
    ['# a comment\n$PSRF150,1*3E\r\n\x00\xff', ['text', 'PSRF150', 'noise']],
    ['# $GPGRS, $PSRF150,1*3F or $PSRF150,1*3E\n', ['text', 'PSRF150']],
    ['$GPV427.00,V*4F\r\n', ['checksum']],
    ['$PSRF150,1*3E$PSRF150,0$PSRF150,0', ['PSRF150', 'truncated', 'truncated']],
    [`$GPTXT,${'x'.repeat(600)}`, ['length', 'text']],
  ])('NMEA case %#', (text, names) => expect(namesIn(fromLatin1(text))).toEqual(names));

  test.each([
    ['A0A2 0002 8400 0085 B0B3', ['checksum']],
    ['A0A2 0002 8400 0084 B0B4', ['length']],
    ['A0A2 0000 0000 B0B3', ['length']],
    ['A0A2 0002 84', ['truncated']],
  ])('OSP %s', (hex, names) => expect(namesIn(fromHex(hex))).toEqual(names));

  test.each([
    ['B562 0A04 0000 0E34', ['MON-VER']],
    ['B562 0A0B 0000 1549', ['MON-0B']],
    ['B562 0A04 0000 0E35', ['checksum']],
    ['B562 0A04 FFFF 0E34', ['length']],
    // An acknowledgement that a reset cut short.
    ['B562 0501 0200 06 B562 0A04 0000 0E34', ['checksum', 'MON-VER']],
    ['D3 0000 47EA4B', ['rtcm']],
    ['D3 0000 47EA4C', ['noise']],
    ['BACE 0400 0501 240A0D00 280A1201', ['casic']],
    ['BACE 0400 0501 000A0D00 280A1201', ['noise']],
  ])('binary %s', (hex, names) => expect(namesIn(fromHex(hex))).toEqual(names));

  test('a quiet line releases the frames behind a false header, and keeps half a frame', () => {
    const { pieces, framer } = listen();
    framer.push(concatBytes([fromHex('A0A207FF'), wrapSentence(GGA)]));
    expect(pieces).toEqual([]);
    framer.releaseIdle();
    framer.push(wrapSentence(GGA).subarray(0, 30));
    framer.releaseIdle();
    framer.push(wrapSentence(GGA).subarray(30));
    expect(pieces.map((piece) => piece.id ?? piece.reason)).toEqual(['truncated', 'GGA', 'GGA']);
  });
});

describe.each([
  GGA,
  'GPGGA,,,,,,0,00,,,M,0.0,M,,0000',
  'GPRMC,083557.942,A,3109.8883,N,12123.4479,E,0.35,133.35,250910,,,E',
  'GPRMC,,V,,,,,,,,,,N',
  'GPGLL,3109.8874,N,12123.4484,E,083558.944,A,E',
  'GPVTG,230.02,T,,M,0.30,N,0.6,K,A',
  'GPGSA,A,3,28,17,08,04,23,,,,,,,,9.1,6.1,6.8',
  'GPGSA,A,1,,,,,,,,,,,,,,,',
  'GPGSV,3,1,10,28,80,286,24,17,44,317,26,08,22,215,24,04,22,240,09',
  'GPZDA,090932.000,25,09,2010,,',
  'PSRFEPE,074155.799,A,1.3,10.59,52.97,0.6,180.0',
  'PSRF150,1',
])('without a checksum: %s', (body) => {
  test('is accepted whole, and marked', () => {
    expect(decodeFrame(asFrame(wrapSentence(body, false))).unchecked).toBe(true);
  });

  // Only a last field that is lost whole, and may be empty anyway, cannot be told from the truth.
  const mayPassAs = /GGA|GSV|EPE/.test(body) ? [body.replace(/[^,]*$/, '')] : [];

  test.each([true, false])('is rejected with any tail lost (others checked: %s)', (areChecked) => {
    const whole = wrapSentence(body, areChecked);
    for (let length = 0; length < body.length; length++) {
      const cut = body.slice(0, length);
      if (mayPassAs.includes(cut)) continue;
      const pieces = splitIntoPieces(concatBytes([whole, wrapSentence(cut, false), whole]));
      const frames = pieces
        .filter(({ kind }) => kind !== 'rejected')
        .map((piece) => toLatin1(bytesOf(piece)));
      expect(frames).toEqual([toLatin1(whole), toLatin1(whole)]);
    }
  });
});
