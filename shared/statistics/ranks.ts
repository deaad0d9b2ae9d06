import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import { ascending } from './describe';
import { firstPassing } from './search';

const Z_95 = 1.959964;

/** How many pairs have `a − b` at most `limit`. Both lists are sorted. */
function pairsWithin(a: readonly number[], b: readonly number[], limit: number): number {
  let pairs = 0;
  let tooSmall = 0;
  for (const value of a) {
    while (value - (b[tooSmall] ?? Infinity) > limit) tooSmall++;
    pairs += b.length - tooSmall;
  }
  return pairs;
}

/**
 * Mann–Whitney, one-sided, by the normal approximation with tie and continuity corrections:
 * small when `greater` really tends to be greater. Takes whole numbers.
 */
export function mannWhitneyP(greater: readonly number[], lesser: readonly number[]): number {
  const [a, b] = [ascending(greater), ascending(lesser)];
  const pairs = a.length * b.length;
  const wins = pairs - (pairsWithin(a, b, 0) + pairsWithin(a, b, -1)) / 2;

  const tieSizes = new Map<number, number>();
  for (const value of [...a, ...b]) tieSizes.set(value, (tieSizes.get(value) ?? 0) + 1);
  if (tieSizes.size < 2) return 1;
  const ties = [...tieSizes.values()].reduce((sum, size) => sum + size ** 3 - size, 0);
  const total = a.length + b.length;
  const variance = (pairs / 12) * (total + 1 - ties / (total * (total - 1)));
  return normalCdf(-(wins - pairs / 2 - 0.5) / Math.sqrt(variance), 0, 1);
}

export interface Shift {
  value: number;
  /** Null where the samples are too small to bound it. */
  low: number | null;
  high: number | null;
}

/**
 * Hodges–Lehmann: the median of every `to − from` difference, with its interval. Takes whole
 * numbers, and searches by value, since two long campaigns have too many pairs to list.
 */
export function shiftBetween(from: readonly number[], to: readonly number[]): Shift {
  const [a, b] = [ascending(to), ascending(from)];
  const pairs = a.length * b.length;
  const least = (a[0] ?? 0) - (b.at(-1) ?? 0);
  const most = (a.at(-1) ?? 0) - (b[0] ?? 0);
  const difference = (rank: number): number =>
    firstPassing(least, most, (limit) => pairsWithin(a, b, limit) >= rank);
  const edge = Math.floor(pairs / 2 - Z_95 * Math.sqrt((pairs * (a.length + b.length + 1)) / 12));
  return {
    value: (difference(Math.ceil(pairs / 2)) + difference(Math.floor(pairs / 2) + 1)) / 2,
    low: edge < 1 ? null : difference(edge),
    high: edge < 1 ? null : difference(pairs + 1 - edge),
  };
}
