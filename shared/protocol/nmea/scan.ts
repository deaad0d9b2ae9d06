import { toLatin1 } from '../../base/bytes';
import type { Cursor } from '../field';

// Each function reads one field straight from the bytes, and leaves the cursor after its comma.

const COMMA = 0x2c;
const POINT = 0x2e;
const MINUS = 0x2d;
const PLUS = 0x2b;
const ZERO = 0x30;
const NINE = 0x39;
const MAX_COUNT = 99_999;
const MAX_DIVISOR = 1e12;

/** Counts the fields that held something, but nothing valid. A caller sets it to 0 and reads it. */
export const unreadableFields = { count: 0 };

export function unreadable(): null {
  unreadableFields.count++;
  return null;
}

/** Returns where the field ended. */
export function skipField(cursor: Cursor): number {
  const { bytes, end } = cursor;
  let at = cursor.at;
  while (at < end && bytes[at] !== COMMA) at++;
  cursor.at = at + 1;
  return at;
}

/** Some receivers pad a field with spaces, and a spreadsheet may write an exponent. */
function scanOddNumber(cursor: Cursor): number {
  const text = scanText(cursor)?.trim() ?? '';
  if (/^[-+]?\d{1,12}(?:\.\d*)?(?:E-\d\d)?$/.test(text)) return Number(text);
  if (text !== '') unreadable();
  return NaN;
}

/** NaN for a field that is empty, missing or not a number. */
export function scanNumber(cursor: Cursor): number {
  const { bytes, end } = cursor;
  let at = cursor.at;
  const first = at < end ? bytes[at] : COMMA;
  if (first === MINUS || first === PLUS) at++;
  let digits = 0;
  let digitCount = 0;
  let divisor = 0;
  for (; at < end; at++) {
    const byte = bytes[at] ?? COMMA;
    const digit = byte - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (divisor >= MAX_DIVISOR) continue;
      digits = digits * 10 + digit;
      divisor *= 10;
      digitCount++;
    } else if (byte === COMMA) {
      break;
    } else if (byte === POINT && divisor === 0) {
      divisor = 1;
    } else {
      return scanOddNumber(cursor);
    }
  }
  if (digits > 1e21) return scanOddNumber(cursor);
  cursor.at = at + 1;
  if (digitCount === 0) return NaN;
  const value = divisor > 1 ? digits / divisor : digits;
  return first === MINUS ? 0 - value : value;
}

/** `scanNumber` with null for NaN, and quicker for the small whole numbers that most fields are. */
export function scanCount(cursor: Cursor): number | null {
  const { bytes, at: start, end } = cursor;
  let value = 0;
  let at = start;
  for (; at < end; at++) {
    const byte = bytes[at] ?? COMMA;
    if (byte === COMMA) break;
    if (byte < ZERO || byte > NINE || value > MAX_COUNT) return orNull(scanNumber(cursor));
    value = value * 10 + byte - ZERO;
  }
  cursor.at = at + 1;
  return at === start ? null : value;
}

const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);

/** The character code of a field of one character, or else 0. */
export function scanLetter(cursor: Cursor): number {
  const start = cursor.at;
  return skipField(cursor) - start === 1 ? (cursor.bytes[start] ?? 0) : 0;
}

export function scanText(cursor: Cursor): string | null {
  const start = cursor.at;
  const end = skipField(cursor);
  return end > start ? toLatin1(cursor.bytes, start, end) : null;
}
