import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import Sqlite, { type Database } from 'better-sqlite3';
import { codeOf } from '../../shared/base/errors';
import { inspect } from './inspect';
import { applyMigrations, formatOf, migrate } from './migrate';
import { MIGRATIONS } from './schema';
import { isBusy, RefusedDatabaseError } from './storage-errors';

// Only SQLite may open the file: closing any other descriptor of it drops this process's locks.

// The driver's switch for `file:` names, which it reads as it opens its first database.
process.env.SQLITE_USE_URI = '1';

export const LOCK_WAIT_MS = 5000;

/**
 * With a write-ahead log, NORMAL cannot corrupt the file, and a commit waits for no disk. That
 * holds only if a checkpoint reaches the disk itself, which on macOS takes a full sync.
 */
export const CONNECTION_SETUP = `
  PRAGMA synchronous = NORMAL;
  PRAGMA checkpoint_fullfsync = ON;
  PRAGMA cache_size = -4000;
  PRAGMA journal_size_limit = ${8 * 2 ** 20};`;

/** Node's own recursive `mkdir` never returns where a file system such as /proc denies a folder. */
function makeFolder(folder: string): void {
  const existing = statSync(folder, { throwIfNoEntry: false });
  if (existing?.isDirectory() === true) return;
  if (existing !== undefined) throw Object.assign(new Error('Not a folder'), { code: 'ENOTDIR' });
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

function hasJournal(path: string): boolean {
  return ['-wal', '-journal'].some(
    (suffix) => (statSync(path + suffix, { throwIfNoEntry: false })?.size ?? 0) > 0,
  );
}

function closingOnError(database: Database, work: () => void): Database {
  try {
    work();
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function openReadOnly(name: string, path: string, newestFormat?: number): Database {
  const database = new Sqlite(name, { readonly: true, fileMustExist: true });
  return closingOnError(database, () => inspect(database, path, newestFormat));
}

/** Changes nothing in the file, and works in a read-only folder and on a full disk. */
export function openForReading(path: string): Database {
  try {
    return openReadOnly(resolve(path), path);
  } catch (error) {
    // Even a reader makes two files beside a database in WAL mode, unless told that none writes.
    const needsFiles = /^SQLITE_(CANTOPEN|READONLY|IOERR|FULL)/.test(codeOf(error) ?? '');
    if (!needsFiles || hasJournal(path)) throw error;
    return openReadOnly(`${pathToFileURL(path).href}?immutable=1`, path);
  }
}

function useWriteAheadLog(database: Database, lockWaitMs: number): void {
  const deadlineMs = performance.now() + lockWaitMs;
  for (;;) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      // When two processes switch at once, SQLite fails one of them instead of waiting.
      if (!isBusy(error) || performance.now() >= deadlineMs) throw error;
    }
  }
}

/** Makes, checks and upgrades the database as needed. */
export function openForWriting(
  path: string,
  lockWaitMs = LOCK_WAIT_MS,
  migrations = MIGRATIONS,
): Database {
  const file = statSync(path, { throwIfNoEntry: false });
  if (file?.isFile() === false) {
    throw new RefusedDatabaseError(
      `${path} is ${file.isDirectory() ? 'a folder' : 'a device or pipe'}, not a database.`,
    );
  }
  makeFolder(dirname(path));
  const hasLog = file !== undefined && existsSync(`${path}-wal`);
  // Closing a connection that can write would fold the log into a file that may not be ours.
  if (hasLog) openReadOnly(path, path, migrations.length).close();
  const database = new Sqlite(path, { timeout: lockWaitMs });
  return closingOnError(database, () => {
    if (!hasLog) inspect(database, path, migrations.length);
    migrate(database, migrations);
    useWriteAheadLog(database, lockWaitMs);
    database.exec(CONNECTION_SETUP);
    // SQLite opens a read-only file without complaint, and then stays read-only for good.
    database.pragma('busy_timeout = 0');
    probeWriting(database);
    database.pragma(`busy_timeout = ${LOCK_WAIT_MS}`);
  });
}

function probeWriting(database: Database): void {
  try {
    database.exec('DELETE FROM sessions WHERE 0');
  } catch (error) {
    if (!isBusy(error)) throw error;
  }
}

export function openInMemory(): Database {
  const database = new Sqlite(':memory:');
  applyMigrations(database);
  return database;
}

/** What there is to read while nothing can be written: the file, or else an empty database. */
export function openStandIn(path: string): Database {
  if (existsSync(path)) {
    const database = openForReading(path);
    if (formatOf(database) > 0) return database;
    database.close();
  }
  const empty = openInMemory();
  empty.pragma('query_only = ON');
  return empty;
}
