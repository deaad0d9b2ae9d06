import type { Availability } from './availability';
import type { Plots } from './error-plots';
import type { ErrorFigures } from './error-tally';
import type { PairFigures } from './pairing';
import type { Place } from './place';
import type { Span } from './span';

export interface Side {
  name: string;
  simulated: boolean;
  span: Span | null;
  availability: Availability;
}

/** The result of a measurement. It survives JSON. Every sign is the input minus the reference. */
export interface Accuracy extends ErrorFigures {
  /** From the mean of the fixes themselves, from a known point, or from another receiver. */
  kind: 'precision' | 'accuracy' | 'difference';
  /** Either side is. */
  simulated: boolean;
  input: Side;
  /** The mean or the known point. */
  centre: Place | null;
  reference: (Side & PairFigures) | null;
  /** Of the fixes that were compared. */
  count: number;
  plots: Plots;
  /** What could make a figure mislead, a sentence each. */
  warnings: string[];
}
