import { setImmediate as nextTurn } from 'node:timers/promises';
import type { EpochLog } from '../../shared/accuracy/epoch-log';
import { CancelledError, InputError } from '../../shared/base/errors';
import type { Epoch, SkyDetail } from '../../shared/epoch/epoch';
import type { TimedBytes } from '../../shared/link/session';
import type { Mark } from '../../shared/link/status';
import { openLog } from '../logs/log-file';
import { StreamDecoder } from '../logs/stream-decoder';
import type { Store } from '../store/store';

const BATCH_BYTES = 64 * 1024;

/** A log that is being measured. */
export interface OpenLog extends EpochLog {
  /** What the user should know about the file. Complete once it has been read. */
  notes: readonly string[];
  /** Rises by 1 with each reading. */
  readings: number;
}

async function* epochsOf(
  name: string,
  batches: AsyncIterable<Iterable<TimedBytes>> | Iterable<Iterable<TimedBytes>>,
  marks: readonly Mark[],
  skyDetail: SkyDetail,
  signal: AbortSignal,
): AsyncIterable<Epoch[]> {
  const epochs: Epoch[] = [];
  const decoder = new StreamDecoder({ onEpoch: (epoch) => epochs.push(epoch) }, skyDetail);
  const gaps = marks.filter(({ kind }) => kind === 'gap');
  let batchEnd = BATCH_BYTES;
  for await (const batch of batches) {
    for (const chunk of batch) {
      while ((gaps[0]?.atMs ?? Infinity) < chunk.atMs) {
        gaps.shift();
        decoder.breakOff();
      }
      decoder.push(chunk);
      if (decoder.receivedByteCount < batchEnd) continue;
      batchEnd = decoder.receivedByteCount + BATCH_BYTES;
      // The database never waits, so a request to cancel would otherwise go unheard.
      await nextTurn();
      if (signal.aborted) throw new CancelledError();
      yield epochs.splice(0);
    }
  }
  decoder.finish();
  if (decoder.summary.frames === 0) throw new InputError(`${name} holds no valid message.`);
  yield epochs;
}

/** `path` is a regular file, which can be read again. */
export async function fileLog(path: string, signal: AbortSignal): Promise<OpenLog> {
  const first = await openLog(path, signal);
  first.close();
  const { name, simulated } = first;
  const log: OpenLog = {
    name,
    simulated,
    notes: [],
    readings: 0,
    async *read(skyDetail) {
      const file = await openLog(path, signal);
      const earlierReadings = Math.ceil(log.readings);
      try {
        for await (const epochs of epochsOf(name, file.batches(), [], skyDetail, signal)) {
          log.readings = earlierReadings + (file.fractionRead() ?? 0);
          yield epochs;
        }
        log.notes = file.notes;
      } finally {
        file.close();
      }
    },
  };
  return log;
}

export function sessionLog({ sessions }: Store, sessionId: number, signal: AbortSignal): OpenLog {
  const { name, simulated, durationMs } = sessions.get(sessionId);
  const log: OpenLog = {
    name: `${name} (session ${sessionId})`,
    simulated,
    notes: [],
    readings: 0,
    async *read(skyDetail) {
      const [chunks, marks] = [sessions.read(sessionId), sessions.marks(sessionId)];
      const earlierReadings = Math.ceil(log.readings);
      for await (const epochs of epochsOf(log.name, [chunks], marks, skyDetail, signal)) {
        const atMs = epochs.at(-1)?.atMs;
        if (atMs !== undefined)
          log.readings = earlierReadings + Math.min(1, atMs / (durationMs || 1));
        yield epochs;
      }
    },
  };
  return log;
}
