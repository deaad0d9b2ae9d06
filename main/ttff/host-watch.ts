import type { HoldUp } from '../../shared/ttff/measure/events';
import type { Clock } from '../system/clock';

/** `check` must be called at least this often. */
export const CHECK_PERIOD_MS = 200;
/** Any computer is this late now and then. */
const MAX_LATE_MS = 150;
/** Clock synchronisation moves the wall clock by less. */
const MAX_DRIFT_MS = 150;

/** Notices that this process was stopped, or that the computer slept and its monotonic clock too. */
export class HostWatch {
  private wallAheadMs: number;
  private checkedAtMs: number | null = null;

  constructor(private readonly clock: Clock) {
    this.wallAheadMs = clock.unixMs() - clock.monotonicMs();
  }

  /** What has happened since the last check. The first one looks only for sleep. */
  check(): HoldUp | null {
    const atMs = this.clock.monotonicMs();
    const wallAheadMs = this.clock.unixMs() - atMs;
    const sleptMs = wallAheadMs - this.wallAheadMs;
    const lateMs = atMs - (this.checkedAtMs ?? atMs) - CHECK_PERIOD_MS;
    // Sleep takes no monotonic time, but must still count as before the bytes that follow it.
    const fromMs = (this.checkedAtMs ?? atMs) - 1;
    this.checkedAtMs = atMs;
    this.wallAheadMs = wallAheadMs;
    if (sleptMs > MAX_DRIFT_MS)
      return { kind: 'heldUp', cause: 'sleep', fromMs, atMs, heldMs: sleptMs };
    if (lateMs <= MAX_LATE_MS) return null;
    return { kind: 'heldUp', cause: 'computer', fromMs, atMs, heldMs: lateMs };
  }
}
