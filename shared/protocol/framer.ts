import { concatBytes, toLatin1 } from '../base/bytes';
import type { Frame, Piece, Protocol, RejectReason } from './frame';
import { MAX_SENTENCE_BYTES, readAddress, startsLikeAddress } from './nmea/sentence';
import { UncheckedSentences } from './nmea/unchecked';
import {
  hasSubId,
  HEADER_BYTES,
  MAX_RECEIVED_PAYLOAD_BYTES,
  ospId,
  TRAILER_BYTES,
} from './osp/packet';
import { scanBody, sumOfBytes } from './wide-scans';

const DOLLAR = 0x24;
const HASH = 0x23;
const STAR = 0x2a;
const COMMA = 0x2c;
const TAB = 0x09;
const CR = 0x0d;
const LF = 0x0a;

/** No piece is longer, so the framer never holds much more than twice this. */
export const MAX_PIECE_BYTES = HEADER_BYTES + MAX_RECEIVED_PAYLOAD_BYTES + TRAILER_BYTES;

/** Enough of a chunk to settle all that was held before it. */
const BRIDGE_BYTES = 4 * MAX_PIECE_BYTES;

/** What a scan returns in place of the position to go on from. */
const NEEDS_MORE = -1;
const NO_FRAME = -2;

/** Negative for what is no hex digit, even after adding another digit. */
function hexValue(byte = 0): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = byte | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -256;
}

function isText(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === CR || byte === LF || byte === TAB;
}

/**
 * Cuts a stream that mixes NMEA, OSP and noise into pieces. Every byte lands in exactly one piece,
 * and the pieces do not depend on how the stream was split into chunks.
 */
export class Framer {
  private buffer: Uint8Array = new Uint8Array(0);
  private view: DataView = new DataView(new ArrayBuffer(0));
  /** The stream offset of `buffer[0]`. */
  private bufferOffset = 0;
  /** Bytes from here to `scanAt` are rejected, and wait for their run to end. */
  private rejectedStart = 0;
  private scanAt = 0;
  /** Set while that run is a broken OSP frame, inside which a good frame may still start. */
  private brokenFrame: { reason: RejectReason; endOffset: number } | null = null;
  /** The chunks that still hold unreported bytes, oldest first. */
  private readonly arrivals: { endOffset: number; atMs: number }[] = [];
  private readonly unchecked = new UncheckedSentences();
  private hasSeenNmeaChecksum = false;
  /**
   * A line that starts with `#` and a space is a comment. Without the space, one byte of noise
   * could make a real sentence pass for a quoted one.
   */
  private line: 'start' | 'hash' | 'comment' | 'other' = 'start';

  constructor(
    private readonly onPiece: (piece: Piece) => void,
    startOffset = 0,
  ) {
    this.bufferOffset = startOffset;
  }

  get heldByteCount(): number {
    return this.buffer.length - this.rejectedStart;
  }

  /** Pieces keep a view of `chunk`, so the caller must not write to it again. */
  push(chunk: Uint8Array, atMs = 0): void {
    if (chunk.length === 0) return;
    const endOffset = this.bufferOffset + this.buffer.length + chunk.length;
    this.arrivals.push({ endOffset, atMs });
    if (this.heldByteCount === 0) {
      this.scanOnIn(chunk);
      return;
    }
    // Only the start of a large chunk is copied, to join it to what is held.
    const bridge = chunk.subarray(0, BRIDGE_BYTES);
    this.scanOnIn(concatBytes([this.buffer.subarray(this.rejectedStart), bridge]));
    if (chunk.length > BRIDGE_BYTES)
      this.scanOnIn(chunk.subarray(BRIDGE_BYTES - this.heldByteCount));
  }

  /** Reports all that is held: at the end of the input, or at a gap after which it goes on. */
  flush(): void {
    this.scan(true);
    this.endRejectedRun(this.buffer.length);
  }

  /**
   * For a live line that has gone quiet. Reports what is held, unless that could cut a frame which
   * is still on its way. Without this, a false OSP header would hold back 2 kB of good frames.
   */
  releaseIdle(): void {
    const { buffer, scanAt } = this;
    const last = scanAt < buffer.length ? splitIntoPieces(buffer.subarray(scanAt)).at(-1) : null;
    if (last === null || (last !== undefined && last.kind !== 'rejected' && last.checked)) {
      this.flush();
    }
  }

