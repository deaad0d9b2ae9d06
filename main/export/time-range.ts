import { InputError } from '../../shared/base/errors';
import { DAY_MS, dayOfDate, timeOfDayMsOf, type UtcTime } from '../../shared/gnss/time';

const BOUND =
  /^(?:(\d{4})-(\d\d)-(\d\d))?[T ]?(?:(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?(?:Z|([+-])(\d\d):?(\d\d)?)?)?$/i;

/** Leaves room after each day for its leap second. */
const ORDER_PER_DAY = DAY_MS + 1000;

interface Bound {
  isDated: boolean;
  order: number;
}

/** A date alone means `wholeDayMs` into that day. */
function parseBound(text: string, wholeDayMs: number): Bound {
  const [, year, month, dayOfMonth, hour, minute, second = '0', sign, zoneHours, zoneMinutes] =
    BOUND.exec(text.trim()) ?? [];
  const isDated = year !== undefined;
  const day = isDated ? dayOfDate(Number(year), Number(month), Number(dayOfMonth)) : 0;
  const timeOfDayMs =
    hour === undefined
      ? wholeDayMs
      : timeOfDayMsOf(Number(hour), Number(minute), Math.round(Number(second) * 1000));
  if (day === null || timeOfDayMs === null || (!isDated && hour === undefined)) {
    throw new InputError(
      `"${text}" is not a time. Write 2024-06-15T12:00:00Z, 2024-06-15 or 12:00:00.`,
    );
  }
  if (sign === undefined) return { isDated, order: day * ORDER_PER_DAY + timeOfDayMs };
  const zoneMs = (Number(zoneHours) * 60 + Number(zoneMinutes ?? 0)) * 60_000;
  const utcMs = timeOfDayMs + (sign === '-' ? zoneMs : -zoneMs);
  const days = Math.floor(utcMs / DAY_MS);
  return { isDated, order: (isDated ? day + days : 0) * ORDER_PER_DAY + utcMs - days * DAY_MS };
}

/** Both ends count. Times of day alone select those hours on every day, across midnight too. */
export class TimeRange {
  private hasMetUnknownTime = false;
  private hasIncluded = false;
  private readonly from: Bound | null;
  private readonly to: Bound | null;

  constructor(from = '', to = '') {
    this.from = from === '' ? null : parseBound(from, 0);
    this.to = to === '' ? null : parseBound(to, ORDER_PER_DAY - 1);
    if (this.from === null || this.to === null) return;
    if (this.from.isDated !== this.to.isDated) {
      throw new InputError('Give a date for both ends of the time range, or for neither.');
    }
    if (this.from.isDated && this.from.order > this.to.order) {
      throw new InputError(`The time range ends (${to}) before it starts (${from}).`);
    }
  }

  get isEverything(): boolean {
    return this.from === null && this.to === null;
  }

  /** Why an export may hold less than the user expects. */
  get notes(): string[] {
    if (this.hasMetUnknownTime)
      return ['What had no date or time to compare with the range was left out.'];
    return this.isEverything || this.hasIncluded
      ? []
      : ['Nothing lies in the time range, which is in UTC.'];
  }

  readonly includes = ({ utcDay, timeOfDayMs }: UtcTime): boolean => {
    const either = this.from ?? this.to;
    if (either === null) return true;
    const day = either.isDated ? utcDay : 0;
    if (day === null || timeOfDayMs === null) {
      this.hasMetUnknownTime = true;
      return false;
    }
    const order = day * ORDER_PER_DAY + timeOfDayMs;
    const from = this.from?.order ?? -Infinity;
    const to = this.to?.order ?? Infinity;
    const isInside = from <= to ? order >= from && order <= to : order >= from || order <= to;
    this.hasIncluded ||= isInside;
    return isInside;
  };
}
