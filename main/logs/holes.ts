import { counted, formatDuration } from '../../shared/base/format';
import type { TimedBytes } from '../../shared/link/session';
import type { Mark } from '../../shared/link/status';

/** A pause is a hole if it is this long and also unusual for the log, or else very long. */
export const MIN_HOLE_MS = 10_000;
const UNUSUAL_PAUSE_RATIO = 3;
const ALWAYS_HOLE_MS = 600_000;
/** Stands in for the pause before the log's first bytes. */
const FIRST_PAUSE_MS = 20_000;
/** A receiver that reports seldom sends each epoch within this time, then pauses again. */
const MAX_BURST_MS = 3000;

/** Marks where a log has no data, as a live session marks a lost link. */
export class HoleFinder {
  readonly marks: Mark[] = [];
  private totalMs = 0;
  private lastAtMs = 0;
  private lastPauseMs = FIRST_PAUSE_MS;
  private resumedAtMs = 0;

  get notes(): string[] {
    const count = this.marks.length / 2;
    return count === 0
      ? []
      : [`The log has ${counted(count, 'gap')}, ${formatDuration(this.totalMs)} in all.`];
  }

  push({ atMs }: TimedBytes): void {
    const fromMs = this.lastAtMs;
    const pauseMs = atMs - fromMs;
    this.lastAtMs = atMs;
    if (pauseMs <= MIN_HOLE_MS) return;
    const usualMs = fromMs - this.resumedAtMs < MAX_BURST_MS ? this.lastPauseMs : 0;
    this.lastPauseMs = pauseMs;
    this.resumedAtMs = atMs;
    if (pauseMs <= Math.min(usualMs * UNUSUAL_PAUSE_RATIO, ALWAYS_HOLE_MS)) return;
    this.totalMs += pauseMs;
    this.marks.push(
      { kind: 'gap', text: `The log has no data for ${formatDuration(pauseMs)}`, atMs: fromMs },
      { kind: 'resumed', text: 'The log goes on', atMs },
    );
  }
}
