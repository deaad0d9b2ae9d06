import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Distribution } from '../../../shared/statistics/distribution';
import { percentileOf } from '../../../shared/statistics/percentile';

it('gives percentiles that are never below the exact ones, and at most 0.01% above', async () => {
  const value = fc.integer({ min: -2e6, max: 2e6 }).map((units) => units / 1000);
  await fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 2000, size: 'max' }), (values) => {
      const distribution = new Distribution();
      for (const each of values) distribution.add(each);
      const { p50, p68, p95, max, rms } = distribution.spread();
      const sizes = values.map(Math.abs);
      for (const [percent, found] of [
        [50, p50],
        [68, p68],
        [95, p95],
      ]) {
        expect(found).toBeGreaterThanOrEqual(percentileOf(sizes, percent));
        expect(found).toBeLessThanOrEqual(percentileOf(sizes, percent) * 1.000101);
      }
      expect(max).toBe(Math.max(...sizes));
      expect(rms).toBeCloseTo(Math.hypot(...values) / Math.sqrt(values.length), 6);
    }),
    { numRuns: 30 },
  );
});
