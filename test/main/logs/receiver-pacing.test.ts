import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { ReceiverPacing } from '../../../main/logs/receiver-pacing';
import { nmeaFixes } from '../../support/logs';

function paced(stream: Buffer, chunkBytes: number) {
  const pacing = new ReceiverPacing();
  const chunks = [];
  for (let at = 0; at < stream.length; at += chunkBytes) {
    chunks.push(...pacing.push(stream.subarray(at, at + chunkBytes)));
  }
  return [...chunks, ...pacing.finish()];
}

it('cuts a log where each epoch begins, however it was read', async () => {
  const epochs = ['120000', '120001', '120002', '120005'].map((time) => nmeaFixes(time));
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 600 }), (chunkBytes) => {
      const chunks = paced(Buffer.from(epochs.join('')), chunkBytes);
      expect(chunks.map(({ bytes }) => Buffer.from(bytes).toString())).toEqual(epochs);
      expect(chunks.map(({ atMs }) => atMs)).toEqual([0, 1000, 2000, 5000]);
    }),
  );
});

it.each([5000, 32_768, 400_000])('keeps a long run of noise, read %i bytes at a time', (size) => {
  const noise = Buffer.from(Uint8Array.from({ length: 700_000 }, (_, n) => 0xb0 + (n % 61)));
  const stream = Buffer.concat(
    [nmeaFixes('120000'), noise, nmeaFixes('120001')].map((part) => Buffer.from(part)),
  );
  expect(Buffer.concat(paced(stream, size).map(({ bytes }) => bytes)).equals(stream)).toBe(true);
});