  /** `bytes` begin with those that are held. */
  private scanOnIn({ buffer, byteOffset, length }: Uint8Array): void {
    // A plain view, so that the scanning code meets one array type and never Node's Buffer.
    this.buffer = new Uint8Array(buffer, byteOffset, length);
    this.view = new DataView(buffer, byteOffset, length);
    this.bufferOffset += this.rejectedStart;
    this.scanAt -= this.rejectedStart;
    this.rejectedStart = 0;
    this.scan(false);
  }

  private scan(isFinal: boolean): void {
    const { buffer } = this;
    while (this.scanAt < buffer.length) {
      const at = this.scanAt;
      const byte = buffer[at] ?? 0;
      let next = NO_FRAME;
      if (byte === DOLLAR) next = this.scanSentence(at, isFinal);
      else if (byte === 0xa0) next = this.scanPacket(at, isFinal);
      if (next === NEEDS_MORE) return;
      if (next === NO_FRAME) {
        this.passOver(byte);
      } else {
        this.scanAt = next;
        const last = buffer[next - 1];
        if (last === LF || last === CR) this.line = 'start';
        else if (byte !== DOLLAR || this.line !== 'comment') this.line = 'other';
      }
    }
  }

  /** Adds a byte that starts no frame to the rejected run. */
  private passOver(byte: number): void {
    if (byte === LF || byte === CR) this.line = 'start';
    else if (byte < 0x20 && byte !== TAB) this.line = 'other';
    else if (this.line === 'start' && byte > 0x20) this.line = byte === HASH ? 'hash' : 'other';
    else if (this.line === 'hash' && byte !== HASH) this.line = byte > 0x20 ? 'other' : 'comment';
    const end = ++this.scanAt;
    const endsFrame = this.brokenFrame?.endOffset === this.bufferOffset + end;
    if (endsFrame || end - this.rejectedStart >= MAX_PIECE_BYTES) this.endRejectedRun(end);
  }

  private scanPacket(start: number, isFinal: boolean): number {
    const { buffer } = this;
    const available = buffer.length - start;
    if (available < 2) return isFinal ? NO_FRAME : NEEDS_MORE;
    if (buffer[start + 1] !== 0xa2) return NO_FRAME;
    if (available < HEADER_BYTES) return isFinal ? this.breakFrame(start, 'truncated') : NEEDS_MORE;
    const length = ((buffer[start + 2] ?? 0) << 8) | (buffer[start + 3] ?? 0);
    if (length < 1 || length > MAX_RECEIVED_PAYLOAD_BYTES) return this.breakFrame(start, 'length');
    const payloadStart = start + HEADER_BYTES;
    const payloadEnd = payloadStart + length;
    const end = payloadEnd + TRAILER_BYTES;
    if (end > buffer.length) return isFinal ? this.breakFrame(start, 'truncated') : NEEDS_MORE;
    if (buffer[end - 2] !== 0xb0 || buffer[end - 1] !== 0xb3)
      return this.breakFrame(start, 'length');
    const checksum = ((buffer[payloadEnd] ?? 0) << 8) | (buffer[payloadEnd + 1] ?? 0);
    if (checksum !== sumOfBytes(this.view, payloadStart, payloadEnd)) {
      return this.breakFrame(start, 'checksum', end);
    }
    const mid = buffer[payloadStart] ?? 0;
    const sid = length > 1 && hasSubId(mid) ? buffer[payloadStart + 1] : undefined;
    const fieldsStart = payloadStart + (sid === undefined ? 1 : 2);
    return this.accept('osp', ospId(mid, sid), '', start, end, fieldsStart, payloadEnd, true);
  }

  private breakFrame(start: number, reason: RejectReason, end = Infinity): number {
    if (this.brokenFrame === null || this.brokenFrame.endOffset === Infinity) {
      this.endRejectedRun(start);
      this.brokenFrame = { reason, endOffset: this.bufferOffset + end };
    }
    return NO_FRAME;
  }

