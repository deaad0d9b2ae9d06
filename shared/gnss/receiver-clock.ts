import { DAY_MS, ROLLOVER_DAYS, type UtcTime } from './time';

export const ROLLOVER_MS = ROLLOVER_DAYS * DAY_MS;
/** A clock steps back by less than this. More is midnight. */
const MAX_STEP_BACK_MS = 3_600_000;
/** A settling clock steps by less than this. More is a hole in the log, or a wrong time. */
export const MAX_STEP_MS = 60_000;

/** Lays a log's times on one line, across midnight and a week rollover. */
export class ReceiverClock {
  private trustedMs: number | null = null;

  timeOf({ utcDay, timeOfDayMs }: UtcTime, isFix: boolean): number | null {
    if (timeOfDayMs === null) return null;
    const { trustedMs } = this;
    let atMs = (utcDay ?? 0) * DAY_MS + timeOfDayMs;
    if (trustedMs !== null && utcDay === null) {
      atMs += Math.ceil((trustedMs - MAX_STEP_BACK_MS - atMs) / DAY_MS) * DAY_MS;
    } else if (trustedMs !== null) {
      const unrolledMs = atMs - Math.round((atMs - trustedMs) / ROLLOVER_MS) * ROLLOVER_MS;
      if (Math.abs(unrolledMs - trustedMs) < DAY_MS) atMs = unrolledMs;
    }
    // Without a fix, a time may be a restarted clock's.
    if (isFix || Math.abs(atMs - (trustedMs ?? Infinity)) <= MAX_STEP_MS) this.trustedMs = atMs;
    return atMs;
  }
}

/** The date and time of day of a time from `ReceiverClock`. */
export function utcAt(atMs: number, isDated: boolean): UtcTime & { timeOfDayMs: number } {
  const day = Math.floor(atMs / DAY_MS);
  return { utcDay: isDated ? day : null, timeOfDayMs: atMs - day * DAY_MS };
}
