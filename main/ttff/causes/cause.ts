import type { StartEvent } from '../../../shared/ttff/measure/events';
import type { Measurement } from '../../../shared/ttff/trial';

/** The moment from which a start is timed. */
export interface Onset {
  atMs: number;
  /** Events that the judge must know of, though the receiver did not cause them. */
  events: StartEvent[];
}

/** What makes one receiver start once: a reset, its power coming on, or its signal coming back. */
export interface StartCause {
  /** Set if the receiver turns out not to have been made to start. */
  readonly fault?: Measurement | null;
  /** Resolves once the link has followed the receiver to wherever the start put it. */
  readonly finished?: Promise<unknown> | null;
  /** Calls `onOnset` at once when the start begins. Gives the fault if it never did. */
  begin(onOnset: (onset: Onset) => void, signal: AbortSignal): Promise<Measurement | null>;
  /** The event as the judge should see it; null if it is none of the judge's business. */
  screen?(event: StartEvent): StartEvent | null;
  /** Adds what only the cause knows. */
  revise(result: Measurement): Measurement;
}

export function withNote(result: Measurement, note: string): Measurement {
  return { ...result, note: `${result.note ?? ''} ${note}`.trim() };
}
