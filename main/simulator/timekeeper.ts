import {
  DAY_MS,
  gpsTimeAt,
  leapSecondsAt,
  ROLLOVER_DAYS,
  ROLLOVER_WEEKS,
  utcOfGpsTime,
  WEEK_S,
} from '../../shared/gnss/time';
import type { SimulatorSettings } from './settings';
import type { ReceiverTime } from './solution';

/** What each firmware reports until it has heard a satellite. */
const START_UP_WEEK = { '4.0.4': 1596, '4.1.2': 1662 };

/** The broadcast repeats GPS − UTC this often. */
const LEAP_BROADCAST_MS = 750_000;

/** The date shows in the messages and decides nothing, so that a seed repeats on any day. */
export class Timekeeper {
  private readonly originUnixMs: number;
  private readonly originLeapSeconds: number;
  private leapKnownAtMs = LEAP_BROADCAST_MS;

  constructor(
    private readonly settings: SimulatorSettings,
    hostUnixMs: number,
  ) {
    this.originUnixMs = settings.date ?? Math.round(hostUnixMs / 1000) * 1000;
    this.originLeapSeconds = leapSecondsAt(this.originUnixMs);
  }

  forgetLeapSeconds(elapsedMs: number): void {
    this.leapKnownAtMs = (Math.floor(elapsedMs / LEAP_BROADCAST_MS) + 1) * LEAP_BROADCAST_MS;
  }

  /** The true GPS time, in seconds since week 0. */
  gpsSecondsAt(elapsedMs: number): number {
    const { week, towS } = gpsTimeAt(this.originUnixMs + elapsedMs, this.originLeapSeconds);
    return week * WEEK_S + towS;
  }

  /** How far a time that the host supplies is from the truth. */
  errorOfS(week: number, towS: number, elapsedMs: number): number {
    return Math.abs(week * WEEK_S + towS - this.gpsSecondsAt(elapsedMs));
  }

  unknownTime(sinceResetMs: number): ReceiverTime {
    const week = START_UP_WEEK[this.settings.firmware];
    const towS = (sinceResetMs / 1000) % WEEK_S;
    return {
      week,
      towS,
      utc: this.settings.falseDate ? utcOfGpsTime(week, towS) : null,
      leapSeconds: this.settings.leap ?? this.originLeapSeconds,
    };
  }

  timeAt(elapsedMs: number): ReceiverTime {
    const { leap, rollover } = this.settings;
    const unixMs = this.originUnixMs + elapsedMs;
    const { week, towS } = gpsTimeAt(unixMs, this.originLeapSeconds);
    let utc = utcOfGpsTime(week, towS);
    let leapSeconds = leapSecondsAt(utc.utcDay * DAY_MS);
    if (leap !== null && elapsedMs < this.leapKnownAtMs) {
      const believedMs = unixMs + (this.originLeapSeconds - leap) * 1000;
      utc = { utcDay: Math.floor(believedMs / DAY_MS), timeOfDayMs: believedMs % DAY_MS };
      leapSeconds = leap;
    }
    if (!rollover) return { week, towS, utc, leapSeconds };
    utc.utcDay -= ROLLOVER_DAYS;
    return { week: week - ROLLOVER_WEEKS, towS, utc, leapSeconds };
  }
}
