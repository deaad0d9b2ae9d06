import { DAY_MS } from '../gnss/time';
import type { Epoch } from './epoch';

/** The time between epochs, until a receiver has shown its own. */
export const DEFAULT_PERIOD_MS = 1000;
/** UTC steps by up to 18 s when a receiver learns the leap seconds. */
export const MAX_UTC_ERROR_MS = 20_000;

/**
 * How far the receiver's clock went from one epoch to the other: by the time of week, or else by
 * the time of day, across midnight. Dates are ignored. NaN without times of the same kind.
 */
export function clockStepMs(from: Epoch, to: Epoch): number {
  if (from.towS !== null && to.towS !== null) return Math.round((to.towS - from.towS) * 1000);
  const stepMs = (to.timeOfDayMs ?? NaN) - (from.timeOfDayMs ?? NaN);
  return stepMs < -DAY_MS / 2 ? stepMs + DAY_MS : stepMs;
}
