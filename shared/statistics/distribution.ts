import { percentileRank } from './percentile';

/** Sizes fall in bins that are each 0.01% wide. */
const BINS_PER_LOG_UNIT = 10_000;
const BINS_PER_PAGE = 256;
/** Smaller sizes share one bin. */
const SMALLEST_SIZE = 1e-5;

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
 * Sums up any number of values in bounded memory. A percentile is the size of one of the values:
 * never below the exact one, and at most 0.01% above it.
 */
export class Distribution {
  private count = 0;
  private mean = 0;
  private squaresAboutMean = 0;
  /** Each bin is a count and its largest size. A page that no value falls in is a hole. */
  private readonly pages: Float64Array[] = [];

  add(value: number): void {
    const step = value - this.mean;
    this.mean += step / ++this.count;
    this.squaresAboutMean += step * (value - this.mean);
    const size = Math.abs(value);
    const place = Math.floor(Math.log(Math.max(size / SMALLEST_SIZE, 1)) * BINS_PER_LOG_UNIT);
    const page = (this.pages[Math.floor(place / BINS_PER_PAGE)] ??= new Float64Array(
      2 * BINS_PER_PAGE,
    ));
    const at = 2 * (place % BINS_PER_PAGE);
    page[at] = (page[at] ?? 0) + 1;
    page[at + 1] = Math.max(page[at + 1] ?? 0, size);
  }

  /** Null without values. */
  spread(): Spread | null {
    const { count, mean, squaresAboutMean } = this;
    if (count === 0) return null;
    return {
      count,
      mean,
      deviation: count < 2 ? null : Math.sqrt(squaresAboutMean / (count - 1)),
      p50: this.percentile(50),
      p68: this.percentile(68),
      p95: this.percentile(95),
      max: this.percentile(100),
      rms: Math.sqrt(mean * mean + squaresAboutMean / count),
    };
  }

  private percentile(percent: number): number {
    let missingCount = percentileRank(percent, this.count);
    for (const page of this.pages.flat()) {
      for (let at = 0; at < page.length; at += 2) {
        missingCount -= page[at] ?? 0;
        if (missingCount <= 0) return page[at + 1] ?? NaN;
      }
    }
    return NaN;
  }
}
