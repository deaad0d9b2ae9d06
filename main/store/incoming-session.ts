import { BenchError } from '../../shared/base/errors';
import type { TimedBytes } from '../../shared/link/session';
import { BlockCutter, type CutBlock } from './block-cutter';
import {
  insertBlock,
  insertSession,
  updateSession,
  type NewSession,
  type Totals,
} from './statements';
import type { Store } from './store';

export interface JobOptions {
  signal?: AbortSignal | undefined;
  onProgress?: ((fraction: number) => void) | undefined;
}

export const BULK_BLOCK_BYTES = 128 * 2 ** 10;

/** A few milliseconds under the lock, so that recorders hardly wait. */
export const BULK_BLOCKS_PER_TRANSACTION = 8;

/** Blocks outlive the quick collections, and would pile up by the dozen megabytes until a full one. */
function release(blocks: readonly CutBlock[]): void {
  const buffers = blocks.map(({ block }) => block.received.buffer);
  structuredClone(null, { transfer: buffers.filter((buffer) => buffer instanceof ArrayBuffer) });
}

/** A session that is being imported. It stays hidden until its importer gives it another state. */
export class IncomingSession {
  totals: Totals = { durationMs: 0, bytesReceived: 0, bytesSent: 0 };
  private readonly cutter = new BlockCutter(BULK_BLOCK_BYTES);
  private readonly blocks: CutBlock[] = [];
  /** One write runs on the writer's thread while the next is being prepared. */
  private writing: Promise<void> = Promise.resolve();

  private constructor(
    readonly id: number,
    private readonly store: Store,
    private readonly signal: AbortSignal | undefined,
  ) {}

  static async begin(
    store: Store,
    session: NewSession,
    signal?: AbortSignal,
  ): Promise<IncomingSession> {
    const { rowId } = await store.writer.write([insertSession(session, 'importing')], signal);
    return new IncomingSession(rowId, store, signal);
  }

  async add(chunks: Iterable<TimedBytes>, onWrite?: () => void): Promise<void> {
    for (const chunk of chunks) {
      const cut = this.cutter.add(chunk);
      if (cut !== null && this.blocks.push(cut) >= BULK_BLOCKS_PER_TRANSACTION) {
        await this.startWrite();
        onWrite?.();
      }
    }
  }

  /** Resolves once every chunk is stored. */
  async end(): Promise<void> {
    const last = this.cutter.cut();
    if (last !== null) this.blocks.push(last);
    await this.startWrite();
    await this.writing;
  }

  /** Never rejects. What cannot be removed now stays hidden, and goes at a later start. */
  async discard(): Promise<void> {
    await this.writing.catch(() => undefined);
    await this.store.sessions.purge(this.id).catch(() => undefined);
  }

  private async startWrite(): Promise<void> {
    await this.writing;
    this.writing = this.write(this.blocks.splice(0));
    // Whoever awaits it next gets the failure.
    this.writing.catch(() => undefined);
  }

  private async write(blocks: readonly CutBlock[]): Promise<void> {
    this.totals = blocks.at(-1)?.totals ?? this.totals;
    const batch = [
      updateSession(this.id, 'importing', this.totals),
      ...blocks.map(({ block }) => insertBlock(this.id, block)),
    ];
    const { changes } = await this.store.writer.write(batch, this.signal);
    release(blocks);
    if (changes === 0) throw new BenchError('Another program removed the unfinished import.');
  }
}
