import { setImmediate as nextTurn } from 'node:timers/promises';
import type { EpochLog } from '../../shared/accuracy/epoch-log';
import { CancelledError, InputError } from '../../shared/base/errors';
import type { Epoch, SkyDetail } from '../../shared/epoch/epoch';
import { warningsOf } from '../../shared/epoch/summary';
import type { TimedBytes } from '../../shared/link/session';
import { openLog } from '../logs/log-file';
import { slices } from '../logs/lookahead';
import { StreamDecoder } from '../logs/stream-decoder';
import type { Store } from '../store/store';

/** The fewer epochs are alive at a time, the less the garbage collector lets the heap grow. */
const BATCH_BYTES = 32 * 1024;

/** One pass over a file or a session. */
interface Reading {
  batches: AsyncIterable<Iterable<TimedBytes>> | Iterable<Iterable<TimedBytes>>;
  gapsAtMs: number[];
  notes: readonly string[];
  fractionAt(atMs: number): number;
  close?(): void;
}

/** A file or a stored session that is being measured. */
export class StoredLog implements EpochLog {
  /** What the user should know about it. Complete once it has been read. */
  warnings: string[] = [];
  /** Rises by 1 over each reading. */
  progress = 0;

  constructor(
    readonly name: string,
    readonly simulated: boolean,
    private readonly open: () => Promise<Reading> | Reading,
    private readonly signal: AbortSignal,
  ) {}

  async *read(skyDetail: SkyDetail): AsyncIterable<Epoch[]> {
    const epochs: Epoch[] = [];
    const decoder = new StreamDecoder({ onEpoch: (epoch) => epochs.push(epoch) }, skyDetail);
    const earlierReadings = Math.ceil(this.progress);
    const reading = await this.open();
    let batchEnd = BATCH_BYTES;
    try {
      for await (const batch of reading.batches) {
        for (const { direction, bytes: all, atMs } of batch) {
          for (; (reading.gapsAtMs[0] ?? Infinity) < atMs; reading.gapsAtMs.shift())
            decoder.breakOff();
          for (const bytes of slices(all, BATCH_BYTES)) {
            decoder.push({ direction, bytes, atMs });
            if (decoder.receivedByteCount < batchEnd) continue;
            batchEnd = decoder.receivedByteCount + BATCH_BYTES;
            this.progress = earlierReadings + reading.fractionAt(atMs);
            // The database never waits, so a request to cancel would otherwise go unheard.
            await nextTurn();
            if (this.signal.aborted) throw new CancelledError();
            yield epochs.splice(0);
          }
        }
      }
    } finally {
      reading.close?.();
    }
    decoder.finish();
    if (decoder.summary.frames === 0) throw new InputError(`${this.name} holds no valid message.`);
    this.warnings = [...reading.notes, ...warningsOf(decoder.summary)];
    yield epochs;
  }
}

/** `path` is a regular file, which can be read again. */
export async function fileLog(
  path: string,
  signal: AbortSignal,
  acceptChecksums?: readonly string[],
): Promise<StoredLog> {
  const first = await openLog(path, signal, acceptChecksums);
  first.close();
  async function open(): Promise<Reading> {
    const file = await openLog(path, signal, acceptChecksums);
    const fractionAt = (): number => file.fractionRead() ?? 0;
    return {
      batches: file.batches(),
      gapsAtMs: [],
      notes: file.notes,
      fractionAt,
      close: () => file.close(),
    };
  }
  return new StoredLog(first.name, first.simulated, open, signal);
}

export function sessionLog({ sessions }: Store, sessionId: number, signal: AbortSignal): StoredLog {
  const { name, simulated, durationMs } = sessions.get(sessionId);
  const open = (): Reading => ({
    batches: [sessions.read(sessionId)],
    gapsAtMs: sessions.marks(sessionId).flatMap(({ kind, atMs }) => (kind === 'gap' ? atMs : [])),
    notes: [],
    fractionAt: (atMs) => Math.min(1, atMs / (durationMs || 1)),
  });
  return new StoredLog(`${name} (session ${sessionId})`, simulated, open, signal);
}
