import { MAX_UTC_ERROR_MS } from '../../epoch/clock-step';
import { isAtLeast2d, type Epoch } from '../../epoch/epoch';
import { DAY_MS } from '../../gnss/time';
import type { Milestones } from '../trial';
import { hasSatelliteFix } from './events';

/** When something was first seen, and when it was last seen not to be so. */
export class Sighting {
  seenMs: number | null = null;
  private absentMs: number | null = null;
  /** The first epoch that could not tell. */
  private firstUntoldMs: number | null = null;

  /** `isSo` is null where this epoch does not tell. */
  note(isSo: boolean | null, elapsedMs: number): void {
    if (this.seenMs !== null) return;
    if (isSo === null) this.firstUntoldMs ??= elapsedMs;
    else if (isSo) this.seenMs = elapsedMs;
    else this.absentMs = elapsedMs;
  }

  /** Forgets a sighting that is in doubt after all. The resolution still reaches back to before it. */
  withdraw(): void {
    this.firstUntoldMs ??= this.seenMs;
    this.seenMs = null;
  }

  /** Whole periods. More than one where the epochs before it were lost, or did not tell. */
  resolutionMs(periodMs: number): number | null {
    const { seenMs } = this;
    if (seenMs === null) return null;
    const fromMs = this.absentMs ?? (this.firstUntoldMs ?? seenMs) - periodMs;
    // A fifth of a period allows for uneven arrival.
    return periodMs * Math.max(1, Math.ceil((seenMs - fromMs) / periodMs - 0.2));
  }
}

/** Whether the receiver's clock ran on from one epoch to the other, as the host's did. */
function runsOn(from: Epoch, to: Epoch): boolean {
  const days = from.utcDay === null || to.utcDay === null ? null : to.utcDay - from.utcDay;
  const stepMs = (to.timeOfDayMs ?? NaN) - (from.timeOfDayMs ?? NaN) + (days ?? 0) * DAY_MS;
  const errorMs = Math.abs(stepMs - (to.atMs - from.atMs));
  return (
    Math.min(errorMs, days === null ? Math.abs(DAY_MS - errorMs) : errorMs) <= MAX_UTC_ERROR_MS
  );
}

/** The steps of one start on its way to a fix, each with its own resolution. */
export class MilestoneLog {
  private readonly firstTracked = new Sighting();
  private readonly fourTracked = new Sighting();
  private timeKnown = new Sighting();
  private readonly fix2d = new Sighting();
  readonly fix3d = new Sighting();
  private lastTimed: Epoch | null = null;
  private lastEpochMs: number | null = null;
  /** A receiver without a fix may run on a default date. Only a fix shows that its time is real. */
  private isTimeConfirmed = false;

  /** Both null where the restart was not seen. */
  constructor(
    private readonly backMs: number | null,
    private readonly backResolutionMs: number | null,
  ) {}

  get times(): Milestones {
    return this.each(this.backMs, ({ seenMs }) => seenMs);
  }

  resolutions(periodMs: number): Milestones {
    return this.each(this.backResolutionMs, (sighting) => sighting.resolutionMs(periodMs));
  }

  /** `trackedCount` is null unless the epoch lists the satellites; `is3d`, unless it tells. */
  push(epoch: Epoch, elapsedMs: number, trackedCount: number | null, is3d: boolean | null): void {
    const used = hasSatelliteFix(epoch) ? (epoch.satellitesUsed ?? 1) : 0;
    const tracks = (count: number): boolean | null =>
      used >= count || (trackedCount === null ? null : trackedCount >= count);
    this.firstTracked.note(tracks(1), elapsedMs);
    this.fourTracked.note(tracks(4), elapsedMs);
    if (epoch.fixType === null) return;
    this.fix2d.note(isAtLeast2d(epoch), elapsedMs);
    this.fix3d.note(is3d, elapsedMs);
    if (!this.isTimeConfirmed) this.noteTime(epoch, elapsedMs);
    this.lastEpochMs = elapsedMs;
  }

  private noteTime(epoch: Epoch, elapsedMs: number): void {
    const { lastTimed, lastEpochMs } = this;
    if (lastTimed === null || !runsOn(lastTimed, epoch)) {
      this.timeKnown = new Sighting();
      if (lastEpochMs !== null) this.timeKnown.note(false, lastEpochMs);
    }
    this.lastTimed = epoch.timeOfDayMs === null ? null : epoch;
    this.timeKnown.note(this.lastTimed !== null, elapsedMs);
    this.isTimeConfirmed = this.lastTimed !== null && isAtLeast2d(epoch);
  }

  private each(receiverBackMs: number | null, of: (own: Sighting) => number | null): Milestones {
    return {
      receiverBackMs,
      firstTrackedMs: of(this.firstTracked),
      timeKnownMs: this.isTimeConfirmed ? of(this.timeKnown) : null,
      fourTrackedMs: of(this.fourTracked),
      fix2dMs: of(this.fix2d),
      fix3dMs: of(this.fix3d),
    };
  }
}
