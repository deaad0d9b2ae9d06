import chiSquareQuantile from '@stdlib/stats-base-dists-chisquare-quantile';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';

/** Every interval is two-sided at 95%, so each tail holds this much. */
export const TAIL = 0.025;

export interface Interval {
  low: number;
  high: number;
}

export function ascending(values: readonly number[]): number[] {
  return [...values].sort((a, b) => a - b);
}

export function meanOf(values: readonly number[]): number | null {
  return values.length === 0 ? null : values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Of a sample, so divided by n − 1. */
export function deviationOf(values: readonly number[]): number | null {
  const mean = meanOf(values);
  if (mean === null || values.length < 2) return null;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return Math.sqrt(squares / (values.length - 1));
}

/** Student's t. */
export function meanInterval(mean: number, deviation: number, count: number): Interval {
  const half = (tQuantile(1 - TAIL, count - 1) * deviation) / Math.sqrt(count);
  return { low: mean - half, high: mean + half };
}

/** Chi-square, which assumes a normal population. */
export function deviationInterval(deviation: number, count: number): Interval {
  const bound = (probability: number): number =>
    deviation * Math.sqrt((count - 1) / chiSquareQuantile(probability, count - 1));
  return { low: bound(1 - TAIL), high: bound(TAIL) };
}
