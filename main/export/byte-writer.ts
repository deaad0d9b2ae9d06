import { formatDate, type UtcTime } from '../../shared/time';

const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
const COLON = 0x3a;
const POWERS_OF_TEN = Int32Array.from({ length: 10 }, (_, power) => 10 ** power);
const DIGIT_PAIRS = Uint16Array.from(
  { length: 100 },
  (_, n) => ((ZERO + n / 10) << 8) | (ZERO + (n % 10)),
);
const MAX_FAST_WHOLE = 1e9;
/** No number or time takes more. */
const ITEM_BYTES = 32;

const FIRST_BYTES = 64 * 1024;

const encoder = new TextEncoder();

/** Builds output straight in bytes. A string for each cell would cost more than decoding it did. */
export class ByteWriter {
  private buffer = new Uint8Array(FIRST_BYTES);
  private spare = new Uint8Array(FIRST_BYTES);
  private at = 0;
  private date = { utcDay: NaN, text: '' };

  /** All that was written. The view stays good until the next call, so writing can go on meanwhile. */
  take(): Uint8Array {
    const written = this.buffer.subarray(0, this.at);
    [this.buffer, this.spare] = [this.spare, this.buffer];
    this.at = 0;
    return written;
  }

  byte(code: number): void {
    this.room(1)[this.at++] = code;
  }

  bytes(bytes: Uint8Array): void {
    this.room(bytes.length).set(bytes, this.at);
    this.at += bytes.length;
  }

  ascii(text: string): void {
    const buffer = this.room(text.length);
    let { at } = this;
    for (let index = 0; index < text.length; index++) buffer[at++] = text.charCodeAt(index);
    this.at = at;
  }

  /** As UTF-8. */
  text(text: string): void {
    this.at += encoder.encodeInto(text, this.room(text.length * 3).subarray(this.at)).written;
  }

  /** Rounded to at most nine decimals, without trailing zeros. Nothing for an unknown value. */
  number(value: number | null, maxDecimals: number): void {
    if (value === null) return;
    const size = Math.abs(value);
    if (!(size < MAX_FAST_WHOLE)) {
      if (Number.isFinite(value)) this.ascii(String(value));
      return;
    }
    const scale = POWERS_OF_TEN[maxDecimals] ?? 1;
    let whole = size | 0;
    let fraction = ((size - whole) * scale + 0.5) | 0;
    if (fraction === scale) {
      whole++;
      fraction = 0;
    }
    const buffer = this.room(ITEM_BYTES);
    let { at } = this;
    if (value < 0 && (whole | fraction) !== 0) buffer[at++] = MINUS;
    if (whole < 10) buffer[at++] = ZERO + whole;
    else at = putDigits(buffer, at, whole, digitCount(whole));
    if (fraction !== 0) {
      buffer[at] = POINT;
      at = putDigits(buffer, at + 1, fraction, maxDecimals);
      while (buffer[at - 1] === ZERO) at--;
    }
    this.at = at;
  }

  /** The same text as `formatUtc`. Nothing for an unknown time. */
  utc({ utcDay, timeOfDayMs }: UtcTime): void {
    if (timeOfDayMs === null) return;
    if (utcDay !== null) {
      if (utcDay !== this.date.utcDay) this.date = { utcDay, text: formatDate(utcDay) };
      this.ascii(this.date.text);
    }
    const totalMs = timeOfDayMs | 0;
    const minutes = Math.min((totalMs / 60_000) | 0, 1439);
    const secondMs = totalMs - minutes * 60_000;
    const buffer = this.room(ITEM_BYTES);
    const { at } = this;
    buffer[at] = 0x54; // T
    buffer[putDigits(buffer, at + 1, (minutes / 60) | 0, 2)] = COLON;
    buffer[putDigits(buffer, at + 4, minutes % 60, 2)] = COLON;
    buffer[putDigits(buffer, at + 7, (secondMs / 1000) | 0, 2)] = POINT;
    buffer[putDigits(buffer, at + 10, secondMs % 1000, 3)] = 0x5a; // Z
    this.at = at + 14;
  }

  private room(byteCount: number): Uint8Array {
    if (this.at + byteCount > this.buffer.length) this.grow(byteCount);
    return this.buffer;
  }

  private grow(byteCount: number): void {
    const larger = new Uint8Array(2 * (this.at + byteCount));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** Of a number from 10 up. */
function digitCount(whole: number): number {
  if (whole < 1000) return whole < 100 ? 2 : 3;
  let count = 4;
  while (count < 10 && whole >= (POWERS_OF_TEN[count] ?? 0)) count++;
  return count;
}

/** Returns the position after the digits. */
function putDigits(buffer: Uint8Array, start: number, value: number, width: number): number {
  let left = value;
  let at = start + width;
  for (; at - start >= 2; at -= 2) {
    const rest = (left / 100) | 0;
    const pair = DIGIT_PAIRS[left - rest * 100] ?? 0;
    buffer[at - 2] = pair >> 8;
    buffer[at - 1] = pair;
    left = rest;
  }
  if (at > start) buffer[start] = ZERO + left;
  return start + width;
}
