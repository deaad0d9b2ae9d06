import { accessSync, constants, existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { BenchError, codeOf, InputError } from '../../shared/base/errors';
import { LOCK_WAIT_MS, openForWriting, openInMemory, openStandIn } from './open-database';
import { explaining, explainStorageError, RefusedDatabaseError } from './storage-errors';

const IN_MEMORY = ':memory:';
const RETRY_MS = 500;

function isWriteProtected(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return false;
  } catch (error) {
    return codeOf(error) !== 'ENOENT';
  }
}

/** The database, which may be out of reach at first: on a full disk, or in a read-only folder. */
export class DatabaseFile {
  readonly path: string;
  private connection: Database | null = null;
  private standIn: Database | null = null;
  private failure: { error: Error; atMs: number; isReadOnly: boolean } | null = null;
  private isClosed = false;

  /** Throws only for a file that must not be touched. */
  constructor(path: string) {
    if (path.trim() === '') throw new InputError('The database needs a file name.');
    this.path = path === IN_MEMORY ? path : resolve(path);
    this.connect(LOCK_WAIT_MS);
    if (this.failure?.error instanceof RefusedDatabaseError) throw this.failure.error;
  }

  get isInMemory(): boolean {
    return this.path === IN_MEMORY;
  }

  get isOpen(): boolean {
    return !this.isClosed;
  }

  /** Writes to a file that has lost its name go on succeeding, and vanish when it is closed. */
  disappearance(): Error | null {
    if (this.isInMemory || existsSync(this.path)) return null;
    return new BenchError(
      `${this.path} was moved or deleted while in use. Put it back, or start FirstFix again.`,
    );
  }

  /** Not always the same connection: ask again after any wait. */
  forReading(): Database {
    this.retry();
    return (
      this.connection ?? (this.standIn ??= explaining(this.path, () => openStandIn(this.path)))
    );
  }

  /** Throws the cause while the file cannot be opened for writing. */
  forWriting(): Database {
    this.retry();
    if (this.connection !== null) return this.connection;
    throw this.failure?.error ?? new Error('The database is closed.');
  }

  close(): void {
    this.isClosed = true;
    this.standIn?.close();
    this.connection?.close();
  }

  private retry(): void {
    if (this.isClosed || this.failure === null) return;
    if (performance.now() - this.failure.atMs < RETRY_MS || this.standIn?.inTransaction === true)
      return;
    if (this.failure.isReadOnly) {
      if ([this.path, dirname(this.path)].some(isWriteProtected)) return;
      // A process's connections share the log's index, which stays read-only while one has it so.
      this.standIn?.close();
      this.standIn = null;
    }
    this.connect(0);
  }

  private connect(lockWaitMs: number): void {
    try {
      this.connection = this.isInMemory ? openInMemory() : openForWriting(this.path, lockWaitMs);
      this.failure = null;
    } catch (error) {
      const isReadOnly = /^SQLITE_(READONLY|CANTOPEN)/.test(codeOf(error) ?? '');
      this.failure = {
        error: explainStorageError(error, this.path),
        atMs: performance.now(),
        isReadOnly,
      };
    }
  }
}
