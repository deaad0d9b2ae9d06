import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { TimedBytes } from '../../shared/link/session';
import { openLog } from '../logs/log-file';
import type { Store } from './store';

async function digestOf(
  chunks: AsyncIterable<TimedBytes> | Iterable<TimedBytes>,
): Promise<{ length: number; hash: string }> {
  const hash = createHash('sha256');
  let length = 0;
  for await (const { direction, bytes } of chunks) {
    if (direction === 'in') continue;
    hash.update(bytes);
    length += bytes.length;
  }
  return { length, hash: hash.digest('hex') };
}

/** The newest session that was imported from a log of this name with these very bytes. */
export async function findImported(
  { sessions }: Store,
  path: string,
  signal: AbortSignal,
): Promise<number | null> {
  const namesakes = sessions
    .list()
    .filter(
      ({ sourceKind, source }) => sourceKind === 'log' && basename(source) === basename(path),
    );
  // A pipe can be read only once, and any fault is for the import to put in words.
  const stats = await stat(path).catch(() => null);
  if (namesakes.length === 0 || stats?.isFile() !== true) return null;
  const log = await openLog(path, signal).catch(() => null);
  if (log === null) return null;
  const { length, hash } = await digestOf(log.chunks()).finally(() => log.close());
  for (const { id, bytesReceived } of namesakes) {
    if (bytesReceived === length && (await digestOf(sessions.read(id))).hash === hash) return id;
  }
  return null;
}
