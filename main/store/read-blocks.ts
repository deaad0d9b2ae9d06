import type { Database } from 'better-sqlite3';
import type { TimedBytes } from '../../shared/link/session';
import { decodeBlock, type Block } from './block';
import { DamagedDataError } from './storage-errors';

/** Both ends are included. */
export interface TimeRange {
  fromMs?: number | undefined;
  toMs?: number | undefined;
}

const SELECT_NEXT_BLOCK = `
  SELECT start_ms AS startMs, end_ms AS endMs, start_chunk AS startChunk, end_chunk AS endChunk,
         received_length AS receivedLength, stamps, sent, received
  FROM blocks WHERE session_id = ? AND (end_ms, end_chunk) > (?, ?)
  ORDER BY end_ms, end_chunk LIMIT 1`;

/**
 * One indexed look-up per block, so that no read stays open to hold back checkpoints. In a session
 * that is being recorded, a block can repeat chunks of the small blocks that it has just replaced.
 */
function* readBlocks(
  connection: () => Database,
  sessionId: number,
  fromMs: number,
): Generator<Block> {
  let next = connection().prepare<[number, number, number], Block>(SELECT_NEXT_BLOCK);
  let block = next.get(sessionId, fromMs, 0);
  while (block !== undefined) {
    yield block;
    const database = connection();
    if (next.database !== database) next = database.prepare(SELECT_NEXT_BLOCK);
    block = next.get(sessionId, block.endMs, block.endChunk);
  }
}

export function* readChunks(
  connection: () => Database,
  sessionId: number,
  { fromMs = 0, toMs = Infinity }: TimeRange,
): Generator<TimedBytes> {
  const expectedBytes = connection()
    .prepare<[number], number>('SELECT bytes_received + bytes_sent FROM sessions WHERE id = ?')
    .pluck()
    .get(sessionId);
  const missing = (): Error => new DamagedDataError(`part of session ${sessionId} is missing`);
  let byteCount = 0;
  let nextChunk = fromMs > 0 ? null : 0;
  for (const block of readBlocks(connection, sessionId, fromMs)) {
    const repeated = (nextChunk ?? block.startChunk) - block.startChunk;
    if (repeated < 0) throw missing();
    nextChunk = block.endChunk;
    for (const chunk of decodeBlock(block).slice(repeated)) {
      if (chunk.atMs > toMs) return;
      byteCount += chunk.bytes.length;
      if (chunk.atMs >= fromMs) yield chunk;
    }
  }
  if (fromMs <= 0 && byteCount < (expectedBytes ?? 0)) throw missing();
}
