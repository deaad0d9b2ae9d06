import { pad } from '../base/format';

export const DAY_MS = 86_400_000;
export const WEEK_S = 604_800;
const WEEK_MS = WEEK_S * 1000;
const GPS_EPOCH_MS = Date.UTC(1980, 0, 6);

/** The broadcast week number has ten bits. */
export const ROLLOVER_WEEKS = 1024;
export const ROLLOVER_DAYS = ROLLOVER_WEEKS * 7;

/** The months that began with one more second between GPS time and UTC. */
const LEAP_STEPS_MS = (
  '1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 ' +
  '1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01'
)
  .split(' ')
  .map((month) => Date.parse(`${month}-01T00:00:00Z`));

export const LATEST_LEAP_SECONDS = LEAP_STEPS_MS.length;

/** UTC in two parts, because NMEA can give a time without a date, and a second 60. */
export interface UtcTime {
  /** Days since 1970-01-01. */
  utcDay: number | null;
  /** 86,400,000 and above inside a leap second. */
  timeOfDayMs: number | null;
}

export interface GpsTime {
  week: number;
  towS: number;
}

/** GPS − UTC at a moment given in Unix time. */
export function leapSecondsAt(unixMs: number): number {
  let count = LATEST_LEAP_SECONDS;
  while (count > 0 && (LEAP_STEPS_MS[count - 1] ?? 0) > unixMs) count--;
  return count;
}

export function gpsTimeAt(unixMs: number, leapSeconds = leapSecondsAt(unixMs)): GpsTime {
  const elapsedMs = unixMs + leapSeconds * 1000 - GPS_EPOCH_MS;
  const week = Math.floor(elapsedMs / WEEK_MS);
  return { week, towS: (elapsedMs - week * WEEK_MS) / 1000 };
}

/** GPS time on the Unix scale: ahead of UTC by the leap seconds. */
export function gpsScaleMs(week: number, towS: number): number {
  return GPS_EPOCH_MS + week * WEEK_MS + Math.round(towS * 1000);
}

/** UTC by the table of leap seconds. */
export function utcOfGpsTime(week: number, towS: number): { utcDay: number; timeOfDayMs: number } {
  const gpsMs = gpsScaleMs(week, towS);
  // Counts a step from the start of its inserted second.
  const leapSeconds = LEAP_STEPS_MS.findLastIndex((stepMs, n) => stepMs + n * 1000 <= gpsMs) + 1;
  const unixMs = gpsMs - leapSeconds * 1000;
  const utcDay = Math.floor(unixMs / DAY_MS);
  const isInsideLeap = unixMs < (LEAP_STEPS_MS[leapSeconds - 1] ?? -Infinity);
  return { utcDay, timeOfDayMs: unixMs - utcDay * DAY_MS + (isInsideLeap ? 1000 : 0) };
}

/** The full week nearest to `referenceWeek` that ends in these ten bits. */
export function expandWeek(week10: number, referenceWeek: number): number {
  return week10 + ROLLOVER_WEEKS * Math.round((referenceWeek - week10) / ROLLOVER_WEEKS);
}

/** How many times 1,024 weeks a live receiver's date is behind the host's, give or take a day. */
export function rolloversBehind(utcDay: number, hostUnixMs: number): number {
  const behindDays = Math.floor(hostUnixMs / DAY_MS) - utcDay;
  const rollovers = Math.round(behindDays / ROLLOVER_DAYS);
  return rollovers > 0 && Math.abs(behindDays - rollovers * ROLLOVER_DAYS) <= 1 ? rollovers : 0;
}

// A log asks for the same date many thousands of times running.
let lastDate: { key: number; day: number | null } = { key: NaN, day: null };

/** Days since 1970-01-01, or null where there is no such date. */
export function dayOfDate(year: number, month: number, dayOfMonth: number): number | null {
  const key = (year * 256 + month) * 256 + dayOfMonth;
  if (key !== lastDate.key) {
    const date = new Date(Date.UTC(year, month - 1, dayOfMonth));
    const exists =
      year <= 9999 && date.getUTCFullYear() === year && date.getUTCDate() === dayOfMonth;
    lastDate = { key, day: exists ? date.getTime() / DAY_MS : null };
  }
  return lastDate.day;
}

/** Milliseconds since midnight, or null where no clock shows that. Only 23:59 has a second 60. */
export function timeOfDayMsOf(hour: number, minute: number, secondMs: number): number | null {
  const minuteMs = hour === 23 && minute === 59 ? 61_000 : 60_000;
  const exists = hour < 24 && minute < 60 && secondMs < minuteMs;
  return exists ? (hour * 60 + minute) * 60_000 + secondMs : null;
}

/** Null without a date. A leap second repeats the first second of the next day. */
export function unixMsOf({ utcDay, timeOfDayMs }: UtcTime): number | null {
  return utcDay === null || timeOfDayMs === null ? null : utcDay * DAY_MS + timeOfDayMs;
}

/** Not by `toISOString`, whose first call loads the time zones. */
export function formatDate(utcDay: number): string {
  const date = new Date(utcDay * DAY_MS);
  return `${pad(date.getUTCFullYear(), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
}

const digitCode = (value: number, unit: number): number => 0x30 + (((value / unit) | 0) % 10);

/** `hh:mm:ss.sss`. Built in one step, since decoding a log does this for every epoch. */
export function formatTimeOfDay(timeOfDayMs: number): string {
  const minutes = Math.min((timeOfDayMs / 60_000) | 0, 1439);
  const hour = (minutes / 60) | 0;
  const minute = minutes % 60;
  const ms = (timeOfDayMs - minutes * 60_000) | 0;
  // prettier-ignore
  return String.fromCharCode(
    digitCode(hour, 10), digitCode(hour, 1), 0x3a,
    digitCode(minute, 10), digitCode(minute, 1), 0x3a,
    digitCode(ms, 10_000), digitCode(ms, 1000), 0x2e,
    digitCode(ms, 100), digitCode(ms, 10), digitCode(ms, 1),
  );
}

/** ISO 8601; `T02:17:14.000Z` while the date is unknown. */
export function formatUtc({ utcDay, timeOfDayMs }: UtcTime): string | null {
  if (timeOfDayMs === null) return null;
  return `${utcDay === null ? '' : formatDate(utcDay)}T${formatTimeOfDay(timeOfDayMs)}Z`;
}
