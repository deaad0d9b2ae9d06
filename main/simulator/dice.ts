import { seededRandom, type Random } from '../../shared/base/random';

const STREAMS = ['starts', 'noise', 'faults', 'line', 'lateness', 'crashes', 'stalls'] as const;

/** One stream for each use, so that more messages or a fault never change the start times. */
export function randomStream(seed: number, use: (typeof STREAMS)[number]): Random {
  return seededRandom((seed + STREAMS.indexOf(use) * 0x9e3779b9) | 0);
}

export function happens(chance: number, random: Random): boolean {
  return chance > 0 && random.uniform() < chance;
}
