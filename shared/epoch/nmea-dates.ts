import { DAY_MS } from '../gnss/time';
import { hasPosition, type Epoch } from './epoch';

/** A receiver's clock steps by seconds as it settles. Only midnight steps it by more. */
const MAX_CLOCK_STEP_MS = 3_600_000;
/** A ZDA names a pulse this near to the fix that it comes with. */
const MAX_ZDA_LAG_MS = 5000;

export interface DatedTime {
  utcDay: number;
  timeOfDayMs: number;
}

function dayAt(timeOfDayMs: number, dated: DatedTime | null): number | null {
  if (dated === null) return null;
  const stepMs = timeOfDayMs - dated.timeOfDayMs;
  if (stepMs < -MAX_CLOCK_STEP_MS) return dated.utcDay + 1;
  // A ZDA can pass midnight before the epoch that it arrives in.
  return dated.utcDay - (stepMs > DAY_MS - MAX_CLOCK_STEP_MS ? 1 : 0);
}

/** How long after a time of day the ZDA's is, whichever side of midnight each lies. */
function leadMs(zda: DatedTime, timeOfDayMs: number): number {
  const stepMs = zda.timeOfDayMs - timeOfDayMs;
  return stepMs - DAY_MS * Math.round(stepMs / DAY_MS);
}

/** Dates the epochs that have no RMC. Without a fix, a date may be a firmware default. */
export class NmeaDates {
  /** The latest, until an epoch at or after its time has ended. */
  zda: DatedTime | null = null;
  private ofLastFix: DatedTime | null = null;
  private lastStated: DatedTime | null = null;

  dayOf(timeOfDayMs: number, isFix: boolean): number | null {
    const { zda } = this;
    const isZdaNear = zda !== null && Math.abs(leadMs(zda, timeOfDayMs)) <= MAX_ZDA_LAG_MS;
    if (isZdaNear) return dayAt(timeOfDayMs, zda);
    return dayAt(timeOfDayMs, isFix ? this.ofLastFix : (zda ?? this.lastStated));
  }

  finish(epoch: Epoch, hasOwnDate: boolean): void {
    const { utcDay, timeOfDayMs } = epoch;
    if (timeOfDayMs === null) return;
    const { zda } = this;
    if (zda !== null) this.lastStated = zda;
    if (zda !== null && leadMs(zda, timeOfDayMs) <= 0) this.zda = null;
    if (utcDay === null) return;
    if (hasPosition(epoch)) this.lastStated = this.ofLastFix = { utcDay, timeOfDayMs };
    else if (hasOwnDate) this.lastStated = { utcDay, timeOfDayMs };
  }
}
