import betaQuantile from '@stdlib/stats-base-dists-beta-quantile';
import hypergeometricCdf from '@stdlib/stats-base-dists-hypergeometric-cdf';
import { TAIL, type Interval } from './describe';

export interface Proportion {
  hits: number;
  count: number;
}

export function clopperPearson({ hits, count }: Proportion): Interval {
  return {
    low: hits === 0 ? 0 : betaQuantile(TAIL, hits, count - hits + 1),
    high: hits === count ? 1 : betaQuantile(1 - TAIL, hits + 1, count - hits),
  };
}

/** Fisher's exact test, one-sided: small when `higher` really has the higher rate. */
export function fisherP(higher: Proportion, lower: Proportion): number {
  if (higher.hits === 0) return 1;
  const hits = higher.hits + lower.hits;
  return Math.min(1, hypergeometricCdf(lower.hits, higher.count + lower.count, hits, lower.count));
}
