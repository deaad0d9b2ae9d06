import type { StartKind } from '../../shared/protocol/definition';

// What really happened, for tests to hold a measurement against. Times are on the simulator's clock.

/**
 * `power` includes the reset pin; `wake` ends a sleep; `itself` is a second restart; `signal` is
 * the end of a blockage, which restarts only the search.
 */
export type StartCause = 'power' | 'reset' | 'switch' | 'wake' | 'itself' | 'signal';

export interface StartRecord {
  /** What it amounted to: a hot start with nothing stored is a cold one. */
  start: StartKind;
  cause: StartCause;
  /** When the last byte of the reset arrived, or the power or the signal came. */
  atMs: number;
  /** From then to the first byte of the first epoch with a new 3D fix; null until that is sent. */
  ttffMs: number | null;
  /** Whether the receiver restarted by itself before it had that fix. */
  restartedAgain: boolean;
}

export interface ResetRecord {
  /** When its last byte arrived. */
  atMs: number;
  /** The start that it caused. Null if it was ignored, or not heard. */
  start: StartRecord | null;
}
