import { DAY_MS, WEEK_S } from '../gnss/time';
import { hasPosition, type Epoch } from './epoch';
import { applyUtcOfGpsTime } from './osp-fix';

/** An hour at 1 Hz. Epochs that wait longer for a date go on without one. */
const MAX_EPOCHS_AWAITING_DATE = 3600;
/** Across a longer hole in the log, the days that passed cannot be counted. */
const MAX_HOLE_MS = 3_600_000;
/** UTC steps back by a few seconds when the receiver learns the leap seconds. */
const MAX_STEP_BACK_MS = 60_000;

/** Dates `epoch` from the one that follows it, if they are close enough in time to be sure. */
function dateFrom(later: Epoch, epoch: Epoch): boolean {
  if (later.utcDay === null || later.timeOfDayMs === null || epoch.timeOfDayMs === null)
    return false;
  const stepMs = later.timeOfDayMs - epoch.timeOfDayMs;
  const daysBack = -Math.round(stepMs / DAY_MS);
  const elapsedMs = stepMs + daysBack * DAY_MS;
  if (elapsedMs < -MAX_STEP_BACK_MS || elapsedMs > MAX_HOLE_MS) return false;
  if (epoch.towS !== null && later.towS !== null && later.gpsWeek !== null) {
    // The year also settles the leap seconds, which were a guess until now.
    epoch.gpsWeek = later.gpsWeek + Math.round((later.towS - epoch.towS) / WEEK_S);
    applyUtcOfGpsTime(epoch, epoch.towS);
  } else {
    epoch.utcDay = later.utcDay - daysBack;
  }
  return true;
}

/** For files: holds undated fixes back until a date arrives. Epochs keep their order. */
export class DateBackfill {
  private waiting: Epoch[] = [];

  constructor(private readonly onEpoch: (epoch: Epoch) => void) {}

  push(epoch: Epoch): void {
    // A date that comes without a fix is often a firmware default, so it dates nothing else.
    const isFix = hasPosition(epoch) && epoch.timeOfDayMs !== null;
    const needsDate = isFix && epoch.utcDay === null;
    if (this.waiting.length === 0 && !needsDate) {
      this.onEpoch(epoch);
      return;
    }
    this.waiting.push(epoch);
    if (isFix && !needsDate) {
      this.fillFrom(epoch);
      this.flush();
    } else if (this.waiting.length >= 2 * MAX_EPOCHS_AWAITING_DATE) {
      for (const old of this.waiting.splice(0, MAX_EPOCHS_AWAITING_DATE)) this.onEpoch(old);
    }
  }

  flush(): void {
    const { waiting } = this;
    this.waiting = [];
    for (const epoch of waiting) this.onEpoch(epoch);
  }

  private fillFrom(dated: Epoch): void {
    let later = dated;
    for (const epoch of [...this.waiting].reverse()) {
      if (!hasPosition(epoch) || epoch.timeOfDayMs === null || epoch.utcDay !== null) continue;
      if (!dateFrom(later, epoch)) return;
      later = epoch;
    }
  }
}
