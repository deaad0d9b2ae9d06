import { describe, expect, it } from 'vitest';
import {
  calibrateFixedCount,
  calibratePaired,
  coldFirmware,
  hotFirmware,
} from '../../support/calibration';

const RUNS = 200;
const usual = coldFirmware();

describe.each([
  ['a fixed number of trials', calibrateFixedCount],
  ['the paired rule', calibratePaired],
])('%s, in 200 seeded runs', (_, calibrate) => {
  it('clears equal firmware', () => {
    const counts = calibrate(usual, usual, RUNS);
    expect(counts.regression).toBeLessThanOrEqual(0.025 * RUNS);
    expect(counts.no_regression).toBeGreaterThanOrEqual(0.9 * RUNS);
  });

  it.each([
    ['is 20% slower', usual, coldFirmware({ slower: 1.2 }), 0.95],
    ['is 30 s late in one start of ten', usual, coldFirmware({ late: 0.1 }), 0.35],
    ['fails in one start of ten', usual, coldFirmware({ failing: 0.1 }), 0.45],
    ['takes 1.9 s for a hot start of 1 s', hotFirmware(1), hotFirmware(1.9), 0.95],
  ])('seldom clears firmware that %s', (_, baseline, candidate, leastCaught) => {
    const counts = calibrate(baseline, candidate, RUNS);
    expect(counts.regression).toBeGreaterThanOrEqual(leastCaught * RUNS);
    expect(counts.no_regression).toBeLessThanOrEqual(0.08 * RUNS);
  });
});
