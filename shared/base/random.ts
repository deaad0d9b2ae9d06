import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

export interface Random {
  /** From `min` up to, but not including, `max`. */
  uniform(min?: number, max?: number): number;
  normal(mean?: number, deviation?: number): number;
}

/** The same seed always gives the same numbers, and neighbouring seeds give unrelated ones. */
export function seededRandom(seed: number): Random {
  const generator = mersenne(seed);
  const uniform = (min = 0, max = 1): number => min + (max - min) * uniformFloat64(generator);
  return {
    uniform,
    normal: (mean = 0, deviation = 1) =>
      mean +
      deviation * Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(uniform(0, 2 * Math.PI)),
  };
}
