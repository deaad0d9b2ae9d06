import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { mannWhitneyP, shiftBetween } from '../../../shared/statistics/ranks';

const sample = fc.array(fc.integer({ min: 0, max: 5000 }), { minLength: 1, maxLength: 30 });

it('finds the same shift as listing every difference', async () => {
  await fc.assert(
    fc.property(sample, sample, (from, to) => {
      const all = to.flatMap((b) => from.map((a) => b - a)).sort((a, b) => a - b);
      const { value, low, high } = shiftBetween(from, to);
      expect(value).toBe((all[(all.length - 1) >> 1] + all[all.length >> 1]) / 2);
      expect(low ?? -Infinity).toBeLessThanOrEqual(value);
      expect(high ?? Infinity).toBeGreaterThanOrEqual(value);
    }),
  );
});

it('finds no evidence in samples that are all one value', () => {
  expect(mannWhitneyP([5, 5, 5], [5, 5])).toBe(1);
});
