import { existsSync, rmSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { messageOf } from '../../shared/base/errors';
import { APPLICATION_ID, MIGRATIONS, tablesOf } from './schema';
import { refusal } from './storage-errors';

export function formatOf(database: Database): number {
  return Number(database.pragma('user_version', { simple: true }));
}

/** A file that is only read may be of a format from before sweeps. */
export function hasSweeps(database: Database): boolean {
  return tablesOf(formatOf(database)).includes('sweeps');
}

/** All the steps or none. */
export function applyMigrations(database: Database, migrations = MIGRATIONS): void {
  // Lets a deletion give its space back. It takes effect only in a file that is still empty.
  if (formatOf(database) === 0) database.pragma('auto_vacuum = INCREMENTAL');
  const apply = database.transaction(() => {
    // Read under the lock, because another process may have just done the same.
    for (let format = formatOf(database); format < migrations.length; format++) {
      database.exec(migrations[format] ?? '');
      database.pragma(`user_version = ${format + 1}`);
    }
    database.pragma(`application_id = ${APPLICATION_ID}`);
  });
  apply.immediate();
}

function backUp(database: Database, format: number): string {
  const stem = `${database.name}.format-${format}`;
  let path = `${stem}.backup`;
  for (let copy = 2; existsSync(path); copy++) path = `${stem}.${copy}.backup`;
  try {
    database.prepare('VACUUM INTO ?').run(path);
  } catch (error) {
    rmSync(path, { force: true });
    throw refusal(database.name, `needs an upgrade, but its backup failed (${messageOf(error)})`);
  }
  return path;
}

/** Brings a new or older database to the present format, an older one after a backup. */
export function migrate(database: Database, migrations = MIGRATIONS): void {
  const format = formatOf(database);
  if (format >= migrations.length) return;
  if (format === 0) {
    applyMigrations(database, migrations);
    return;
  }
  const backupPath = backUp(database, format);
  try {
    applyMigrations(database, migrations);
  } catch (error) {
    // Rolled back, so the backup would only be one more copy at every start.
    rmSync(backupPath, { force: true });
    throw refusal(
      database.name,
      `could not be upgraded from format ${format} (${messageOf(error)})`,
    );
  }
}
