import * as fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { definitionOf, MESSAGES } from '../../../shared/protocol/catalogue';
import { cursorOver } from '../../../shared/protocol/field';
import { asFrame, Framer } from '../../../shared/protocol/framer';
import { trackerData } from '../../../shared/protocol/messages';
import { scanNumber, unreadableFields } from '../../../shared/protocol/nmea/scan';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { parseOspId, wrapPayload } from '../../../shared/protocol/osp/packet';
import { channelCursor, channelWithSum, trackerTowS } from '../../../shared/protocol/osp/tracker';
import { scanBody, sumOfBytes } from '../../../shared/protocol/wide-scans';
import { gga, ospFix } from '../../support/logs';

// Each shortcut taken for speed must give what the plain way gives.

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const payloads = fc.uint8Array({ minLength: 0, maxLength: 400, size: 'max' });

it('generated readers decode as the definitions’ own readers do', async () => {
  vi.resetModules();
  (await import('../../../shared/base/generated-code')).forbidCodeGeneration();
  const plain = await import('../../../shared/protocol/catalogue');
  for (const definition of MESSAGES.filter(({ protocol }) => protocol === 'osp')) {
    for (const payload of await fc.sample(payloads, { numRuns: 30 })) {
      const frame = asFrame(wrapPayload([...Object.values(parseOspId(definition.id)), ...payload]));
      expect(definition.decode(frame)).toEqual(plain.definitionOf(definition.id).decode(frame));
    }
  }
});

it('generated readers give a sentence’s values and unreadable fields as the plain readers do', async () => {
  vi.resetModules();
  (await import('../../../shared/base/generated-code')).forbidCodeGeneration();
  const plain = await import('../../../shared/protocol/catalogue');
  const plainScan = await import('../../../shared/protocol/nmea/scan');
  const field = fc.oneof(
    fc.stringMatching(/^[-+]?\d{0,11}(\.\d{0,11})?$/),
    fc.stringMatching(/^-?[012]\d[0-5]\d([0-5]\d)?(\.\d{0,4})?$/),
    fc.stringMatching(/^\d{1,3}(\.\d)?$/),
    fc.stringMatching(/^[-.0-9 Ex]{0,4}$/),
    fc.constantFrom('', '', '-0', 'N', 'S', 'E', 'w', 'M', 'm', 'FT', 'T', 'K', 'A', 'B'),
  );
  const fresh = await fc.sample(fc.array(field, { maxLength: 20, size: 'max' }), { numRuns: 600 });
  // Fields remember their last reading, so each list is followed by itself and by near copies.
  const lists = fresh.map((fields, n) => {
    const text = fields.join();
    const at = n % (text.length || 1);
    const others = [text, `${text.slice(0, at)}7${text.slice(at + 1)}`, text, text.slice(0, at)];
    return [fields, ...others.map((other) => other.split(','))];
  });
  for (const definition of MESSAGES.filter(({ protocol }) => protocol === 'nmea')) {
    const address = definition.id.startsWith('P') ? definition.id : `GP${definition.id}`;
    for (const fields of (definition.family === null ? lists : lists.slice(0, 20)).flat()) {
      const frame = asFrame(wrapSentence([address, ...fields].join()));
      unreadableFields.count = plainScan.unreadableFields.count = 0;
      expect([definition.decode(frame), unreadableFields.count], fields.join()).toEqual([
        plain.definitionOf(definition.key).decode(frame),
        plainScan.unreadableFields.count,
      ]);
    }
  }
});

it('a change of any one character after a repeated sentence is noticed', async () => {
  vi.resetModules();
  (await import('../../../shared/base/generated-code')).forbidCodeGeneration();
  const plain = await import('../../../shared/protocol/catalogue');
  for (const body of [
    'GPGGA,020935.000,4404.1351,N,12118.855612,W,1,08,0.9,1123.9,M,-19.6,M,12.0,0000',
    'GNRMC,020935.00,A,4404.13,N,12118.85561234,W,0.04,359.11,050219,11.5,E,A',
    'GNGSA,A,3,15,201,3,28,01,19,24,11,,,,,1.8,0.9,1.5',
    'GNGSA,A,3,15,201,30,28,00,19,24,11,,,,,1.8,0.9,1.5,1',
    'GPVTG,359.11,T,12.5,M,0.04,N,0.1,K,A',
  ]) {
    for (let at = 6; at <= body.length; at++) {
      const changes = ['', '2', ',', 'S', '.'].map(
        (c) => body.slice(0, at) + c + body.slice(at + 1),
      );
      for (const text of [...changes, body.slice(0, at)].flatMap((each) => [body, each, each])) {
        const frame = asFrame(wrapSentence(text));
        expect(definitionOf(frame.id).decode(frame), text).toEqual(
          plain.definitionOf(frame.id).decode(frame),
        );
      }
    }
  }
});

