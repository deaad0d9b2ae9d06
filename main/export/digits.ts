import { formatDate, type UtcTime } from '../../shared/gnss/time';

// Each function writes at `at` and returns where it ended. Digits go three at a step, in one word,
// so up to three bytes past that end are spoiled.

const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
const COLON = 0x3a;
const LETTER_T = 0x54;
const LETTER_Z = 0x5a;
const POWERS_OF_TEN = Int32Array.from({ length: 10 }, (_, power) => 10 ** power);
const MAX_FAST_WHOLE = 1e9;

/** Three characters, the first in the lowest byte, and in the top byte how many of them count. */
function tableOf(textOf: (group: number) => string, countOf: (text: string) => number): Int32Array {
  return Int32Array.from({ length: 1000 }, (_, group) => {
    const text = textOf(group);
    const characters = text.charCodeAt(0) | (text.charCodeAt(1) << 8) | (text.charCodeAt(2) << 16);
    return characters | (countOf(text) << 24);
  });
}

const WITHOUT_LEADING_ZEROS = tableOf(String, (text) => text.length);
const WITHOUT_TRAILING_ZEROS = tableOf(
  (group) => String(1000 + group).slice(1),
  (text) => (text.charCodeAt(2) !== ZERO ? 3 : text.charCodeAt(1) !== ZERO ? 2 : 1),
);

function putGroup(view: DataView, at: number, table: Int32Array, group: number): number {
  const entry = table[group] ?? 0;
  view.setInt32(at, entry, true);
  return at + (entry >> 24);
}

function putThreeDigits(view: DataView, at: number, group: number): number {
  view.setInt32(at, WITHOUT_TRAILING_ZEROS[group] ?? 0, true);
  return at + 3;
}

/** Two digits and the character that follows them. */
function putPair(view: DataView, at: number, pair: number, nextCode: number): number {
  const digits = ((WITHOUT_TRAILING_ZEROS[pair] ?? 0) >> 8) & 0xffff;
  view.setInt32(at, digits | (nextCode << 16), true);
  return at + 3;
}

function putWhole(view: DataView, at: number, whole: number): number {
  return whole < 1000
    ? putGroup(view, at, WITHOUT_LEADING_ZEROS, whole)
    : putThousands(view, at, whole);
}

function putThousands(view: DataView, at: number, whole: number): number {
  const thousands = (whole / 1000) | 0;
  return putThreeDigits(view, putWhole(view, at, thousands), whole - thousands * 1000);
}

/** The point and up to nine decimals, without trailing zeros. `billionths` is not 0. */
function putFraction(view: DataView, start: number, billionths: number): number {
  view.setUint8(start, POINT);
  let at = start + 1;
  for (let left = billionths; ;) {
    const group = (left / 1_000_000) | 0;
    left = ((left - group * 1_000_000) * 1000) | 0;
    const end = putGroup(view, at, WITHOUT_TRAILING_ZEROS, group);
    if (left === 0) return end;
    at += 3;
  }
}

export function putAscii(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++)
    view.setUint8(at + index, text.charCodeAt(index));
  return at + text.length;
}

export function putNumber(
  view: DataView,
  start: number,
  value: number,
  maxDecimals: number,
): number {
  const size = Math.abs(value);
  if (!(size < MAX_FAST_WHOLE)) {
    return Number.isFinite(value) ? putAscii(view, start, String(value)) : start;
  }
  const scale = POWERS_OF_TEN[maxDecimals] ?? 1;
  let whole = size | 0;
  let fraction = ((size - whole) * scale + 0.5) | 0;
  if (fraction === scale) {
    whole++;
    fraction = 0;
  }
  let at = start;
  if (value < 0 && (whole | fraction) !== 0) view.setUint8(at++, MINUS);
  at = putWhole(view, at, whole);
  if (fraction === 0) return at;
  return putFraction(view, at, Math.imul(fraction, POWERS_OF_TEN[9 - maxDecimals] ?? 1));
}

/** The point and three decimals, and how many of the four count. None does where all are 0. */
const THOUSANDTHS = WITHOUT_TRAILING_ZEROS.map((entry) => (entry << 8) | POINT);
const THOUSANDTHS_LENGTH = WITHOUT_TRAILING_ZEROS.map((entry, group) => group && 1 + (entry >> 24));

/** What `numberSource` uses. */
export const NUMBER_HELPERS = {
  WITHOUT_LEADING_ZEROS,
  THOUSANDTHS,
  THOUSANDTHS_LENGTH,
  putFraction,
  putNumber,
  putThousands,
};

/** Source text that does `at = putNumber(view, at, cell, maxDecimals)`, for most cells without a call. */
export function numberSource(maxDecimals: number): string {
  const scale = 10 ** maxDecimals;
  const fractionSource =
    maxDecimals > 3
      ? `if (fraction !== 0) at = putFraction(view, at, Math.imul(fraction, ${1e9 / scale}));`
      : `fraction = Math.imul(fraction, ${1000 / scale});
        view.setInt32(at, THOUSANDTHS[fraction], true); at = (at + THOUSANDTHS_LENGTH[fraction]) | 0;`;
  return `const size = Math.abs(cell);
    if (size < ${MAX_FAST_WHOLE}) {
      let whole = size | 0, fraction = ((size - whole) * ${scale} + 0.5) | 0;
      const carry = +(fraction === ${scale});
      whole += carry; fraction &= carry - 1;
      view.setUint8(at, ${MINUS}); at = (at + ((cell < 0) & ((whole | fraction) !== 0))) | 0;
      if (whole < 1000) {
        const digits = WITHOUT_LEADING_ZEROS[whole];
        view.setInt32(at, digits, true); at = (at + (digits >> 24)) | 0;
      } else at = putThousands(view, at, whole);
      ${fractionSource}
    } else at = putNumber(view, at, cell, ${maxDecimals});`;
}

const lastDate = { utcDay: NaN, text: new DataView(new ArrayBuffer(12)) };

function putDate(view: DataView, at: number, utcDay: number): number {
  const { text } = lastDate;
  if (utcDay !== lastDate.utcDay) {
    lastDate.utcDay = utcDay;
    putAscii(text, 0, formatDate(utcDay));
  }
  view.setInt32(at, text.getInt32(0, true), true);
  view.setInt32(at + 4, text.getInt32(4, true), true);
  view.setInt32(at + 8, text.getInt32(8, true), true);
  return at + 10;
}

export function putUtc(view: DataView, start: number, { utcDay, timeOfDayMs }: UtcTime): number {
  if (timeOfDayMs === null) return start;
  let at = utcDay === null ? start : putDate(view, start, utcDay);
  const totalMs = timeOfDayMs | 0;
  const minutes = Math.min((totalMs / 60_000) | 0, 1439);
  const secondMs = totalMs - minutes * 60_000;
  view.setUint8(at, LETTER_T);
  at = putPair(view, at + 1, (minutes / 60) | 0, COLON);
  at = putPair(view, at, minutes % 60, COLON);
  at = putPair(view, at, (secondMs / 1000) | 0, POINT);
  at = putThreeDigits(view, at, secondMs % 1000);
  view.setUint8(at, LETTER_Z);
  return at + 1;
}
