import { MAX_UTC_ERROR_MS } from '../../shared/epoch/clock-step';
import { hasPosition, type Epoch } from '../../shared/epoch/epoch';
import { DAY_MS } from '../../shared/gnss/time';
import { isDated, MAX_PERIOD_MS, MAX_STEP_WITHOUT_FIX_MS, reportedStepMs } from './receiver-time';

// Tells a computer that set its clock from an outage, by the receiver's clock.

/** Time zones and summer time move a clock by whole quarters of an hour. */
const ZONE_STEP_MS = 900_000;
export const MAX_JITTER_MS = 2000;

/** A step of the stamps that goes back, or is too long to take on trust. */
export interface Jump {
  stepMs: number;
  /** In the receiver's bytes. */
  offset: number;
  before: Epoch | null;
  after: Epoch | null;
  /** Of the first start-up message after it. */
  startUpOffset: number;
  /** Epochs stamped at nearly the same moment as `after`. */
  burstCount: number;
  /** How far the computer's clock was set here, once that is known. */
  settingMs: number | null;
}

export const isSmall = (ms: number): boolean => Math.abs(ms) <= MAX_UTC_ERROR_MS;
const sum = (values: readonly number[]): number => values.reduce((all, one) => all + one, 0);

/** How much further the stamps went than the receiver's clock. NaN if that cannot be told. */
export function excessMs(from: Epoch | null, to: Epoch | null): number {
  if (from === null || to === null) return NaN;
  const stampedMs = to.atMs - from.atMs;
  const excess = stampedMs - reportedStepMs(from, to);
  // Times without dates cannot tell an outage of whole days from none.
  const isWholeDays = stampedMs > DAY_MS && isSmall(excess - Math.round(excess / DAY_MS) * DAY_MS);
  return isWholeDays && !(isDated(from) && isDated(to)) ? 0 : excess;
}

/** How far the computer's clock was set at this jump, by the epochs on either side of it. */
function settingMsOf({ stepMs, before, after, startUpOffset }: Jump, periodMs: number): number {
  // Then the receiver may have been off, and its clock with it.
  const precedesStartUp = startUpOffset < (after?.offset ?? Infinity);
  const excess = excessMs(before, after);
  if (stepMs > 0 && isSmall(excess)) return 0;
  if (before !== null && after !== null) {
    const isKnown = hasPosition(before) && hasPosition(after) && !Number.isNaN(excess);
    const runsOn = !precedesStartUp && reportedStepMs(before, after) <= MAX_STEP_WITHOUT_FIX_MS;
    if (isKnown || runsOn) return excess;
  }
  const zoneMs = Math.round(stepMs / ZONE_STEP_MS) * ZONE_STEP_MS;
  const isZoneChange = zoneMs !== 0 && Math.abs(stepMs - zoneMs) <= periodMs + MAX_JITTER_MS;
  if (isZoneChange && (stepMs < 0 || !precedesStartUp)) return zoneMs;
  if (stepMs > 0) return 0;
  return before === null || after === null ? stepMs : after.atMs - before.atMs - periodMs;
}

/**
 * How far the clock was set at each of the jumps between two fixes. `totalMs` is the excess from
 * the one fix to the other. It has the last word, unless it is NaN.
 */
export function settingsMsOf(jumps: readonly Jump[], totalMs: number, periodMs: number): number[] {
  // A logger that stalled stamps its backlog all at once. Its clock was right.
  const isStall = ({ stepMs, burstCount }: Jump): boolean =>
    stepMs > 0 && burstCount * periodMs > MAX_PERIOD_MS;
  const guesses = jumps.map((jump) => (isStall(jump) ? 0 : settingMsOf(jump, periodMs)));
  if (Number.isNaN(totalMs) || isSmall(totalMs - sum(guesses)) || jumps.some(isStall))
    return guesses;
  if (isSmall(totalMs)) return jumps.map(() => 0);
  const misfitMs = ({ stepMs }: Jump): number => Math.abs(stepMs - totalMs);
  const likeliest = jumps.reduce((best, jump) => (misfitMs(jump) < misfitMs(best) ? jump : best));
  return jumps.map((jump) => (jump === likeliest ? totalMs : 0));
}
