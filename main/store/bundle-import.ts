import type { Database } from 'better-sqlite3';
import * as v from 'valibot';
import { codeOf, InputError, messageOf } from '../../shared/base/errors';
import type { Mark } from '../../shared/link/status';
import type { SessionInfo } from '../../shared/link/session';
import { copyCampaigns } from './copy-campaigns';
import { copySweeps } from './copy-sweeps';
import { IncomingSession, type JobOptions } from './incoming-session';
import { formatOf } from './migrate';
import { openForReading } from './open-database';
import { readChunks } from './read-blocks';
import { listMarks, listSessions } from './sessions';
import { insertMark, updateSession } from './statements';
import { explainStorageError, RefusedDatabaseError } from './storage-errors';
import type { Store } from './store';

// The file may be anyone's, so nothing in it is taken on trust.
const amount = v.pipe(v.number(), v.finite(), v.minValue(0));

const savedSession: v.GenericSchema<SessionInfo> = v.object({
  id: amount,
  name: v.string(),
  notes: v.string(),
  source: v.string(),
  sourceKind: v.picklist(['serial', 'tcp', 'simulator', 'log']),
  simulated: v.boolean(),
  clock: v.picklist(['arrival', 'logStamps', 'receiver']),
  startedAt: v.pipe(v.string(), v.isoTimestamp()),
  durationMs: amount,
  state: v.picklist(['recording', 'complete', 'interrupted']),
  bytesReceived: amount,
  bytesSent: amount,
});

const savedMark: v.GenericSchema<Mark> = v.object({
  kind: v.picklist(['gap', 'resumed', 'reset', 'port', 'lines', 'link', 'marker']),
  text: v.string(),
  atMs: v.number(),
});

interface Copy {
  saved: SessionInfo;
  incoming: IncomingSession;
}

/** One transaction shows all of the file at once. */
function publish(bundle: Database, database: Database, copies: readonly Copy[]): void {
  const work = database.transaction(() => {
    for (const { saved, incoming } of copies) {
      const marks = v.parse(v.array(savedMark), listMarks(bundle, saved.id));
      const durationMs = Math.max(saved.durationMs, incoming.totals.durationMs);
      const state = saved.state === 'complete' ? 'complete' : 'interrupted';
      for (const { sql, values } of [
        ...marks.map((mark) => insertMark(incoming.id, mark)),
        updateSession(incoming.id, state, { ...incoming.totals, durationMs }),
      ]) {
        database.prepare(sql).run(values);
      }
    }
    const newIds = new Map(copies.map(({ saved, incoming }) => [saved.id, incoming.id]));
    copyCampaigns(bundle, database, newIds);
    copySweeps(bundle, database, newIds);
  });
  work.immediate();
}

async function copyAll(
  bundle: Database,
  store: Store,
  { signal, onProgress }: JobOptions,
): Promise<number[]> {
  const sessions =
    formatOf(bundle) === 0 ? [] : v.parse(v.array(savedSession), listSessions(bundle)).reverse();
  const totalBytes = sessions.reduce((sum, { bytesReceived }) => sum + bytesReceived, 1);
  const copies: Copy[] = [];
  const report = (): void => {
    const copiedBytes = copies.reduce(
      (sum, { incoming }) => sum + incoming.totals.bytesReceived,
      0,
    );
    onProgress?.(Math.min(1, copiedBytes / totalBytes));
  };
  try {
    for (const saved of sessions) {
      const incoming = await IncomingSession.begin(store, saved, signal);
      copies.push({ saved, incoming });
      await incoming.add(
        readChunks(() => bundle, saved.id, {}),
        report,
      );
      await incoming.end();
    }
    if (copies.length > 0) publish(bundle, store.database, copies);
    return copies.map(({ incoming }) => incoming.id);
  } catch (error) {
    for (const { incoming } of copies) await incoming.discard();
    throw error;
  }
}

function openBundle(path: string): Database {
  try {
    return openForReading(path);
  } catch (error) {
    const explained = explainStorageError(error, path);
    const isRefused = explained instanceof RefusedDatabaseError;
    throw new InputError(
      isRefused ? explained.message : `Cannot read ${path}: ${messageOf(error)}.`,
    );
  }
}

/** Tells a fault of the file, which is bad input, from a failure of our own storage. */
function blame(error: unknown, path: string, storePath: string): Error {
  const code = codeOf(error) ?? '';
  if (v.isValiError(error) || /^SQLITE_(ERROR|CONSTRAINT)/.test(code)) {
    return new InputError(`${path} is damaged (it holds rows that FirstFix cannot have written).`);
  }
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code))
    return new InputError(explainStorageError(error, path).message);
  return explainStorageError(error, storePath);
}

/** Copies every session of a saved file, or of another FirstFix database, with its results. */
export async function importBundle(
  store: Store,
  path: string,
  options: JobOptions,
): Promise<number[]> {
  const bundle = openBundle(path);
  try {
    const sessionIds = await copyAll(bundle, store, options);
    if (sessionIds.length === 0) throw new InputError(`${path} holds no session.`);
    return sessionIds;
  } catch (error) {
    throw blame(error, path, store.path);
  } finally {
    bundle.close();
  }
}
