import type { Stats } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CancelledError, InputError } from '../../shared/base/errors';
import type { ExportOptions } from '../../shared/export/options';
import type { StreamSummary, TimedBytes } from '../../shared/link/session';
import { ChecksumMender } from '../logs/checksum-mender';
import { openLog } from '../logs/log-file';
import type { Store } from '../store/store';
import { Conversion, type Origin } from './conversion';
import { writeOutput, type Write } from '../system/output-file';

const BATCH_BYTES = 256 * 1024;

interface Control {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

interface Input extends Origin {
  /** What the output must not overwrite. */
  files: readonly (string | Stats)[];
  batches: AsyncIterable<readonly TimedBytes[]>;
  fractionRead(): number | null;
  notes: readonly string[];
}

async function exportInput(
  input: Input,
  options: ExportOptions,
  outputPath: string | null,
  { signal, onProgress }: Control,
): Promise<StreamSummary> {
  const conversion = new Conversion(options, input);

  async function produce(write: Write): Promise<StreamSummary> {
    let writing = Promise.resolve();
    for await (const batch of input.batches) {
      if (signal?.aborted === true) throw new CancelledError();
      for (const chunk of batch) conversion.push(chunk);
      // One batch is written while the next is decoded. A failure is thrown at the next `await`.
      await writing;
      if (conversion.frameCount > 0 || options.format === 'raw') {
        writing = write(conversion.out.take());
        writing.catch(() => undefined);
      }
      const fraction = input.fractionRead();
      if (fraction !== null) onProgress?.(fraction);
    }
    await writing;
    const summary = conversion.finish();
    if (summary.frames === 0 && options.format !== 'raw') {
      throw new InputError(`${input.name} holds no valid NMEA, OSP or UBX frame.`);
    }
    await write(conversion.out.take());
    return { ...summary, notes: [...input.notes, ...summary.notes] };
  }

  return writeOutput(outputPath, input.files, async (write) =>
    options.format === 'kmz' ? (await import('./kmz')).writeAsKmz(write, produce) : produce(write),
  );
}

/** `path` may be `-`, and a null `outputPath` is standard output. */
export async function exportLog(
  path: string,
  options: ExportOptions,
  outputPath: string | null,
  control: Control = {},
): Promise<StreamSummary> {
  const log = await openLog(path, control.signal, options.acceptChecksums);
  try {
    const input = {
      ...log,
      marks: [],
      files: [log.stats],
      batches: log.batches(),
    };
    return await exportInput(input, options, outputPath, control);
  } finally {
    log.close();
  }
}

export async function exportSession(
  store: Store,
  sessionId: number,
  options: ExportOptions,
  outputPath: string | null,
  control: Control = {},
): Promise<StreamSummary> {
  const { name, simulated, sourceKind, bytesReceived, bytesSent } = store.sessions.get(sessionId);
  const mender = new ChecksumMender(options.acceptChecksums);
  const notes: string[] = [];
  let bytesRead = 0;

  async function* batches(): AsyncIterable<TimedBytes[]> {
    let batch: TimedBytes[] = [];
    let batchEnd = BATCH_BYTES;
    for (const chunk of store.sessions.read(sessionId)) {
      batch.push(mender.mend(chunk));
      bytesRead += chunk.bytes.length;
      if (bytesRead < batchEnd) continue;
      yield batch;
      batch = [];
      batchEnd = bytesRead + BATCH_BYTES;
      // The database never waits, so a request to cancel would otherwise go unheard.
      await nextTurn();
    }
    notes.push(...mender.notes);
    yield batch;
  }

  const input: Input = {
    name,
    simulated,
    // A log's gaps only tell where its times jump. It exports as the file itself would.
    marks: store.sessions
      .marks(sessionId)
      .filter(({ kind }) => kind !== 'gap' || sourceKind !== 'log'),
    files: ['', '-wal', '-shm'].map((suffix) => store.path + suffix),
    batches: batches(),
    fractionRead: () => Math.min(1, bytesRead / Math.max(1, bytesReceived + bytesSent)),
    notes,
  };
  return exportInput(input, options, outputPath, control);
}
