import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { SummaryCounter } from '../../shared/epoch/summary';
import { InputError } from '../../shared/base/errors';
import type { StreamSummary, TimedBytes } from '../../shared/link/session';
import { HoleFinder } from '../logs/holes';
import { openLog, type LogFile } from '../logs/log-file';
import { slices } from '../logs/lookahead';
import { ReceiverPacing } from '../logs/receiver-pacing';
import { StampPacing } from '../logs/stamp-pacing';
import { StreamDecoder } from '../logs/stream-decoder';
import { importBundle } from './bundle-import';
import { IncomingSession, type JobOptions } from './incoming-session';
import { insertMark, updateSession } from './statements';
import type { Store } from './store';

interface ImportOptions extends JobOptions {
  /** Kinds of sentence, such as `RMC`, to store with their checksums put right. */
  acceptChecksums?: string[] | undefined;
}

interface Imported {
  sessionIds: number[];
  /** Null for a saved session, which is copied without being decoded. */
  summary: StreamSummary | null;
}

/** The fewer chunks are alive at a time, the less the garbage collector lets the heap grow. */
const SLICE_BYTES = 32 * 2 ** 10;

const SQLITE_MAGIC = Buffer.from('SQLite format 3\0');

/** Any fault is left for the log reader to put in words. A pipe is not read. */
export async function isSqliteFile(path: string, storePath: string): Promise<boolean> {
  const [file, own] = [path, storePath].map((name) => {
    try {
      return statSync(name, { bigint: true });
    } catch {
      return null;
    }
  });
  if (path === '-' || file?.isFile() !== true) return false;
  if (file.ino === own?.ino && file.dev === own.dev) {
    throw new InputError(`${path} is the database itself, so its sessions are there already.`);
  }
  const handle = await open(path).catch(() => null);
  if (handle === null) return false;
  const head = Buffer.alloc(SQLITE_MAGIC.length);
  await handle.read(head, 0, head.length, 0).finally(() => handle.close());
  return head.equals(SQLITE_MAGIC);
}

/** A log's chunks with their times. The summary is complete once they have all been read. */
interface PacedLog {
  batches: AsyncIterable<TimedBytes[]>;
  summary: StreamSummary;
}

function pacedByReceiver(log: LogFile): PacedLog {
  const counter = new SummaryCounter();
  const pacing = new ReceiverPacing(counter);
  async function* batches(): PacedLog['batches'] {
    for await (const { bytes } of log.chunks()) {
      for (const slice of slices(bytes, SLICE_BYTES)) yield pacing.push(slice);
    }
    yield pacing.finish();
  }
  return { batches: batches(), summary: counter.summary };
}

function pacedByStamps(log: LogFile): PacedLog {
  const decoder = new StreamDecoder();
  const pacing = new StampPacing(log.notes);
  async function* batches(): PacedLog['batches'] {
    for await (const batch of log.batches()) {
      for (const chunk of batch) decoder.push(chunk);
      yield batch.flatMap((chunk) => pacing.push(chunk));
    }
    decoder.finish();
    yield pacing.finish();
  }
  return { batches: batches(), summary: decoder.summary };
}

async function importLog(
  store: Store,
  log: LogFile,
  source: string,
  { signal, onProgress, acceptChecksums }: ImportOptions,
): Promise<Imported> {
  const { name, clock, simulated } = log;
  const startedAt = new Date().toISOString();
  const mended =
    acceptChecksums === undefined
      ? ''
      : `Wrong checksums of ${acceptChecksums.join(', ')} were put right on import.`;
  const session = await IncomingSession.begin(
    store,
    { name, notes: mended, source, sourceKind: 'log', simulated, clock, startedAt },
    signal,
  );
  try {
    const { batches, summary } = clock === 'receiver' ? pacedByReceiver(log) : pacedByStamps(log);
    const report = (): void => {
      const fraction = log.fractionRead();
      if (fraction !== null) onProgress?.(fraction);
    };
    const holes = new HoleFinder();
    for await (const batch of batches) {
      for (const chunk of batch) holes.push(chunk);
      await session.add(batch, report);
    }
    if (summary.frames === 0) {
      throw new InputError(`${name} holds no valid NMEA, OSP or UBX frame.`);
    }
    await session.end();
    const marks = holes.marks.map((mark) => insertMark(session.id, mark));
    await store.writer.write(
      [...marks, updateSession(session.id, 'complete', session.totals)],
      signal,
    );
    const notes = [...log.notes, ...holes.notes, ...(simulated ? ['The data is simulated.'] : [])];
    return { sessionIds: [session.id], summary: { ...summary, notes } };
  } catch (error) {
    await session.discard();
    throw error;
  }
}

/** Stores a log, or the contents of a saved session. If it fails, nothing of the file remains. */
export async function importFile(
  store: Store,
  path: string,
  options: ImportOptions = {},
): Promise<Imported> {
  if (await isSqliteFile(path, store.path)) {
    return { sessionIds: await importBundle(store, path, options), summary: null };
  }
  const log = await openLog(path, options.signal, options.acceptChecksums);
  try {
    return await importLog(store, log, path === '-' ? path : resolve(path), options);
  } finally {
    log.close();
  }
}
