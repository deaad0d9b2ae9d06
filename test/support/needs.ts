import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

/** Reference data that is other people's, so it lies beside the checkout and is read in place. */
export const sharedPath = (...parts: string[]) => join(ROOT, '../shared', ...parts);

export function findProgram(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + suffix)))
    .find(existsSync);
}

/** For `describe.skipIf`: prints the reason, or throws where CI requires every test to run. */
export function lacks(what: string, isPresent: unknown) {
  if (isPresent) return false;
  if (process.env.FIRSTFIX_REQUIRE_ALL === '1') throw new Error(`Required, but absent: ${what}.`);
  process.stderr.write(`Skipping the tests that need ${what}.\n`);
  return true;
}

/** For what Windows lacks: signals, `sh`, file modes, deleting a file that is open. */
export const lacksPosix = () => lacks('a POSIX system', process.platform !== 'win32');

export const lacksProgram = (name: string) => lacks(name, findProgram(name));

export const lacksShared = (path = 'captures') =>
  lacks(`../shared/${path}`, existsSync(sharedPath(path)));
