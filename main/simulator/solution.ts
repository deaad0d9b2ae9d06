import type { Geodetic } from '../../shared/gnss/geodesy';
import { DAY_MS, formatDate, formatTimeOfDay, type GpsTime } from '../../shared/gnss/time';
import type { Dops, SkySatellite } from './sky';

export interface Channel extends SkySatellite {
  /** Null while it is not tracked. */
  cn0DbHz: number | null;
  hasEphemeris: boolean;
  isUsed: boolean;
}

export interface Fix extends Dops {
  /** `coarse`: from the almanac, and kilometres out. `reckoned`: with no satellites. */
  kind: 'coarse' | 'reckoned' | '2d' | '3d';
  position: Geodetic;
  speedMps: number;
  courseDeg: number;
  horizontalErrorM: number;
  verticalErrorM: number;
  isDifferential: boolean;
  isValidated: boolean;
}

export interface ReceiverTime extends GpsTime {
  /** Null, or a false date, while the time is unknown; the time of week then counts up from 0. */
  utc: { utcDay: number; timeOfDayMs: number } | null;
  leapSeconds: number;
}

/** All that the receiver believes at one moment. Every protocol is written from it. */
export interface Solution {
  /** Since power was first applied. */
  elapsedS: number;
  time: ReceiverTime;
  /** Highest first. */
  channels: Channel[];
  /** It needs the time and its own position to tell where a satellite is. */
  knowsSky: boolean;
  fix: Fix | null;
}

export function usedPrns({ channels }: Solution): number[] {
  return channels.filter(({ isUsed }) => isUsed).map(({ prn }) => prn);
}

/** What a receiver reports for a while after its signal has gone. Some do not mark it as a guess. */
export function coasting(last: Solution, isMarked: boolean): Solution {
  const { fix } = last;
  return {
    ...last,
    channels: last.channels.map((each) => ({
      ...each,
      cn0DbHz: null,
      isUsed: each.isUsed && !isMarked,
    })),
    fix:
      fix && isMarked
        ? { ...fix, kind: 'reckoned', isDifferential: false, isValidated: false }
        : fix,
  };
}

/** Until the time is known, the clock runs from the firmware's built-in date. */
export function withDefaultDate(solution: Solution, defaultUnixMs: number): Solution {
  const { time } = solution;
  if (time.utc !== null) return solution;
  const unixMs = defaultUnixMs + Math.round(time.towS * 1000);
  const utc = { utcDay: Math.floor(unixMs / DAY_MS), timeOfDayMs: unixMs % DAY_MS };
  return { ...solution, time: { ...time, utc } };
}

/** Year, month, day, hour, minute and second; empty while the time is unknown. */
export function calendarOf({ utc }: ReceiverTime): number[] {
  if (utc === null) return [];
  return `${formatDate(utc.utcDay)}:${formatTimeOfDay(utc.timeOfDayMs)}`.split(/[-:]/).map(Number);
}

export function rounded(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return Math.round(value * scale) / scale;
}
