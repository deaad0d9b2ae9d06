import * as fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { rowPutter } from '../../../main/export/rows';

function lineOf(put, cells) {
  const bytes = new Uint8Array(32 * cells.length);
  return Buffer.from(bytes.subarray(0, put(new DataView(bytes.buffer), 0, cells))).toString();
}

const columns = [0, 2, 3, 4, 9].map((decimals, index) => ({ index, decimals }));

it('rounds each column to its decimals, and writes no minus before a zero', () => {
  const put = rowPutter(columns);
  expect(lineOf(put, [-0.4, 999.996, -0.0004, -1234.56789, -121.000000001])).toBe(
    '0,1000,0,-1234.5679,-121.000000001\n',
  );
  expect(lineOf(put, [null, 'true', NaN, 0.05, { utcDay: 0, timeOfDayMs: 1 }])).toBe(
    ',true,,0.05,1970-01-01T00:00:00.001Z\n',
  );
});

it('a generated row is the one that the plain loop writes', async () => {
  vi.resetModules();
  (await import('../../../shared/base/generated-code')).forbidCodeGeneration();
  const plain = (await import('../../../main/export/rows')).rowPutter(columns);
  const generated = rowPutter(columns);
  const cell = fc.oneof(
    fc.double(),
    fc.double({ min: -1100, max: 1100 }),
    fc.integer().map((n) => n / 1000),
    fc.tuple(fc.integer({ min: -1001, max: 1001 }), fc.nat(11)).map(([n, e]) => n - 5 * 10 ** -e),
    fc.constantFrom(null, '3d', 1e9 - 1e-7),
  );
  await fc.assert(
    fc.property(fc.array(cell, { minLength: 5, maxLength: 5 }), (cells) => {
      expect(lineOf(generated, cells)).toBe(lineOf(plain, cells));
    }),
    { numRuns: 3000 },
  );
});
