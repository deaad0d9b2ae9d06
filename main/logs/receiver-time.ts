import { clockStepMs } from '../../shared/epoch/clock-step';
import type { Epoch } from '../../shared/epoch/epoch';
import { signOf } from '../../shared/families/families';
import { DAY_MS, unixMsOf } from '../../shared/gnss/time';
import type { Frame } from '../../shared/protocol/frame';

// What a receiver's own messages say about the time that passed between two of its epochs.

export const MAX_PERIOD_MS = 10_000;
/** Without a fix, a longer step may be the receiver setting its clock, and no pause. */
export const MAX_STEP_WITHOUT_FIX_MS = 60_000;
/** A longer step is more likely a wrong date, or another log joined on. */
const MAX_STEP_MS = 7 * DAY_MS;
/** How much of a log may wait for the fix that settles a doubtful step: some hours at 1 Hz. */
export const MAX_WAITING_BYTES = 8 * 2 ** 20;

export const isDated = ({ utcDay }: Epoch): boolean => utcDay !== null;

/** By the dates where there are any. NaN unless both give a time of the same kind, and it moves forward. */
export function reportedStepMs(from: Epoch, to: Epoch): number {
  const datedMs = (unixMsOf(to) ?? NaN) - (unixMsOf(from) ?? NaN);
  // A step back, as where two logs were joined, must not pass for a pause until that time of day.
  const stepMs = datedMs <= MAX_STEP_MS ? datedMs : clockStepMs(from, to);
  return stepMs > 0 && stepMs <= MAX_STEP_MS ? stepMs : NaN;
}

export function isStartUpMessage(frame: Frame): boolean {
  const kind = signOf(frame)?.kind;
  return kind === 'restarted' || kind === 'awake';
}
