import { homedir } from 'node:os';
import { join, resolve, sep } from 'node:path';

/**
 * A path as a person gives it. No shell expands `~` after `--db=`, on Windows or in a window's
 * field, and Explorer's "Copy as path" adds quotes.
 */
export function typedPath(text: string): string {
  const path = text.replace(/^"(.+)"$/, '$1');
  const isInHome = path === '~' || path.startsWith('~/') || path.startsWith(`~${sep}`);
  return isInHome ? join(homedir(), path.slice(1)) : path;
}

/** For work on another thread or in another process, whose working folder may differ. */
export const absolutePath = (text: string): string => resolve(typedPath(text));
