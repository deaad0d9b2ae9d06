import { ReceiverClock } from '../gnss/receiver-clock';
import { firstPassing } from '../statistics/search';
import { hasPosition, type Epoch } from './epoch';
import type { TimeRange } from './series';

/** The delay of a receiver's output varies by less than this. */
const MAX_DRIFT_MS = 500;
const MAX_ANCHORS = 2000;

/** The receiver's UTC at a time in the session. From there to the next anchor, both run alike. */
export interface UtcAnchor {
  atMs: number;
  /** Unix time; without a date, counted from the midnight before the first fix. */
  utcMs: number;
  isDated: boolean;
}

/** Ties a session's time to UTC by its fixes. A time without a fix may be a restarted clock's. */
export class UtcAnchors {
  anchors: UtcAnchor[] = [];
  private readonly clock = new ReceiverClock();

  /** An anchor is added only where the last one would be wrong by more than `maxDriftMs`. */
  constructor(private readonly maxDriftMs = MAX_DRIFT_MS) {}

  add(epoch: Epoch): void {
    const utcMs = hasPosition(epoch) ? this.clock.timeOf(epoch, true) : null;
    if (utcMs === null) return;
    const { atMs } = epoch;
    const last = this.anchors.at(-1);
    if (last && Math.abs(utcMs - last.utcMs - (atMs - last.atMs)) <= this.maxDriftMs) return;
    if (this.anchors.length === MAX_ANCHORS)
      this.anchors = this.anchors.filter((_, index) => index % 2 === 0);
    this.anchors.push({ atMs, utcMs, isDated: epoch.utcDay !== null });
  }
}

/** Null for a session without a fix. */
export function anchorAt(anchors: readonly UtcAnchor[], atMs: number): UtcAnchor | null {
  const next = firstPassing(1, anchors.length - 1, (index) => (anchors[index]?.atMs ?? 0) > atMs);
  const anchor = anchors[next - 1];
  return anchor ? { ...anchor, atMs, utcMs: anchor.utcMs + atMs - anchor.atMs } : null;
}

/** Each anchor with the part of the session that it is for. */
export function anchoredRanges(
  anchors: readonly UtcAnchor[],
  durationMs: number,
): (TimeRange & { anchor: UtcAnchor })[] {
  return anchors.map((anchor, index) => ({
    anchor,
    fromMs: index === 0 ? 0 : anchor.atMs,
    toMs: anchors[index + 1]?.atMs ?? durationMs,
  }));
}
