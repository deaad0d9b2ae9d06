import { DAY_MS, leapSecondsAt, ROLLOVER_DAYS } from '../gnss/time';
import { hasPosition, type Epoch } from './epoch';

/** How far ahead a fix's UTC is, because the receiver applies the wrong leap seconds. Mostly 0. */
export function leapErrorS(epoch: Epoch): number {
  const { leapSeconds, utcDay, timeOfDayMs } = epoch;
  if (leapSeconds === null || utcDay === null || !hasPosition(epoch)) return 0;
  const errorS = leapSecondsAt(utcDay * DAY_MS) - leapSeconds;
  if (errorS === 0 || (timeOfDayMs ?? 0) >= DAY_MS) return 0;
  // Firmware that missed a rollover gives an early date, with the leap seconds of the true one.
  return leapSeconds === leapSecondsAt((utcDay + ROLLOVER_DAYS) * DAY_MS) ? 0 : errorS;
}

/** `5 s ahead` */
export const formatLeapError = (errorS: number): string =>
  `${Math.abs(errorS)} s ${errorS > 0 ? 'ahead' : 'behind'}`;
