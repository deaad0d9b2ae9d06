import { dayOfDate, formatDate, formatTimeOfDay, timeOfDayMsOf } from '../../gnss/time';
import { FieldRefusal, requireText, type Cursor, type FieldValue } from '../field';
import { nullable, type Reading } from './fields';
import { LastReading } from './last-reading';
import { scanNumber, unreadable } from './scan';
import { SIX_DIGITS } from './shortcuts';

/**
 * Like `scanNumber`, for up to six digits before any point. A spreadsheet drops the leading zeros,
 * so only a short number that still has one is broken.
 */
function scanSixDigits(cursor: Cursor): number {
  const { bytes, at: start } = cursor;
  const value = scanNumber(cursor);
  if (Number.isNaN(value)) return NaN;
  const length = cursor.at - 1 - start;
  const first = bytes[start] ?? 0;
  const hasSix = length === 6 ? Number.isInteger(value) : length > 6 && bytes[start + 6] === 0x2e;
  if (hasSix && first >= 0x30) return value;
  if (value < 100_000 && (first > 0x30 || (first === 0x30 && value < 1))) return value;
  unreadable();
  return NaN;
}

function readingSixDigits(convert: (packed: number) => string | null): Reading<string | null> {
  return {
    read: (cursor) => convert(scanSixDigits(cursor)),
    shortcut: { scan: [SIX_DIGITS], convert },
    last: new LastReading(),
  };
}

function partsOf(value: FieldValue, pattern: RegExp, form: string): string[] {
  const match = pattern.exec(requireText(value));
  if (match === null) throw new FieldRefusal(`must be written ${form}`);
  return match.slice(1);
}

const digitAt = (text: string, at: number): number => text.charCodeAt(at) - 0x30;
const pairAt = (text: string, at: number): number => digitAt(text, at) * 10 + digitAt(text, at + 1);

/** Reads a decoded `utcTime`. */
export function timeOfDayMsOfText(text: string): number {
  const seconds = (pairAt(text, 0) * 60 + pairAt(text, 3)) * 60 + pairAt(text, 6);
  return seconds * 1000 + pairAt(text, 9) * 10 + digitAt(text, 11);
}

let lastDate = { day: NaN, text: '' };

/** Reads a decoded `utcDate`. */
export function dayOfText(text: string): number | null {
  if (text === lastDate.text) return lastDate.day;
  return dayOfDate(pairAt(text, 0) * 100 + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
}

function timeText(packed: number): string | null {
  if (Number.isNaN(packed)) return null;
  const whole = packed | 0;
  // Digits past the millisecond are cut, since rounding could reach the next minute.
  const secondMs = (whole % 100) * 1000 + Math.floor((packed - whole) * 1000 + 1e-4);
  const timeOfDayMs = timeOfDayMsOf((whole / 10_000) | 0, ((whole / 100) | 0) % 100, secondMs);
  return timeOfDayMs === null ? unreadable() : formatTimeOfDay(timeOfDayMs);
}

export const utcTime = nullable(
  { label: 'UTC time', kind: 'text', wireType: 'hhmmss.sss' },
  readingSixDigits(timeText),
  (value) => partsOf(value, /^(\d\d):(\d\d):(\d\d\.\d{3})$/, 'hh:mm:ss.sss').join(''),
);

function dateText(year: number, month: number, dayOfMonth: number): string | null {
  const day = month <= 12 && dayOfMonth <= 31 ? dayOfDate(year, month, dayOfMonth) : null;
  if (day === null) return null;
  if (day !== lastDate.day) lastDate = { day, text: formatDate(day) };
  return lastDate.text;
}

const fullYear = (year: number): number => (year >= 100 ? year : year + (year >= 80 ? 1900 : 2000));

function dateParts(value: FieldValue): string[] {
  return partsOf(value, /^(\d{4})-(\d\d)-(\d\d)$/, 'yyyy-mm-dd').reverse();
}

function shortDateText(packed: number): string | null {
  // Some receivers write zeros until they know the date.
  if (packed === 0 || !Number.isInteger(packed)) return null;
  const [day, month] = [(packed / 10_000) | 0, ((packed / 100) | 0) % 100];
  return dateText(fullYear(packed % 100), month, day) ?? unreadable();
}

export const shortDate = nullable(
  { label: 'UTC date', kind: 'text', wireType: 'ddmmyy', note: 'Years run from 1980 to 2079.' },
  readingSixDigits(shortDateText),
  (value) => {
    const [day = '', month = '', year = ''] = dateParts(value);
    if (year < '1980' || year > '2079') throw new FieldRefusal('must be from 1980 to 2079');
    return day + month + year.slice(2);
  },
);

export const longDate = nullable(
  { label: 'UTC date', kind: 'text', wireType: 'dd,mm,yyyy' },
  {
    read(cursor) {
      const day = scanNumber(cursor);
      const month = scanNumber(cursor);
      return dateText(fullYear(scanNumber(cursor)), month, day);
    },
  },
  (value) => dateParts(value).join(','),
  3,
);
