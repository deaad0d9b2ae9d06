import { DAY_MS, dayOfDate } from '../../shared/gnss/time';

/** What a terminal or logger wrote before a line. It is the host's clock, in an unknown zone. */
export interface Stamp {
  ms: number;
  /** Only a time of day, so it starts again at midnight. */
  wraps: boolean;
  /** In characters, with the brackets and separators that follow. */
  length: number;
}

const DATE = String.raw`(?:(\d{4})[-/.](\d\d)[-/.](\d\d)|\d\d?[-/.]\d\d?[-/.]\d{2,4}|(?:[A-Z][a-z]{2} +){1,2}\d\d?)`;
const TIME = String.raw`(\d\d?):(\d\d):(\d\d)(?:[.,:](\d{1,9}))?(?: ?([AP])M)?(?:Z|[+-]\d\d:?\d\d| \d{4}(?=\]))?`;
/** Closing brackets and arrows, the `(0)` of a .gp2 file, and a terminal's `RX`. */
const TAIL = String.raw`(?:[\s\])>:,;|-]|\(\d+\)|\[?R[Xx]\b)*`;

const CLOCK_STAMP = new RegExp(String.raw`^\s*[[(<]?(?:${DATE}[T _,-]+)?${TIME}${TAIL}`);
/** Unix time, or seconds since the terminal started. */
const COUNTER_STAMP = new RegExp(String.raw`^\s*[[(]?\s*(\d+\.\d+|1\d{12}\b|1\d{9}\b)${TAIL}`);

export function readStamp(line: string): Stamp | null {
  const start = line.slice(0, 80);
  const clock = CLOCK_STAMP.exec(start);
  if (clock !== null) {
    const [text, year, month, dayOfMonth, hour, minute, second, fraction = '0', half] = clock;
    const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (half === 'P' ? 12 : 0);
    const seconds = (hours * 60 + Number(minute)) * 60 + Number(`${second ?? ''}.${fraction}`);
    // Other dates could be day first or month first; the time of day alone does for pacing.
    const day =
      year === undefined ? null : dayOfDate(Number(year), Number(month), Number(dayOfMonth));
    const ms = (day ?? 0) * DAY_MS + Math.round(seconds * 1000);
    return { ms, wraps: day === null, length: text.length };
  }
  const [text, count] = COUNTER_STAMP.exec(start) ?? [];
  if (text === undefined || count === undefined) return null;
  const isMilliseconds = /^\d{13}$/.test(count);
  const ms = Math.round(Number(count) * (isMilliseconds ? 1 : 1000));
  return { ms, wraps: false, length: text.length };
}

/** Lines from two directions can be stamped a little out of order. */
const MAX_DISORDER_MS = 2000;

/** Makes a time that starts at 0. It falls only where the host's clock was set back. */
export class StampClock {
  atMs = 0;
  private last: Stamp | null = null;

  advanceTo(stamp: Stamp): void {
    if (this.last?.wraps === stamp.wraps) {
      const stepMs = stamp.ms - this.last.ms;
      const passedMidnight = stamp.wraps && stepMs < -DAY_MS / 12;
      if (passedMidnight) this.atMs += stepMs + DAY_MS;
      else if (stepMs > 0 || stepMs < -MAX_DISORDER_MS) this.atMs += stepMs;
    }
    this.last = stamp;
  }
}
