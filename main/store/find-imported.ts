import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { SessionInfo, TimedBytes } from '../../shared/link/session';
import { openLog } from '../logs/log-file';
import { isSqliteFile } from './import';
import { hasSweeps } from './migrate';
import { openForReading } from './open-database';
import { readChunks } from './read-blocks';
import { listMarks, listSessions } from './sessions';
import type { Store } from './store';

async function digestOf(
  chunks: AsyncIterable<TimedBytes> | Iterable<TimedBytes>,
): Promise<{ length: number; hash: string }> {
  const hash = createHash('sha256');
  let length = 0;
  for await (const { direction, bytes } of chunks) {
    if (direction === 'in') continue;
    hash.update(bytes);
    length += bytes.length;
  }
  return { length, hash: hash.digest('hex') };
}

/** The newest session that was imported from a log of this name with these very bytes. */
async function findLog(
  { sessions }: Store,
  path: string,
  signal: AbortSignal,
): Promise<number | null> {
  const namesakes = sessions
    .list()
    .filter(
      ({ sourceKind, source }) => sourceKind === 'log' && basename(source) === basename(path),
    );
  // A pipe can be read only once, and any fault is for the import to put in words.
  const stats = await stat(path).catch(() => null);
  if (namesakes.length === 0 || stats?.isFile() !== true) return null;
  const log = await openLog(path, signal).catch(() => null);
  if (log === null) return null;
  const { length, hash } = await digestOf(log.chunks()).finally(() => log.close());
  for (const { id, bytesReceived } of namesakes) {
    if (bytesReceived === length && (await digestOf(sessions.read(id))).hash === hash) return id;
  }
  return null;
}

/** What a session has besides its bytes, each as a text that is the same in every copy. */
function attachmentsOf(database: Database, { id, notes }: SessionInfo): string[] {
  const rows = (sql: string): unknown[] => database.prepare(sql).all(id);
  const trials = rows('SELECT details FROM trials WHERE session_id = ?');
  const sweeps = hasSweeps(database) ? rows('SELECT details FROM sweeps WHERE session_id = ?') : [];
  const all = [...(notes === '' ? [] : [notes]), ...listMarks(database, id), ...trials, ...sweeps];
  return all.map((each) => JSON.stringify(each));
}

async function findCopy(
  store: Store,
  bundle: Database,
  saved: SessionInfo,
): Promise<number | null> {
  const candidates = store.sessions.list().filter((session) => {
    if (session.startedAt !== saved.startedAt || session.source !== saved.source) return false;
    const held = new Set(attachmentsOf(store.database, session));
    return attachmentsOf(bundle, saved).every((each) => held.has(each));
  });
  if (candidates.length === 0) return null;
  const { hash } = await digestOf(readChunks(() => bundle, saved.id, {}));
  for (const { id } of candidates) {
    if ((await digestOf(store.sessions.read(id))).hash === hash) return id;
  }
  return null;
}

/** A file that brings anything new, such as a note or a trial, is not stored yet. */
async function findSaved(store: Store, path: string): Promise<number | null> {
  const bundle = openForReading(path);
  try {
    const [saved, ...others] = listSessions(bundle);
    return saved === undefined || others.length > 0 ? null : await findCopy(store, bundle, saved);
  } finally {
    bundle.close();
  }
}

/** The session that holds this log or saved session already, if one does. */
export async function findImported(
  store: Store,
  path: string,
  signal: AbortSignal,
): Promise<number | null> {
  if (!(await isSqliteFile(path, store.path))) return findLog(store, path, signal);
  // Any fault is for the import to put in words.
  return findSaved(store, path).catch(() => null);
}
