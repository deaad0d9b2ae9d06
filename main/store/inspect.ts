import { statSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { formatOf } from './migrate';
import { APPLICATION_ID, MIGRATIONS, tablesOf } from './schema';
import { DamagedDataError, refusal } from './storage-errors';

/** Above this, checking every page would slow each start. Damage then shows when it is read. */
const FULL_CHECK_BYTES = 32 * 2 ** 20;

function checkPages(database: Database, isSmall: boolean): void {
  const result = database.pragma(`quick_check(${isSmall ? 1 : 'sessions'})`, { simple: true });
  if (result !== 'ok') throw new DamagedDataError('it fails SQLite’s integrity check');
}

/** Only reads. Throws unless the file is empty, or a sound database that this version knows. */
export function inspect(database: Database, path: string, newestFormat = MIGRATIONS.length): void {
  const sizeBytes = statSync(path).size;
  const check = database.transaction(() => {
    const applicationId = database.pragma('application_id', { simple: true });
    const format = formatOf(database);
    const tables = database
      .prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'")
      .pluck()
      .all();
    // SQLite takes a file of one byte for an empty one, and would overwrite it.
    if (applicationId === 0 && format === 0 && tables.length === 0 && sizeBytes !== 1) return;
    if (applicationId !== APPLICATION_ID) throw refusal(path, 'is not a FirstFix database');
    if (format > newestFormat) {
      throw refusal(
        path,
        `was written by a newer FirstFix (format ${format}; this version reads up to ${newestFormat}), so update FirstFix`,
      );
    }
    if (format < 1) throw new DamagedDataError('it states no format');
    const missing = tablesOf(format).find((table) => !tables.includes(table));
    if (missing !== undefined) {
      throw new DamagedDataError(`the table ${missing} is missing`);
    }
    checkPages(database, sizeBytes <= FULL_CHECK_BYTES);
  });
  check();
}
