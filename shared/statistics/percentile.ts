import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import { ascending, TAIL } from './describe';
import { firstPassing } from './search';

// Ranks count from 1. Percentiles are whole percents, so that ⌈pn⌉ suffers no rounding error.

export function percentileRank(percent: number, count: number): number {
  return Math.ceil((percent * count) / 100);
}

/** Always one of the values: nothing is interpolated. */
export function percentileOf(values: readonly number[], percent: number): number | null {
  return ascending(values)[percentileRank(percent, values.length) - 1] ?? null;
}

/** The ranks that enclose the true percentile whatever the distribution. Null is unbounded. */
export function percentileIntervalRanks(
  percent: number,
  count: number,
): { low: number | null; high: number | null } {
  const chanceBelow = (rank: number): number => binomialCdf(rank - 1, count, percent / 100);
  const low = firstPassing(1, count, (rank) => chanceBelow(rank) > TAIL) - 1;
  const high = firstPassing(1, count, (rank) => chanceBelow(rank) >= 1 - TAIL);
  return { low: low < 1 ? null : low, high: high > count ? null : high };
}

/** With fewer values than this, the percentile is simply the largest. */
export function countToEstimate(percent: number): number {
  return Math.ceil(100 / (100 - percent));
}

/** With fewer values than this, the interval has no upper end. */
export function countToBound(percent: number): number {
  return Math.ceil(Math.log(TAIL) / Math.log(percent / 100));
}
