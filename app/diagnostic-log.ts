import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dataFolder } from '../main/system/paths';

const MAX_FILE_BYTES = 512 * 1024;
const MAX_ENTRY_LENGTH = 4000;

/** Notes for a bug report. A full file becomes `NAME.1`, in place of the one before. */
export class DiagnosticLog {
  constructor(readonly path = join(dataFolder(), 'diagnostic.log')) {}

  /** Writes at once, since the last line before a crash matters most. */
  write(text: string): void {
    const entry = text.slice(0, MAX_ENTRY_LENGTH).replace(/\r?\n/g, '\n    ');
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
      if (size >= MAX_FILE_BYTES) renameSync(this.path, `${this.path}.1`);
      appendFileSync(this.path, `${new Date().toISOString()} ${entry}\n`);
    } catch {
      // A full disk must not stop the work that is being logged.
    }
  }

  /** A fault in one corner must not end an overnight log, so it is noted and the rest goes on. */
  catchUncaughtErrors(): void {
    process.removeAllListeners('uncaughtException');
    const note = (error: unknown): void =>
      this.write(`Uncaught: ${(error instanceof Error ? error.stack : null) ?? String(error)}`);
    process.on('uncaughtException', note).on('unhandledRejection', note);
  }
}
