/** What the user gave is at fault: a flag, a value, a file. The command line exits with 2. */
export class InputError extends Error {}

/** The receiver, its link or the storage failed. The command line exits with 3. */
export class BenchError extends Error {}

/** The user stopped the work. */
export class CancelledError extends Error {
  constructor() {
    super('Cancelled.');
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The system's or SQLite's code, such as `ENOENT`. */
export function codeOf(error: unknown): string | null {
  const hasCode = typeof error === 'object' && error !== null && 'code' in error;
  return hasCode && typeof error.code === 'string' ? error.code : null;
}
