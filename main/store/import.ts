import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { EpochAssembler } from '../../shared/epoch/assembler';
import { SummaryCounter } from '../../shared/epoch/summary';
import { InputError } from '../../shared/errors';
import { Framer } from '../../shared/protocol/framer';
import type { StreamSummary, TimedBytes } from '../../shared/session';
import { openLog, type LogFile } from '../logs/log-file';
import { ReceiverPacing } from '../logs/receiver-pacing';
import { importBundle } from './bundle-import';
import { IncomingSession, type JobOptions } from './incoming-session';
import { updateSession } from './statements';
import type { Store } from './store';

export interface Imported {
  sessionIds: number[];
  /** Null for a saved session, which is copied without being decoded. */
  summary: StreamSummary | null;
}

/** The fewer chunks are alive at a time, the less the garbage collector lets the heap grow. */
const SLICE_BYTES = 32 * 2 ** 10;

const SQLITE_MAGIC = Buffer.from('SQLite format 3\0');

/** Any fault is left for the log reader to put in words. A pipe is not read. */
async function isSqliteFile(path: string, storePath: string): Promise<boolean> {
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

async function* pacedByReceiver(
  log: LogFile,
  counter: SummaryCounter,
): AsyncIterable<TimedBytes[]> {
  const pacing = new ReceiverPacing(counter);
  for await (const { bytes } of log.chunks()) {
    for (let at = 0; at < bytes.length; at += SLICE_BYTES)
      yield pacing.push(bytes.subarray(at, at + SLICE_BYTES));
  }
  yield pacing.finish();
}

async function* pacedByStamps(log: LogFile, counter: SummaryCounter): AsyncIterable<TimedBytes[]> {
  const assembler = new EpochAssembler((epoch) => counter.countEpoch(epoch), {
    needsSatellites: false,
  });
  const framer = new Framer((piece) => {
    counter.countPiece(piece);
    if (piece.kind !== 'rejected') assembler.push(piece);
  });
  for await (const batch of log.batches()) {
    for (const { direction, bytes, atMs } of batch)
      if (direction === 'out') framer.push(bytes, atMs);
    yield batch;
  }
  framer.flush();
  assembler.flush();
}

async function importLog(
  store: Store,
  log: LogFile,
  source: string,
  { signal, onProgress }: JobOptions,
): Promise<Imported> {
  const { name, clock, simulated } = log;
  const startedAt = new Date().toISOString();
  const session = await IncomingSession.begin(
    store,
    { name, notes: '', source, sourceKind: 'log', simulated, clock, startedAt },
    signal,
  );
  try {
    const counter = new SummaryCounter();
    const paced = clock === 'receiver' ? pacedByReceiver : pacedByStamps;
    const report = (): void => {
      const fraction = log.fractionRead();
      if (fraction !== null) onProgress?.(fraction);
    };
    for await (const batch of paced(log, counter)) await session.add(batch, report);
    if (counter.summary.frames === 0) {
      throw new InputError(`${name} holds no valid NMEA sentence or OSP frame.`);
    }
    await session.end();
    await store.writer.write([updateSession(session.id, 'complete', session.totals)], signal);
    return { sessionIds: [session.id], summary: { ...counter.summary, notes: log.notes } };
  } catch (error) {
    await session.discard();
    throw error;
  }
}

/** Stores a log, or the contents of a saved session. If it fails, nothing of the file remains. */
export async function importFile(
  store: Store,
  path: string,
  options: JobOptions = {},
): Promise<Imported> {
  if (await isSqliteFile(path, store.path)) {
    return { sessionIds: await importBundle(store, path, options), summary: null };
  }
  const log = await openLog(path, options.signal);
  try {
    return await importLog(store, log, path === '-' ? path : resolve(path), options);
  } finally {
    log.close();
  }
}
