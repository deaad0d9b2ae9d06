import type { TimedBytes } from '../../shared/link/session';
import { encodeBlock, storableMs, type Block } from './block';
import type { Totals } from './statements';

/** A block, and what its session holds once it is stored. */
export interface CutBlock {
  block: Block;
  totals: Totals;
}

const MAX_CHUNKS_PER_BLOCK = 32_768;

class Bytes {
  length = 0;
  private buffer = new Uint8Array(0);

  add(bytes: Uint8Array): void {
    const end = this.length + bytes.length;
    if (end > this.buffer.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.length);
    this.length = end;
  }

  last(byteCount: number): Uint8Array {
    return this.buffer.subarray(this.length - byteCount, this.length);
  }
}

/** Gathers a session's chunks into blocks, in buffers that it reuses: it keeps no object alive. */
export class BlockCutter {
  /** Of all that was added. */
  readonly totals: Totals = { durationMs: 0, bytesReceived: 0, bytesSent: 0 };
  chunkCount = 0;
  private startChunk = 0;
  private readonly timesMs = new Float64Array(MAX_CHUNKS_PER_BLOCK);
  private readonly lengths = new Int32Array(MAX_CHUNKS_PER_BLOCK);
  private readonly sent = new Bytes();
  private readonly received = new Bytes();

  constructor(private readonly blockBytes: number) {}

  /** Copies the bytes. Returns the block that they filled, if any. */
  add({ direction, bytes, atMs }: TimedBytes): CutBlock | null {
    if (bytes.length === 0) return null;
    const { totals, sent, received } = this;
    const isSent = direction === 'in';
    const index = this.chunkCount++ - this.startChunk;
    this.timesMs[index] = totals.durationMs = storableMs(atMs, totals.durationMs);
    this.lengths[index] = isSent ? -bytes.length : bytes.length;
    totals[isSent ? 'bytesSent' : 'bytesReceived'] += bytes.length;
    (isSent ? sent : received).add(bytes);
    const isFull =
      sent.length + received.length >= this.blockBytes || index + 1 === MAX_CHUNKS_PER_BLOCK;
    return isFull ? this.cut() : null;
  }

  /** The unfinished block from `fromChunk` on. It stays open. */
  peek(fromChunk: number): CutBlock | null {
    const startChunk = Math.max(fromChunk, this.startChunk);
    if (startChunk >= this.chunkCount) return null;
    const range = [startChunk - this.startChunk, this.chunkCount - this.startChunk] as const;
    const lengths = this.lengths.subarray(...range);
    const chunks = {
      timesMs: this.timesMs.subarray(...range),
      lengths,
      sent: this.sent.last(lengths.reduce((sum, length) => sum + Math.max(0, -length), 0)),
      received: this.received.last(lengths.reduce((sum, length) => sum + Math.max(0, length), 0)),
    };
    return { block: encodeBlock(chunks, startChunk), totals: { ...this.totals } };
  }

  /** Ends the block, full or not. */
  cut(): CutBlock | null {
    const whole = this.peek(0);
    this.startChunk = this.chunkCount;
    this.sent.length = this.received.length = 0;
    return whole;
  }
}