it('addresses that share a slot of the cache are told apart', () => {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const addresses = letters.flatMap((a) => letters.map((b) => `G${a}XY${b}`));
  for (const address of [...addresses, ...addresses]) {
    const { talker, id } = asFrame(wrapSentence(`${address},1`));
    expect(talker + id).toBe(address);
  }
});

it('a channel’s sum of C/N0 is that of its samples', async () => {
  const payload = (await fc.sample(fc.uint8Array({ minLength: 187, maxLength: 187 })))[0];
  const frame = asFrame(wrapPayload([4, ...payload]));
  const expected = trackerData.decode(frame).channels.map(({ cn0DbHz, ...channel }) => ({
    ...channel,
    cn0Sum: cn0DbHz.reduce((sum, sample) => sum + sample),
  }));
  const cursor = channelCursor(frame);
  expect(Array.from({ length: cursor.count }, () => channelWithSum.read(cursor))).toEqual(expected);
  expect(trackerTowS(frame)).toBe(trackerData.decode(frame).towS);
});

it('checksums by the word equal those by the byte', async () => {
  const printable = fc.integer({ min: 0x2b, max: 0x7e });
  const byte = fc.oneof({ arbitrary: printable, weight: 12 }, fc.nat(255));
  await fc.assert(
    fc.property(fc.array(byte, { maxLength: 60, size: 'max' }), (bytes) => {
      const stop = [...bytes, 0].findIndex((b) => b < 32 || b > 126 || b === 36 || b === 42);
      const checksum = bytes.slice(0, stop).reduce((sum, b) => sum ^ b, 0);
      expect(scanBody(viewOf(Uint8Array.from(bytes)), 0, bytes.length)).toBe(stop * 256 + checksum);
    }),
    { numRuns: 2000 },
  );
  for (const bytes of [
    new Uint8Array(2047).fill(255),
    ...(await fc.sample(payloads, { numRuns: 100 })),
  ]) {
    const sum = bytes.reduce((total, b) => total + b, 0);
    expect(sumOfBytes(viewOf(bytes), 0, bytes.length)).toBe(sum & 0x7fff);
  }
});

it('large chunks, which are not copied, give the same pieces as single bytes', async () => {
  const part = fc.constantFrom(
    ospFix(0),
    Buffer.from(gga('120000')),
    Buffer.from(`# ${gga('120001')}`),
    Buffer.from('a0a207ff', 'hex'),
    Buffer.alloc(1900, 0x80),
  );
  function piecesOf(stream: Buffer, chunkBytes: number) {
    const pieces = [];
    const framer = new Framer(({ kind, offset, buffer, start, end }) =>
      pieces.push(`${kind} ${offset} ${Buffer.from(buffer.subarray(start, end)).toString('hex')}`),
    );
    for (let at = 0; at < stream.length; at += chunkBytes) {
      framer.push(stream.subarray(at, at + chunkBytes));
    }
    framer.flush();
    return pieces;
  }
  await fc.assert(
    fc.property(
      fc.array(part, { minLength: 80 }),
      fc.integer({ min: 8200, max: 12_000 }),
      (parts, size) => {
        const stream = Buffer.concat(parts);
        expect(piecesOf(stream, size)).toEqual(piecesOf(stream, 1));
      },
    ),
    { numRuns: 10 },
  );
});

it('a decimal field reads as JavaScript reads it, however many digits it has', async () => {
  const property = fc.property(fc.stringMatching(/^[-+]?\d{0,12}(\.\d{0,14})?$/), (text) => {
    const bytes = Buffer.from(`${text},9`);
    const cursor = cursorOver(bytes, 0, bytes.length);
    const value = scanNumber(cursor);
    if (/\d/.test(text))
      expect(Math.abs(value - Number(text))).toBeLessThanOrEqual(Math.abs(value) * 1e-15);
    else expect(value).toBeNaN();
    expect(cursor.at).toBe(text.length + 1);
  });
  await fc.assert(property);
});
