import { join } from 'node:path';
import envPaths from 'env-paths';

/** Holds the database, the settings and the diagnostic log, for the app and the command alike. */
export function dataFolder(): string {
  const chosen = process.env.FIRSTFIX_HOME ?? '';
  return chosen === '' ? envPaths('firstfix', { suffix: '' }).data : chosen;
}

export function defaultDatabasePath(): string {
  return join(dataFolder(), 'firstfix.db');
}
