import { DAY_MS } from '../gnss/time';
import { hasPosition, NO_SATELLITES, type Epoch } from './epoch';

/** Until two views have been seen: the slowest default, GSV in every fifth epoch or second. */
const ASSUMED_EPOCHS_PER_VIEW = 5;
const DEFAULT_STEP_MS = 1000;
/** Twice the period, and a little for epochs that are not evenly spaced. */
const PERIODS_BEFORE_STALE = 2.05;
const PERIOD_SAMPLES = 5;
/** Without a fix, a longer step is more likely the receiver setting its clock than a pause. */
const MAX_STEP_WITHOUT_FIX_MS = 10_000;

/** Takes the view of the sky from epochs for which it is too old, by the receiver's own time. */
export class SkyAge {
  private previous: Epoch | null = null;
  /** The last step between two epochs that was no pause. */
  private stepMs = DEFAULT_STEP_MS;
  /** Null before the first view. */
  private ageMs: number | null = null;
  private readonly periodsMs: number[] = [];
  private periodCount = 0;
  /** The median of those, which one outage does not move. Null until it is needed. */
  private medianMs: number | null = null;

  /** For a finished epoch. */
  advance(epoch: Epoch): void {
    const stepMs = this.stepTo(epoch);
    this.dropIfStale(epoch, stepMs);
    if (stepMs > 0 && stepMs <= MAX_STEP_WITHOUT_FIX_MS) this.stepMs = stepMs;
    this.previous = epoch;
    if (this.ageMs !== null) this.ageMs += stepMs;
    if (!epoch.satellitesFresh) return;
    if (this.ageMs !== null) {
      this.periodsMs[this.periodCount++ % PERIOD_SAMPLES] = this.ageMs;
      if (this.ageMs !== this.medianMs) this.medianMs = null;
    }
    this.ageMs = 0;
  }

  dropIfStale(epoch: Epoch, stepMs = this.stepTo(epoch)): void {
    if (epoch.satellitesFresh || epoch.signal === null) return;
    if ((this.ageMs ?? 0) + stepMs <= PERIODS_BEFORE_STALE * this.periodMs) return;
    epoch.satellites = NO_SATELLITES;
    epoch.signal = null;
  }

  private get periodMs(): number {
    const { periodsMs } = this;
    const assumedMs = ASSUMED_EPOCHS_PER_VIEW * Math.max(this.stepMs, DEFAULT_STEP_MS);
    // The first two views can come close together, as the receiver starts.
    if (periodsMs.length < 2) return Math.max(assumedMs, periodsMs[0] ?? 0);
    this.medianMs ??= [...periodsMs].sort((a, b) => a - b)[periodsMs.length >> 1] ?? assumedMs;
    return Math.max(this.medianMs, this.stepMs);
  }

  private stepTo(epoch: Epoch): number {
    const { previous } = this;
    if (previous === null) return this.stepMs;
    const days = (epoch.utcDay ?? NaN) - (previous.utcDay ?? NaN);
    const clockMs = (epoch.timeOfDayMs ?? NaN) - (previous.timeOfDayMs ?? NaN);
    const stepMs = clockMs + (Number.isNaN(days) ? 0 : days * DAY_MS);
    const maxMs = hasPosition(previous) && hasPosition(epoch) ? Infinity : MAX_STEP_WITHOUT_FIX_MS;
    const reportedMs = stepMs > 0 && stepMs <= maxMs ? stepMs : this.stepMs;
    const waitedMs = epoch.atMs - previous.atMs;
    return waitedMs > MAX_STEP_WITHOUT_FIX_MS ? Math.max(reportedMs, waitedMs) : reportedMs;
  }
}
