import {
  countToBound,
  countToEstimate,
  percentileIntervalRanks,
  percentileRank,
} from '../statistics/percentile';

export interface Figure {
  ms: number;
  /** Failures hide the true value, which is greater than `ms`. */
  censored: boolean;
}

export interface Percentile extends Figure {
  /** The 95% interval. Null is unbounded. */
  low: Figure | null;
  high: Figure | null;
  /** Set when the sample is too small for this figure, which is then just the slowest trial. */
  trialsNeeded: number | null;
  /** Set when the sample is too small for the interval to have an upper end. */
  trialsNeededForInterval: number | null;
}

/**
 * Fastest first, with failures last, at the time-out. A failure is given as Infinity, and any
 * other time beyond `timeoutMs` becomes one.
 */
export function sampleOf(timesMs: readonly number[], timeoutMs: number): Figure[] {
  return timesMs
    .map((ms) => ({ ms: Math.min(ms, timeoutMs), censored: ms > timeoutMs }))
    .sort((a, b) => a.ms - b.ms || Number(a.censored) - Number(b.censored));
}

export function percentileIn(sample: readonly Figure[], percent: number): Percentile | null {
  const { length } = sample;
  const at = (rank: number | null): Figure | null => sample[(rank ?? 0) - 1] ?? null;
  const value = at(percentileRank(percent, length));
  if (value === null) return null;
  const { low, high } = percentileIntervalRanks(percent, length);
  return {
    ...value,
    low: at(low),
    high: at(high),
    trialsNeeded: length < countToEstimate(percent) ? countToEstimate(percent) : null,
    trialsNeededForInterval: high === null ? countToBound(percent) : null,
  };
}
