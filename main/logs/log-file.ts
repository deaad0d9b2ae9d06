import type { Stats } from 'node:fs';
import { concatBytes } from '../../shared/base/bytes';
import { InputError } from '../../shared/base/errors';
import type { ClockKind, TimedBytes } from '../../shared/link/session';
import { openByteSource, type ByteSource } from './byte-source';
import { ChecksumMender } from './checksum-mender';
import { chooseReader } from './choose-reader';
import { gunzip, GZIP_MAGIC } from './gzip';
import { HexReader } from './hex-reader';
import type { LogReader } from './lines';
import { Lookahead, startsWith } from './lookahead';
import { ReceiverPacing } from './receiver-pacing';
import { StampPacing } from './stamp-pacing';
import { withoutTextEncoding } from './text-encoding';

/** A browser's download of a .gz file is sometimes packed once more. */
const MAX_GZIP_LAYERS = 3;

/** The receiver's bytes in a log, without any wrapping. Read it once, by one of the three ways. */
export interface LogFile {
  name: string;
  stats: Stats;
  clock: ClockKind;
  /** Its first frames are the simulator's. */
  simulated: boolean;
  /** What the user should know about the file. Complete once it has been read. */
  notes: string[];
  /** Null for a pipe. */
  fractionRead(): number | null;
  /** `atMs` follows the file's stamps as they are, and is 0 throughout where it has none. */
  chunks(): AsyncIterable<TimedBytes>;
  /** The same, many at a time, which spares an `await` for each line of a stamped log. */
  batches(): AsyncIterable<TimedBytes[]>;
  /** The same bytes with times that rise from 0: the file's stamps, or else the receiver's own. */
  timedChunks(): AsyncIterable<TimedBytes>;
  /** Also ends a read that is waiting on a pipe. */
  close(): void;
}

async function unwrap(source: ByteSource, notes: string[]): Promise<Lookahead> {
  let input = new Lookahead(source.bytes);
  for (let layer = 0; layer < MAX_GZIP_LAYERS; layer++) {
    if (!startsWith(await input.fill(GZIP_MAGIC.length), GZIP_MAGIC)) break;
    input = new Lookahead(gunzip(input.rest(), notes));
    if ((await input.fill(1)).length === 0 && notes.length > 0) {
      throw new InputError(`${source.name} is a damaged gzip file. gunzip may save part of it.`);
    }
  }
  return new Lookahead(await withoutTextEncoding(input));
}

/** Joins the neighbours that share a time and a direction. */
function joined(chunks: readonly TimedBytes[]): TimedBytes[] {
  const runs: { first: TimedBytes; parts: Uint8Array[] }[] = [];
  for (const chunk of chunks) {
    const run = runs.at(-1);
    if (run?.first.atMs === chunk.atMs && run.first.direction === chunk.direction) {
      run.parts.push(chunk.bytes);
    } else {
      runs.push({ first: chunk, parts: [chunk.bytes] });
    }
  }
  return runs.map(({ first, parts }) =>
    parts.length === 1 ? first : { ...first, bytes: concatBytes(parts) },
  );
}

async function* readBatches(
  input: Lookahead,
  reader: LogReader,
  mender: ChecksumMender,
  notes: string[],
): AsyncIterable<TimedBytes[]> {
  const batchOf = (chunks: TimedBytes[]): TimedBytes[] =>
    joined(chunks).map((chunk) => mender.mend(chunk));
  for await (const chunk of input.rest()) yield batchOf(reader.read(chunk));
  yield batchOf(reader.finish());
  notes.push(...mender.notes);
  const skipped = reader instanceof HexReader ? reader.skippedLineCount : 0;
  if (skipped > 0) notes.push(`Lines skipped because they are not hex: ${skipped}.`);
}

async function* flattened(batches: AsyncIterable<TimedBytes[]>): AsyncIterable<TimedBytes> {
  for await (const batch of batches) for (const chunk of batch) yield chunk;
}

async function* pacedByReceiver(batches: AsyncIterable<TimedBytes[]>): AsyncIterable<TimedBytes[]> {
  const pacing = new ReceiverPacing();
  for await (const batch of batches) for (const { bytes } of batch) yield pacing.push(bytes);
  yield pacing.finish();
}

async function* pacedByStamps(
  batches: AsyncIterable<TimedBytes[]>,
  notes: string[],
): AsyncIterable<TimedBytes[]> {
  const pacing = new StampPacing(notes);
  for await (const batch of batches) yield batch.flatMap((chunk) => pacing.push(chunk));
  yield pacing.finish();
}

/**
 * `-` is standard input. Throws an `InputError` that names the cause if the file is no log.
 * Sentences of the kinds in `acceptChecksums` are read as if their checksums were right.
 */
export async function openLog(
  path: string,
  signal?: AbortSignal,
  acceptChecksums: readonly string[] = [],
): Promise<LogFile> {
  const source = await openByteSource(path, signal);
  try {
    const notes: string[] = [];
    const input = await unwrap(source, notes);
    const { reader, clock, simulated } = await chooseReader(source.name, input, acceptChecksums);
    const batches = (): AsyncIterable<TimedBytes[]> =>
      readBatches(input, reader, new ChecksumMender(acceptChecksums), notes);
    return {
      name: source.name,
      stats: source.stats,
      clock,
      simulated,
      notes,
      fractionRead: source.fractionRead,
      batches,
      chunks: () => flattened(batches()),
      timedChunks: () =>
        flattened(
          clock === 'receiver' ? pacedByReceiver(batches()) : pacedByStamps(batches(), notes),
        ),
      close: source.close,
    };
  } catch (error) {
    source.close();
    throw error;
  }
}
