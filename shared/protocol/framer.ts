import { concatBytes } from '../base/bytes';
import { isSkippedFrame, type Frame, type Piece, type Protocol, type RejectReason } from './frame';
import { NEEDS_MORE, NO_FRAME, type Scan } from './frame-scan';
import { CR, DOLLAR, LF, SentenceScanner } from './nmea/framing';
import { MAX_PACKET_BYTES, scanPacket } from './osp/framing';
import { scanCasic, scanRtcm } from './skipped-frames';
import { MAX_UBX_FRAME_BYTES, scanUbx } from './ubx/framing';

const HASH = 0x23;
const TAB = 0x09;

/** No piece is longer, so the framer never holds much more than twice this. */
export const MAX_PIECE_BYTES = Math.max(MAX_PACKET_BYTES, MAX_UBX_FRAME_BYTES);

/** Enough of a chunk to settle all that was held before it. */
const BRIDGE_BYTES = 4 * MAX_PIECE_BYTES;

interface Arrival {
  endOffset: number;
  atMs: number;
}

function isText(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === CR || byte === LF || byte === TAB;
}

function isAllText(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (!isText(bytes[at] ?? 0)) return false;
  return true;
}

function isCheckedFrame(piece: Piece): boolean {
  return piece.kind === 'rejected' ? isSkippedFrame(piece.reason) : piece.checked;
}

/**
 * Cuts a stream that mixes protocols and noise into pieces. Every byte lands in exactly one piece,
 * and the pieces do not depend on how the stream was split into chunks.
 */
export class Framer implements Scan {
  buffer: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(new ArrayBuffer(0));
  isFinal = false;
  private readonly sentences = new SentenceScanner();
  /** The stream offset of `buffer[0]`. */
  private bufferOffset = 0;
  /** Bytes from here to `scanAt` are rejected, and wait for their run to end. */
  private rejectedStart = 0;
  private scanAt = 0;
  /** Set while that run is a broken binary frame, inside which a good frame may still start. */
  private brokenFrame: { reason: RejectReason; endOffset: number } | null = null;
  /** The chunk in which the last piece began, and those after it. */
  private arrival: Arrival = { endOffset: 0, atMs: 0 };
  private readonly laterArrivals: Arrival[] = [];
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

  get isInComment(): boolean {
    return this.line === 'comment';
  }

  get heldByteCount(): number {
    return this.buffer.length - this.rejectedStart;
  }

  /** Pieces keep a view of `chunk`, so the caller must not write to it again. */
  push(chunk: Uint8Array, atMs = 0): void {
    if (chunk.length === 0) return;
    const endOffset = this.bufferOffset + this.buffer.length + chunk.length;
    this.laterArrivals.push({ endOffset, atMs });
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
   * is still on its way. Without this, a false binary header would hold back kilobytes of good frames.
   */
  releaseIdle(): void {
    const { buffer, scanAt } = this;
    const last = scanAt < buffer.length ? splitIntoPieces(buffer.subarray(scanAt)).at(-1) : null;
    if (last === null || (last !== undefined && isCheckedFrame(last))) this.flush();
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
    this.isFinal = isFinal;
    while (this.scanAt < buffer.length) {
      const at = this.scanAt;
      const byte = buffer[at] ?? 0;
      let next = NO_FRAME;
      if (byte === DOLLAR) next = this.sentences.find(this, at);
      else if (byte === 0xa0) next = scanPacket(this, at);
      else if (byte === 0xb5) next = scanUbx(this, at);
      else if (byte === 0xd3) next = scanRtcm(this, at);
      else if (byte === 0xba) next = scanCasic(this, at);
      if (next === NEEDS_MORE) return;
      if (next === NO_FRAME) {
        this.passOver(byte);
        if (this.line === 'comment' || this.line === 'other') this.passOverPlainText();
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

  /** Runs on over text that changes nothing: it can neither start a frame nor end a line or a run. */
  private passOverPlainText(): void {
    if (this.brokenFrame !== null) return;
    const { buffer } = this;
    const limit = Math.min(buffer.length, this.rejectedStart + MAX_PIECE_BYTES - 1);
    let at = this.scanAt;
    for (; at < limit; at++) {
      const byte = buffer[at] ?? 0;
      if (byte < 0x20 || byte >= 0x7f || byte === DOLLAR) break;
    }
    this.scanAt = at;
  }

  breakFrame(start: number, reason: RejectReason, end = Infinity): number {
    if (this.brokenFrame === null || this.brokenFrame.endOffset === Infinity) {
      this.endRejectedRun(start);
      this.brokenFrame = { reason, endOffset: this.bufferOffset + end };
    }
    return NO_FRAME;
  }

  rejectWhole(start: number, end: number, reason: RejectReason): number {
    this.endRejectedRun(start);
    this.reject(end, reason);
    return end;
  }

  accept(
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
    const reason =
      this.brokenFrame?.reason ??
      (isAllText(this.buffer, this.rejectedStart, end) ? 'text' : 'noise');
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
    while (this.arrival.endOffset <= offset)
      this.arrival = this.laterArrivals.shift() ?? { endOffset: offset + 1, atMs: 0 };
    return this.arrival.atMs;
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
