import { BenchError, codeOf, messageOf } from '../../shared/base/errors';

/** The file is not one that this program may touch. Trying again cannot help. */
export class RefusedDatabaseError extends BenchError {}

export function refusal(path: string, reason: string): RefusedDatabaseError {
  return new RefusedDatabaseError(`${path} ${reason}. It was left as it is.`);
}

/** Stored rows that contradict each other, in a file that SQLite itself finds sound. */
export class DamagedDataError extends Error {
  readonly code = 'SQLITE_CORRUPT';
}

export function isBusy(error: unknown): boolean {
  return /^SQLITE_(BUSY|LOCKED|PROTOCOL)/.test(codeOf(error) ?? '');
}

function causeAndCure(code: string): string | null {
  if (/^(SQLITE_FULL|SQLITE_IOERR_SHMSIZE|ENOSPC|EDQUOT)$/.test(code)) {
    return 'the disk is full. Free some space';
  }
  if (code === 'SQLITE_IOERR_WRITE') {
    return 'the disk refused a write. Check the drive, its quota and any limit on file size';
  }
  if (/^(SQLITE_(READONLY|CANTOPEN|PERM)|(EROFS|EACCES|EPERM|ENOENT)$)/.test(code)) {
    return 'the file or its folder is read-only or cannot be made. Allow writing, or choose another place';
  }
  if (code.startsWith('SQLITE_IOERR'))
    return `the disk reported an error (${code}). Check the drive`;
  return null;
}

/** Words a failure of SQLite or the file system for the user. Other errors pass unchanged. */
export function explainStorageError(error: unknown, path: string): Error {
  const code = codeOf(error);
  if (code === null) return error instanceof Error ? error : new Error(String(error));
  if (code === 'SQLITE_NOTADB') return refusal(path, 'is not a FirstFix database');
  if (code === 'ENOTDIR')
    return new RefusedDatabaseError(`${path} has a file where a folder must be.`);
  if (code.startsWith('SQLITE_CORRUPT')) return refusal(path, `is damaged (${messageOf(error)})`);
  const cause = isBusy(error)
    ? 'another program holds it locked. End that program’s transaction'
    : (causeAndCure(code) ?? messageOf(error));
  return new BenchError(`Cannot write to ${path}: ${cause}.`);
}

export function explaining<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainStorageError(error, path);
  }
}