  private scanSentence(start: number, isFinal: boolean): number {
    const { buffer } = this;
    const limit = Math.min(buffer.length, start + MAX_SENTENCE_BYTES);
    const body = scanBody(this.view, start + 1, limit);
    const checksum = body & 0xff;
    const bodyEnd = start + 1 + (body >> 8);
    const isTooLong = bodyEnd - start >= MAX_SENTENCE_BYTES;
    if (bodyEnd === buffer.length && !isFinal && !isTooLong) return NEEDS_MORE;
    const address = readAddress(buffer, start + 1, bodyEnd);
    if (address === null && !startsLikeAddress(buffer, start + 1)) return NO_FRAME;
    const isQuoted = this.line === 'comment';
    if (isTooLong) {
      return address === null || isQuoted
        ? NO_FRAME
        : this.rejectSentence(start, bodyEnd, 'length');
    }

    const checked = buffer[bodyEnd] === STAR;
    let textEnd = bodyEnd;
    let stated = -1;
    if (checked) {
      if (bodyEnd + 3 > buffer.length && !isFinal) return NEEDS_MORE;
      stated = hexValue(buffer[bodyEnd + 1]) * 16 + hexValue(buffer[bodyEnd + 2]);
      textEnd += stated < 0 ? 1 : 3;
    }
    let end = textEnd;
    if (end < buffer.length && buffer[end] === CR) end++;
    if (end === buffer.length && !isFinal) return NEEDS_MORE;
    if (end < buffer.length && buffer[end] === LF) end++;

    if (isQuoted && stated !== checksum) return NO_FRAME;
    if (stated >= 0 && stated !== checksum) return this.rejectSentence(start, end, 'checksum');
    if (address === null) return NO_FRAME;

    const { id, talker } = address;
    const addressEnd = start + 1 + address.length;
    const hasComma = addressEnd === bodyEnd || buffer[addressEnd] === COMMA;
    const fieldsStart = addressEnd + (hasComma ? 1 : 0);
    let fieldsEnd = bodyEnd;
    if (checked) {
      if (stated < 0) return this.rejectSentence(start, end, 'truncated');
      this.hasSeenNmeaChecksum ||= !isQuoted;
      this.unchecked.forget(id);
    } else {
      const text = toLatin1(buffer, fieldsStart, bodyEnd).trimEnd();
      fieldsEnd = fieldsStart + text.length;
      if (!this.unchecked.isWhole(id, text, end > textEnd, this.hasSeenNmeaChecksum)) {
        return this.rejectSentence(start, end, 'truncated');
      }
    }
    return this.accept('nmea', id, talker, start, end, fieldsStart, fieldsEnd, checked);
  }

  /** No other frame can start inside a sentence, so all of it goes at once. */
  private rejectSentence(start: number, end: number, reason: RejectReason): number {
    this.endRejectedRun(start);
    this.reject(end, reason);
    return end;
  }

  private accept(
    kind: Protocol,
    id: string,
    talker: string,
    start: number,
    end: number,
    fieldsStart: number,
    fieldsEnd: number,
    checked: boolean,
  ): number {
    if (start > this.rejectedStart) this.endRejectedRun(start);
    const { buffer } = this;
    const offset = this.bufferOffset + start;
    const atMs = this.arrivalOf(offset);
    this.rejectedStart = end;
    this.onPiece({
      kind,
      buffer,
      start,
      end,
      offset,
      atMs,
      id,
      talker,
      fieldsStart,
      fieldsEnd,
      checked,
      quoted: kind === 'nmea' && this.line === 'comment',
    });
    return end;
  }

  private endRejectedRun(end: number): void {
    if (end === this.rejectedStart) return;
    const run = this.buffer.subarray(this.rejectedStart, end);
    const reason = this.brokenFrame?.reason ?? (run.every(isText) ? 'text' : 'noise');
    this.brokenFrame = null;
    this.reject(end, reason);
  }

  private reject(end: number, reason: RejectReason): void {
    const { buffer, rejectedStart: start } = this;
    const offset = this.bufferOffset + start;
    this.rejectedStart = end;
    this.onPiece({
      kind: 'rejected',
      buffer,
      start,
      end,
      offset,
      atMs: this.arrivalOf(offset),
      reason,
    });
  }

  private arrivalOf(offset: number): number {
    const { arrivals } = this;
    while (arrivals[0] !== undefined && arrivals[0].endOffset <= offset) arrivals.shift();
    return arrivals[0]?.atMs ?? 0;
  }
}

/** Frames a whole input at once. */
export function splitIntoPieces(bytes: Uint8Array, atMs = 0): Piece[] {
  const pieces: Piece[] = [];
  const framer = new Framer((piece) => pieces.push(piece));
  framer.push(bytes, atMs);
  framer.flush();
  return pieces;
}

/** The frame that these bytes are, if they are exactly one. */
export function asFrame(bytes: Uint8Array): Frame | null {
  const [first, second] = splitIntoPieces(bytes);
  return first === undefined || first.kind === 'rejected' || second !== undefined ? null : first;
}
