import { expect, it } from 'vitest';
import { calibrate } from '../../support/calibration';

it('calls equal firmware a regression in at most 5% of 1,000 comparisons', () => {
  expect(calibrate(1, 1000).regression).toBeLessThanOrEqual(50);
});

it('catches firmware that is 20% slower in at least 90%, and clears it in at most 5%', () => {
  const counts = calibrate(1.2, 1000);
  expect(counts.regression).toBeGreaterThanOrEqual(900);
  expect(counts.no_regression).toBeLessThanOrEqual(50);
});
