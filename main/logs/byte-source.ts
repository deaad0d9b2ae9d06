import { createReadStream, fstatSync, type Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import { CancelledError, codeOf, InputError, messageOf } from '../../shared/base/errors';

export type ByteStream = AsyncIterable<Uint8Array>;

const READ_BYTES = 256 * 1024;

/** A file or a pipe, read once from its start. */
export interface ByteSource {
  name: string;
  stats: Stats;
  bytes: ByteStream;
  fractionRead: () => number | null;
  close: () => void;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder, not a file',
};

function cannotRead(path: string, error: unknown): InputError {
  return new InputError(`Cannot read ${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}.`);
}

async function openStream(path: string): Promise<[Readable, Stats]> {
  const options = { highWaterMark: READ_BYTES };
  if (path === '-') {
    const stats = fstatSync(0);
    return [stats.isFile() ? createReadStream('', { fd: 0, ...options }) : process.stdin, stats];
  }
  const handle = await open(path);
  return [handle.createReadStream(options), await handle.stat()];
}

/** `-` is standard input. Once the signal aborts, reading throws a `CancelledError`. */
export async function openByteSource(path: string, signal?: AbortSignal): Promise<ByteSource> {
  const [stream, stats] = await openStream(path).catch((error: unknown) => {
    throw cannotRead(path, error);
  });
  const chunks: ByteStream = stream;
  let bytesRead = 0;
  let isClosed = false;
  const close = (): void => {
    isClosed = true;
    signal?.removeEventListener('abort', close);
    stream.destroy();
  };
  if (signal?.aborted === true) close();
  else signal?.addEventListener('abort', close);

  async function* read(): ByteStream {
    try {
      for await (const chunk of chunks) {
        bytesRead += chunk.length;
        yield chunk;
      }
    } catch (error) {
      if (!isClosed) throw cannotRead(path, error);
    }
    if (signal?.aborted === true) throw new CancelledError();
  }

  return {
    name: path === '-' ? 'standard input' : basename(path),
    stats,
    bytes: read(),
    fractionRead: () => (stats.isFile() ? Math.min(1, bytesRead / Math.max(1, stats.size)) : null),
    close,
  };
}
