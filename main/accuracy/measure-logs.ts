import { mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Accuracy } from '../../shared/accuracy/accuracy';
import { measureAccuracy, type Measurement } from '../../shared/accuracy/measure';
import type { Place } from '../../shared/accuracy/place';
import { TimeRange } from '../export/time-range';
import { openByteSource } from '../logs/byte-source';
import type { Store } from '../store/store';
import { fileLog, sessionLog, type StoredLog } from './stored-log';

const PROGRESS_MS = 200;

/** A path may be `-`. */
export type LogChoice = { path: string } | { store: Store; sessionId: number };

export interface AccuracyRequest {
  input: LogChoice;
  reference: LogChoice | Place | null;
  from?: string | undefined;
  to?: string | undefined;
  acceptChecksums?: string[] | undefined;
}

export interface Control extends Pick<Measurement, 'onErrors'> {
  signal: AbortSignal;
  onProgress?: (fraction: number) => void;
}

async function isPipe(path: string): Promise<boolean> {
  const stats = await stat(path).catch(() => null);
  return path === '-' || stats?.isFIFO() === true || stats?.isSocket() === true;
}

/** Measures files and stored sessions. */
export async function measureLogs(
  request: AccuracyRequest,
  { signal, onProgress, ...listeners }: Control,
): Promise<Accuracy> {
  const range = new TimeRange(request.from, request.to);
  const logs: StoredLog[] = [];
  const scratchFolders: string[] = [];

  /** A pipe cannot be read twice, so it is copied first. */
  async function copyOf(path: string): Promise<StoredLog> {
    const { name, bytes } = await openByteSource(path, signal);
    const folder = await mkdtemp(join(tmpdir(), 'firstfix-'));
    scratchFolders.push(folder);
    await writeFile(join(folder, name), bytes);
    return fileLog(join(folder, name), signal, request.acceptChecksums);
  }

  async function open(choice: LogChoice): Promise<StoredLog> {
    const log =
      'store' in choice
        ? sessionLog(choice.store, choice.sessionId, signal)
        : (await isPipe(choice.path))
          ? await copyOf(choice.path)
          : await fileLog(choice.path, signal, request.acceptChecksums);
    logs.push(log);
    return log;
  }

  // Each log is read twice.
  const timer = setInterval(() => {
    const readings = logs.reduce((sum, log) => sum + log.progress, 0);
    onProgress?.(Math.min(readings / (2 * logs.length || 1), 0.99));
  }, PROGRESS_MS);
  try {
    const input = await open(request.input);
    const given = request.reference;
    const reference = given === null || 'latitudeDeg' in given ? given : await open(given);
    const accuracy = await measureAccuracy({
      input,
      reference,
      isInRange: range.includes,
      ...listeners,
    });
    const notes = logs.flatMap(({ name, warnings }) => warnings.map((note) => `${name}: ${note}`));
    return { ...accuracy, warnings: [...notes, ...accuracy.warnings] };
  } finally {
    clearInterval(timer);
    for (const folder of scratchFolders)
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
