import { fstatSync, realpathSync, rmSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { open, rename, rm, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { asciiIfJson } from '../../shared/base/ascii-json';
import { escapeControlCodes } from '../../shared/base/control-codes';
import { BenchError, codeOf, InputError, messageOf } from '../../shared/base/errors';

/** Resolves once the data may be changed again. */
export type Write = (data: Uint8Array | string) => Promise<void>;

const SYNC_BYTES = 4 * 2 ** 20;
const RENAME_TRIES = 20;
const RENAME_PAUSE_MS = 100;

const USAGE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'the name is too long',
};

const STORAGE_FAULTS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied, or another program has it open',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large',
};

function cannotWrite(path: string, error: unknown): Error {
  // Windows reports such a name as a missing folder.
  if (process.platform === 'win32' && /[<>"|?*]/.test(basename(path))) {
    return new InputError(`Cannot write ${path}: Windows allows none of < > " | ? * in a name.`);
  }
  const code = codeOf(error) ?? '';
  const cause = USAGE_FAULTS[code] ?? STORAGE_FAULTS[code] ?? messageOf(error);
  const Fault = code in USAGE_FAULTS ? InputError : BenchError;
  return new Fault(`Cannot write ${path}: ${cause}.`, { cause: error });
}

function statsOf(file: string | Stats): Stats | null {
  try {
    return typeof file === 'string' ? statSync(file) : file;
  } catch {
    return null;
  }
}

function isSameFile(a: Stats, b: Stats): boolean {
  // NTFS numbers its files beyond 2^53, where neighbours round to the same number.
  const isNumberExact = Number.isSafeInteger(a.ino);
  return a.ino === b.ino && a.dev === b.dev && (isNumberExact || a.birthtimeMs === b.birthtimeMs);
}

function draftPathFor(target: string): string {
  const name = `.${basename(target).slice(0, 40)}.${Math.random().toString(36).slice(2, 10)}.partial`;
  return join(dirname(target), name);
}

/** Windows cannot rename a file that is open, and its virus scanner opens each new one briefly. */
async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      await rename(from, to);
      return;
    } catch (error) {
      const isHeld =
        process.platform === 'win32' && /^(EPERM|EBUSY|EACCES)$/.test(codeOf(error) ?? '');
      if (!isHeld || tries === RENAME_TRIES) throw error;
      await sleep(RENAME_PAUSE_MS);
    }
  }
}

/** By identity, so that a link or another spelling of the path is caught too. */
function refuseInput(
  name: string,
  output: Stats | null,
  inputs: readonly (string | Stats)[],
): void {
  if (output === null || !output.isFile() || output.ino === 0) return;
  if (inputs.map(statsOf).some((input) => input !== null && isSameFile(input, output))) {
    throw new InputError(`${name} is the input itself. Choose another file for the output.`);
  }
}

/** Fails as `writeOutput` would, and changes nothing. For a result that takes hours to get. */
export function checkOutput(path: string, inputs: readonly string[]): void {
  const existing = statsOf(path);
  refuseInput(path, existing, inputs);
  if (existing?.isDirectory()) throw cannotWrite(path, { code: 'EISDIR' });
  if (existing !== null && !existing.isFile()) return;
  try {
    // Only trying tells: on Windows, `access` knows nothing of a folder's permissions.
    const draftPath = draftPathFor(existing === null ? path : realpathSync(path));
    writeFileSync(draftPath, '', { flag: 'wx' });
    rmSync(draftPath);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Bytes go to a file or a pipe exactly. A terminal gets no code that it would act on. */
function standardOutput(): Write {
  const decoder = process.stdout.isTTY ? new TextDecoder() : null;
  return (data) => {
    const text =
      typeof data === 'string' ? asciiIfJson(data) : decoder?.decode(data, { stream: true });
    const safe = text === undefined ? data : escapeControlCodes(text);
    // The program ends quietly on this stream's EPIPE, so its errors need no handling here.
    return new Promise((resolve) => process.stdout.write(safe, () => resolve()));
  };
}

/** Syncs while `write` goes on, so that little is left to wait for at the end. */
function syncingEarly(file: FileHandle, write: Write): { write: Write; finish(): Promise<void> } {
  let syncs = Promise.resolve();
  let unsyncedBytes = 0;
  return {
    async write(data) {
      await write(data);
      unsyncedBytes += data.length;
      if (unsyncedBytes < SYNC_BYTES) return;
      unsyncedBytes = 0;
      // The system reports a lost write only once, so a failure is kept for `finish`.
      syncs = syncs.then(() => file.datasync());
      syncs.catch(() => undefined);
    },
    finish: () => syncs.then(() => file.sync()),
  };
}

/**
 * Runs `produce`, and gives the file its name only once that has succeeded. Until then an older
 * file of that name stays whole. A null path is standard output. `inputs` are never overwritten.
 * Where the output is a regular file, `produce` may fill the draft by its path instead.
 */
export async function writeOutput<Result>(
  path: string | null,
  inputs: readonly (string | Stats)[],
  produce: (write: Write, draftPath?: string) => Promise<Result>,
): Promise<Result> {
  if (path === null) {
    refuseInput('Standard output', fstatSync(1), inputs);
    return produce(standardOutput());
  }
  const existing = statsOf(path);
  refuseInput(path, existing, inputs);
  const fail = (error: unknown): never => {
    throw cannotWrite(path, error);
  };
  const writerTo =
    (file: FileHandle): Write =>
    (data) =>
      file.writeFile(data).catch(fail);

  // A device or a named pipe cannot be replaced, only written to.
  if (existing !== null && !existing.isFile()) {
    const device = await open(path, 'w').catch(fail);
    return produce(writerTo(device)).finally(() => device.close());
  }

  const target = existing === null ? path : realpathSync(path);
  const draftPath = draftPathFor(target);
  const draft = await open(draftPath, 'wx', existing?.mode).catch(fail);
  try {
    const early = syncingEarly(draft, writerTo(draft));
    const result = await produce(early.write, draftPath);
    await early.finish().catch(fail);
    await draft.close().catch(fail);
    await renameWhenFree(draftPath, target).catch(fail);
    return result;
  } catch (error) {
    await draft.close().catch(() => undefined);
    await rm(draftPath, { force: true });
    throw error;
  }
}
