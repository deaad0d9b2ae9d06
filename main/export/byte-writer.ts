import type { UtcTime } from '../../shared/gnss/time';
import { putAscii, putNumber, putUtc } from './digits';
import type { Cell, PutRow } from './rows';

/** No number, time or word takes more, with its separator and the bytes that writing it spoils. */
const ITEM_BYTES = 32;

const FIRST_BYTES = 64 * 1024;

const encoder = new TextEncoder();

/** Builds output straight in bytes. A string for each cell would cost more than decoding it did. */
export class ByteWriter {
  private buffer = new Uint8Array(FIRST_BYTES);
  private view = new DataView(this.buffer.buffer);
  private spare = new Uint8Array(FIRST_BYTES);
  private at = 0;

  /** All that was written. The view stays good until the next call, so writing can go on meanwhile. */
  take(): Uint8Array {
    const written = this.buffer.subarray(0, this.at);
    const { spare } = this;
    this.spare = this.buffer;
    this.writeInto(spare);
    this.at = 0;
    return written;
  }

  bytes(bytes: Uint8Array): void {
    this.room(bytes.length).set(bytes, this.at);
    this.at += bytes.length;
  }

  ascii(text: string): void {
    this.room(text.length);
    this.at = putAscii(this.view, this.at, text);
  }

  /** As UTF-8. */
  text(text: string): void {
    this.at += encoder.encodeInto(text, this.room(text.length * 3).subarray(this.at)).written;
  }

  /** Rounded to at most nine decimals, without trailing zeros. Nothing for an unknown value. */
  number(value: number | null, maxDecimals: number): void {
    if (value === null) return;
    this.room(ITEM_BYTES);
    this.at = putNumber(this.view, this.at, value, maxDecimals);
  }

  /** The same text as `formatUtc`. Nothing for an unknown time. */
  utc(time: UtcTime): void {
    this.room(ITEM_BYTES);
    this.at = putUtc(this.view, this.at, time);
  }

  row(put: PutRow, cells: readonly Cell[], columnCount: number): void {
    this.room(columnCount * ITEM_BYTES);
    this.at = put(this.view, this.at, cells);
  }

  private room(byteCount: number): Uint8Array {
    if (this.at + byteCount > this.buffer.length) this.grow(byteCount);
    return this.buffer;
  }

  private grow(byteCount: number): void {
    const larger = new Uint8Array(2 * (this.at + byteCount));
    larger.set(this.buffer);
    this.writeInto(larger);
  }

  private writeInto(buffer: Uint8Array<ArrayBuffer>): void {
    this.buffer = buffer;
    this.view = new DataView(buffer.buffer);
  }
}
