import { join } from 'node:path';
import envPaths from 'env-paths';
import { typedPath } from './typed-path';

/** Holds the database, the settings and the diagnostic log, for the app and the command alike. */
export function dataFolder(): string {
  const chosen = process.env.FIRSTFIX_HOME ?? '';
  return chosen === '' ? envPaths('firstfix', { suffix: '' }).data : typedPath(chosen);
}

export function defaultDatabasePath(): string {
  return join(dataFolder(), 'firstfix.db');
}
