import { percentileRank } from './percentile';

// Sizes from 0.00001 to 100,000,000 fall in bins that are each 0.01% wide.
const SMALLEST_SIZE = 1e-5;
const BINS_PER_LOG_UNIT = 10_000;
const BIN_COUNT = 300_000;

/** `mean` and `deviation` are of the signed values. The rest is of their sizes. */
export interface Spread {
  count: number;
  mean: number;
  /** Null for a single value. */
  deviation: number | null;
  p50: number;
  p68: number;
  p95: number;
  rms: number;
  max: number;
}

/**
 * Sums up any number of values in fixed memory. A percentile is the size of one of the values:
 * never below the exact one, and at most 0.01% above it.
 */
export class Distribution {
  private count = 0;
  private mean = 0;
  private squaresAboutMean = 0;
  private lowestBin = BIN_COUNT;
  private readonly counts = new Uint32Array(BIN_COUNT);
  private readonly largest = new Float64Array(BIN_COUNT);

  add(value: number): void {
    const step = value - this.mean;
    this.mean += step / ++this.count;
    this.squaresAboutMean += step * (value - this.mean);
    const size = Math.abs(value);
    const place = Math.log(size / SMALLEST_SIZE) * BINS_PER_LOG_UNIT;
    const bin = Math.floor(Math.min(Math.max(place, 0), BIN_COUNT - 1));
    this.counts[bin] = (this.counts[bin] ?? 0) + 1;
    this.largest[bin] = Math.max(this.largest[bin] ?? 0, size);
    this.lowestBin = Math.min(this.lowestBin, bin);
  }

  /** Null without values. */
  spread(): Spread | null {
    const { count, mean, squaresAboutMean } = this;
    if (count === 0) return null;
    let bin = this.lowestBin - 1;
    let passedCount = 0;
    // Each call goes on from the last, so the percents must rise.
    const upTo = (percent: number): number => {
      const rank = percentileRank(percent, count);
      while (passedCount < rank) passedCount += this.counts[++bin] ?? 0;
      return this.largest[bin] ?? NaN;
    };
    return {
      count,
      mean,
      deviation: count < 2 ? null : Math.sqrt(squaresAboutMean / (count - 1)),
      p50: upTo(50),
      p68: upTo(68),
      p95: upTo(95),
      max: upTo(100),
      rms: Math.sqrt(mean * mean + squaresAboutMean / count),
    };
  }
}
