import { concatBytes } from '../../shared/base/bytes';
import { bytesPerSecond } from '../../shared/protocol/port';
import type { Random } from '../../shared/base/random';
import { Emitter } from '../../shared/base/emitter';
import type { CancelTimer, Clock } from '../system/clock';
import { happens, randomStream } from './dice';
import type { SimulatorSettings } from './settings';

/** Messages that follow each other faster than this arrive together, as through a USB adapter. */
const MIN_CHUNK_MS = 50;

/** Beyond this, as when polled without pause, the output buffer is full. */
const MAX_QUEUED_MS = 10_000;

const USB_BYTES_PER_SECOND = 1_000_000;

/** Native USB takes no notice of the baud rate. */
export function wireMs(byteCount: number, baud: number, { line }: SimulatorSettings): number {
  return (byteCount * 1000) / (line === 'usb' ? USB_BYTES_PER_SECOND : bytesPerSecond(baud));
}

export interface Chunk {
  bytes: Uint8Array;
  baud: number;
}

/**
 * The receiver's serial output. No byte arrives before the baud rate allows, and the first byte of
 * a burst arrives exactly then. A timer for each byte would make the virtual clock slow.
 */
export class Transmitter {
  readonly onChunk = new Emitter<Chunk>();
  private readonly random: Random;
  private queue: (Chunk & { dueMs: number })[] = [];
  private idleAtMs = 0;
  private cancelTimer: CancelTimer | null = null;

  constructor(
    private readonly settings: SimulatorSettings,
    private readonly clock: Clock,
  ) {
    this.random = randomStream(settings.seed, 'line');
  }

  get backlogMs(): number {
    return Math.max(0, this.idleAtMs - this.clock.monotonicMs());
  }

  /** Returns when the first byte will have arrived. */
  send(messages: readonly Uint8Array[], baud: number): number {
    if (this.backlogMs > MAX_QUEUED_MS) return Infinity;
    const byteMs = wireMs(1, baud, this.settings);
    const startMs = this.clock.monotonicMs() + this.backlogMs;
    const burst = concatBytes(messages);
    let queued = 0;
    const queueUpTo = (end: number): void => {
      this.queue.push({ bytes: burst.subarray(queued, end), baud, dueMs: startMs + end * byteMs });
      queued = end;
    };
    let offset = 0;
    for (const { length } of messages) {
      if (happens(this.settings.corrupt, this.random)) this.flipBit(burst, offset, length);
      if (offset === 0 || (offset - queued) * byteMs >= MIN_CHUNK_MS) queueUpTo(offset + 1);
      offset += length;
    }
    if (offset > queued) queueUpTo(offset);
    this.idleAtMs = startMs + offset * byteMs;
    this.schedule();
    return startMs + byteMs;
  }

  /** Drops all that has not left. */
  stop(): void {
    this.cancelTimer?.();
    this.cancelTimer = null;
    this.queue = [];
    this.idleAtMs = 0;
  }

  private flipBit(burst: Uint8Array, offset: number, length: number): void {
    const bit = Math.floor(this.random.uniform(0, length * 8));
    const at = offset + (bit >> 3);
    burst[at] = (burst[at] ?? 0) ^ (1 << (bit & 7));
  }

  private schedule(): void {
    const [next] = this.queue;
    if (next === undefined || this.cancelTimer !== null) return;
    this.cancelTimer = this.clock.after(next.dueMs - this.clock.monotonicMs(), () => {
      this.cancelTimer = null;
      this.queue.shift();
      this.schedule();
      this.onChunk.emit(next);
    });
  }
}
