import type { TimedBytes } from '../../shared/session';
import { encodeBlock, storableMs, type Block } from './block';
import type { Totals } from './statements';

/** A block, and what its session holds once it is stored. */
export interface CutBlock {
  block: Block;
  totals: Totals;
}

/** Gathers a session's chunks into blocks. */
export class BlockCutter {
  /** Of all that was added. */
  readonly totals: Totals = { durationMs: 0, bytesReceived: 0, bytesSent: 0 };
  private chunks: TimedBytes[] = [];
  private heldBytes = 0;
  private startChunk = 0;

  constructor(private readonly blockBytes: number) {}

  get chunkCount(): number {
    return this.startChunk + this.chunks.length;
  }

  /** Keeps a view of the bytes. Returns the block that they filled, if any. */
  add({ direction, bytes, atMs }: TimedBytes): CutBlock | null {
    if (bytes.length === 0) return null;
    const { totals } = this;
    totals.durationMs = storableMs(atMs, totals.durationMs);
    totals[direction === 'in' ? 'bytesSent' : 'bytesReceived'] += bytes.length;
    this.chunks.push({ direction, bytes, atMs: totals.durationMs });
    this.heldBytes += bytes.length;
    return this.heldBytes >= this.blockBytes ? this.cut() : null;
  }

  /** The unfinished block from `fromChunk` on. It stays open. */
  peek(fromChunk: number): CutBlock | null {
    const startChunk = Math.max(fromChunk, this.startChunk);
    const chunks = this.chunks.slice(startChunk - this.startChunk);
    if (chunks.length === 0) return null;
    return { block: encodeBlock(chunks, startChunk), totals: { ...this.totals } };
  }

  /** Ends the block, full or not. */
  cut(): CutBlock | null {
    const whole = this.peek(0);
    this.startChunk = this.chunkCount;
    this.chunks = [];
    this.heldBytes = 0;
    return whole;
  }
}
