import type { Mark } from '../../shared/link/status';
import type { TimedBytes } from '../../shared/link/session';
import { storableMs, type Block } from './block';
import { BlockCutter, type CutBlock } from './block-cutter';
import {
  deleteBlocksWithin,
  insertBlock,
  insertMark,
  updateSession,
  type Totals,
} from './statements';
import type { Statement } from './writer-thread';

const BLOCK_BYTES = 32 * 2 ** 10;
const BLOCKS_PER_TRANSACTION = 32;

/** About 24 minutes at 115200 baud, or 9 hours at 4800. */
export const MAX_BACKLOG_BYTES = 16 * 2 ** 20;
const MAX_BACKLOG_MARKS = 10_000;

function sizeOf({ stamps, sent, received }: Block): number {
  return stamps.length + sent.length + received.length;
}

/**
 * What a recording has not stored yet. Each write stores the newest chunks as a small block; when
 * a whole block has filled, it replaces those. So frequent writes cost no lasting space.
 */
export class Backlog {
  private readonly cutter = new BlockCutter(BLOCK_BYTES);
  private readonly fullBlocks: CutBlock[] = [];
  private readonly marks: Mark[] = [];
  private fullBlockBytes = 0;
  private storedChunkCount = 0;
  private storedTotals: Totals = { durationMs: 0, bytesReceived: 0, bytesSent: 0 };
  private lost: { byteCount: number; lastAtMs: number } | null = null;

  get sizeBytes(): number {
    return this.fullBlockBytes;
  }

  get isEmpty(): boolean {
    const hasChunks = this.fullBlocks.length > 0 || this.storedChunkCount < this.cutter.chunkCount;
    return !hasChunks && this.marks.length === 0;
  }

  get isLosingBytes(): boolean {
    return this.lost !== null;
  }

  append(chunk: TimedBytes): void {
    if (this.fullBlockBytes >= MAX_BACKLOG_BYTES) {
      this.lose(chunk);
      return;
    }
    this.endLoss(chunk.atMs);
    this.queue(this.cutter.add(chunk));
  }

  mark(mark: Mark): void {
    // Rounded as the chunks are, or a gap could come before the last chunk that it follows.
    const atMs = storableMs(mark.atMs, 0);
    if (this.marks.length < MAX_BACKLOG_MARKS) this.marks.push({ ...mark, atMs });
  }

  end(): void {
    if (this.lost !== null) this.endLoss(this.lost.lastAtMs);
    this.queue(this.cutter.cut());
  }

  /** The next transaction. Nothing leaves the backlog until `onStored` is called. */
  nextWrite(
    sessionId: number,
    elapsedMs: number,
    hasEnded: boolean,
  ): { batch: Statement[]; onStored: () => void } {
    const full = this.fullBlocks.slice(0, BLOCKS_PER_TRANSACTION);
    const isAll = full.length === this.fullBlocks.length;
    const tail = isAll ? this.cutter.peek(this.storedChunkCount) : null;
    const blocks = tail === null ? full : [...full, tail];
    // Rounded as the chunks are, so that a mark stays on its side of each.
    const marks = this.marks.map((mark) => ({ ...mark, atMs: storableMs(mark.atMs, 0) }));
    const totals = blocks.at(-1)?.totals ?? this.storedTotals;
    const durationMs = Math.max(totals.durationMs, isAll ? elapsedMs : 0);
    const batch = [
      ...blocks.flatMap(({ block }) => [
        deleteBlocksWithin(sessionId, block),
        insertBlock(sessionId, block),
      ]),
      ...marks.map((mark) => insertMark(sessionId, mark)),
      updateSession(sessionId, hasEnded && isAll ? 'complete' : 'recording', {
        ...totals,
        durationMs,
      }),
    ];
    const onStored = (): void => {
      for (const { block } of this.fullBlocks.splice(0, full.length))
        this.fullBlockBytes -= sizeOf(block);
      this.marks.splice(0, marks.length);
      this.storedChunkCount = blocks.at(-1)?.block.endChunk ?? this.storedChunkCount;
      this.storedTotals = totals;
    };
    return { batch, onStored };
  }

  private queue(cut: CutBlock | null): void {
    if (cut === null) return;
    this.fullBlocks.push(cut);
    this.fullBlockBytes += sizeOf(cut.block);
  }

  private lose({ bytes, atMs }: TimedBytes): void {
    if (this.lost === null) {
      this.marks.push({ kind: 'gap', text: 'The database could not be written', atMs });
    }
    this.lost = { byteCount: (this.lost?.byteCount ?? 0) + bytes.length, lastAtMs: atMs };
  }

  private endLoss(atMs: number): void {
    if (this.lost === null) return;
    this.marks.push({
      kind: 'resumed',
      text: `${this.lost.byteCount} bytes were not logged`,
      atMs,
    });
    this.lost = null;
  }
}
