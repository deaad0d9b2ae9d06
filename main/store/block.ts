import { deflateSync, inflateSync } from 'node:zlib';
import type { TimedBytes } from '../../shared/link/session';
import { DamagedDataError } from './storage-errors';

/** A row of `blocks`: consecutive chunks of one session. docs/database.md has the layout. */
export interface Block {
  startMs: number;
  endMs: number;
  startChunk: number;
  /** One past the last chunk. */
  endChunk: number;
  receivedLength: number;
  stamps: Uint8Array;
  sent: Uint8Array;
  /** Compressed if it is shorter than `receivedLength`. */
  received: Uint8Array;
}

const TICKS_PER_MS = 10;
const MAX_VARINT_BYTES = 8;

/** Far above what is ever written; keeps a damaged or hostile block from filling memory. */
const MAX_INFLATED_BYTES = 64 * 2 ** 20;

/** Bytes stay readable from SQL, unless a port that gives a few per read makes stamps this heavy. */
const COMPRESS_ABOVE_STAMP_SHARE = 1 / 8;

/** The time as it will be read back: to a tick, and never before the chunk that came before it. */
export function storableMs(atMs: number, previousMs: number): number {
  return atMs > previousMs && Number.isFinite(atMs)
    ? Math.round(atMs * TICKS_PER_MS) / TICKS_PER_MS
    : previousMs;
}

function compress(bytes: Uint8Array): Uint8Array {
  // A copy, because zlib's result is a view of a larger buffer.
  return new Uint8Array(deflateSync(bytes, { level: 1, chunkSize: 2048 }));
}

/** Consecutive chunks before they are packed. The times must have passed through `storableMs`. */
interface LooseChunks {
  timesMs: Float64Array;
  /** Negative for a chunk that was sent. */
  lengths: Int32Array;
  sent: Uint8Array;
  received: Uint8Array;
}

function encodeStamps({ timesMs, lengths }: LooseChunks): Uint8Array {
  const stamps = new Uint8Array(lengths.length * 2 * MAX_VARINT_BYTES);
  let at = 0;
  // By arithmetic, not shifts: a pause of a few days is more than 31 bits of ticks.
  const put = (value: number): void => {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) stamps[at++] = 128 + (rest % 128);
    stamps[at++] = rest;
  };
  lengths.forEach((length, index) => {
    const atMs = timesMs[index] ?? 0;
    put(Math.round((atMs - (timesMs[index - 1] ?? atMs)) * TICKS_PER_MS));
    put(length < 0 ? 1 - 2 * length : 2 * length);
  });
  return compress(stamps.subarray(0, at));
}

/** The block shares no memory with the chunks. */
export function encodeBlock(chunks: LooseChunks, startChunk: number): Block {
  const { timesMs, sent, received } = chunks;
  const stamps = encodeStamps(chunks);
  const isHeavy = stamps.length > received.length * COMPRESS_ABOVE_STAMP_SHARE;
  const packed = isHeavy ? compress(received) : received;
  return {
    startMs: timesMs[0] ?? 0,
    endMs: timesMs.at(-1) ?? 0,
    startChunk,
    endChunk: startChunk + timesMs.length,
    receivedLength: received.length,
    stamps,
    sent: sent.slice(),
    received: packed.length < received.length ? packed : received.slice(),
  };
}

function damage(): DamagedDataError {
  return new DamagedDataError('a block of bytes does not match its stamps');
}

function expand(bytes: Uint8Array): Uint8Array {
  try {
    return inflateSync(bytes, { maxOutputLength: MAX_INFLATED_BYTES });
  } catch {
    throw damage();
  }
}

function plainView(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function decodeBlock(block: Block): TimedBytes[] {
  if (![block.sent, block.received].every((bytes) => bytes instanceof Uint8Array)) throw damage();
  const stamps = expand(block.stamps);
  const isPacked = block.received.length < block.receivedLength;
  const data = {
    in: plainView(block.sent),
    out: plainView(isPacked ? expand(block.received) : block.received),
  };
  const used = { in: 0, out: 0 };
  let at = 0;
  const take = (): number => {
    for (let value = 0, weight = 1; at < stamps.length; weight *= 128) {
      const byte = stamps[at++] ?? 0;
      value += (byte % 128) * weight;
      if (byte < 128) return value;
    }
    throw damage();
  };
  const chunks: TimedBytes[] = [];
  let ticks = Math.round(block.startMs * TICKS_PER_MS);
  while (at < stamps.length) {
    ticks += take();
    const header = take();
    const direction = header % 2 === 1 ? 'in' : 'out';
    const start = used[direction];
    const end = start + Math.floor(header / 2);
    if (!(end > start && end <= data[direction].length)) throw damage();
    used[direction] = end;
    chunks.push({
      direction,
      bytes: data[direction].subarray(start, end),
      atMs: ticks / TICKS_PER_MS,
    });
  }
  const isWhole =
    used.in === data.in.length &&
    used.out === data.out.length &&
    used.out === block.receivedLength &&
    chunks.length === block.endChunk - block.startChunk &&
    chunks.at(-1)?.atMs === block.endMs;
  if (!isWhole) throw damage();
  return chunks;
}
