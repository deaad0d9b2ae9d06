import { toLatin1 } from '../../base/bytes';
import type { Cursor } from '../field';

// Each function reads one field straight from the bytes, and leaves the cursor after its comma.

const COMMA = 0x2c;
const POINT = 0x2e;
const MINUS = 0x2d;
const PLUS = 0x2b;
const ZERO = 0x30;
const MAX_PLAIN_DIGITS = 9;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_PLAIN_DIGITS + 1 }, (_, n) => 10 ** n);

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

/** Some receivers give very many digits or pad with spaces, and a spreadsheet may write an exponent. */
function scanOddNumber(cursor: Cursor): number {
  const text = scanText(cursor)?.trim() ?? '';
  if (/^[-+]?(?:\d{1,21}(?:\.\d*)?|\.\d+)(?:E-\d\d)?$/.test(text)) return Number(text) + 0;
  if (text !== '') unreadable();
  return NaN;
}

/** NaN for a field that is empty, missing or not a number. */
export function scanNumber(cursor: Cursor): number {
  const { bytes, end } = cursor;
  let at = cursor.at;
  const first = at < end ? bytes[at] : COMMA;
  if (first === MINUS || first === PLUS) at++;
  // The digits before the point and after it are gathered apart, so that each fits 32 bits.
  const wholeStart = at;
  let whole = 0;
  let digit = 0;
  for (; at < end && (digit = (bytes[at] ?? 0) - ZERO) >>> 0 <= 9; at++)
    whole = (Math.imul(whole, 10) + digit) | 0;
  const wholeDigits = at - wholeStart;
  let fraction = 0;
  let decimals = 0;
  if (at < end && digit === POINT - ZERO) {
    for (at++; at < end && (digit = (bytes[at] ?? 0) - ZERO) >>> 0 <= 9; at++, decimals++)
      fraction = (Math.imul(fraction, 10) + digit) | 0;
  }
  const isOver = at >= end || digit === COMMA - ZERO;
  if (!isOver || wholeDigits > MAX_PLAIN_DIGITS || decimals > MAX_PLAIN_DIGITS)
    return scanOddNumber(cursor);
  cursor.at = at + 1;
  if (wholeDigits + decimals === 0) return NaN;
  const divisor = POWERS_OF_TEN[decimals] ?? 1;
  const value = (whole * divisor + fraction) / divisor;
  return first === MINUS ? 0 - value : value;
}

/** The character code of a field of one character, or else 0. */
export function scanLetter(cursor: Cursor): number {
  const start = cursor.at;
  return skipField(cursor) - start === 1 ? (cursor.bytes[start] ?? 0) : 0;
}

export function scanText(cursor: Cursor): string | null {
  const start = cursor.at;
  const end = skipField(cursor);
  return end <= start ? null : toLatin1(cursor.bytes, start, end);
}
