import type { Epoch } from '../../shared/epoch/epoch';
import { signOf } from '../../shared/families/families';
import { DAY_MS, unixMsOf } from '../../shared/gnss/time';
import type { Frame } from '../../shared/protocol/frame';

// What a receiver's own messages say about the time that passed between two of its epochs.

export const DEFAULT_PERIOD_MS = 1000;
export const MAX_PERIOD_MS = 10_000;
/** Without a fix, a longer step may be the receiver setting its clock, and no pause. */
export const MAX_STEP_WITHOUT_FIX_MS = 60_000;
/** A longer step is more likely a wrong date, or another log joined on. */
const MAX_STEP_MS = 7 * DAY_MS;
/** UTC steps by up to 18 s when a receiver learns the leap seconds. */
export const MAX_UTC_ERROR_MS = 20_000;
/** How much of a log may wait for the fix that settles a doubtful step: some hours at 1 Hz. */
export const MAX_WAITING_BYTES = 8 * 2 ** 20;

export const isDated = ({ utcDay }: Epoch): boolean => utcDay !== null;

function signedStepMs(from: Epoch, to: Epoch): number {
  const datedMs = (unixMsOf(to) ?? NaN) - (unixMsOf(from) ?? NaN);
  // A step back, as where two logs were joined, must not pass for a pause until that time of day.
  if (datedMs <= MAX_STEP_MS) return datedMs;
  if (from.towS !== null && to.towS !== null) return Math.round((to.towS - from.towS) * 1000);
  const stepMs = (to.timeOfDayMs ?? NaN) - (from.timeOfDayMs ?? NaN);
  return stepMs < -DAY_MS / 2 ? stepMs + DAY_MS : stepMs;
}

/** NaN unless both give a time of the same kind, and it moves forward. */
export function reportedStepMs(from: Epoch, to: Epoch): number {
  const stepMs = signedStepMs(from, to);
  return stepMs > 0 && stepMs <= MAX_STEP_MS ? stepMs : NaN;
}

export function isStartUpMessage(frame: Frame): boolean {
  const kind = signOf(frame)?.kind;
  return kind === 'restarted' || kind === 'awake';
}
