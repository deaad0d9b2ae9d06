import { setTimeout as pause } from 'node:timers/promises';
import type { Writer } from './writer';

const BLOCKS_PER_STEP = 32;
/** More than a step frees, so that the file keeps shrinking as it goes. */
const PAGES_PER_STEP = 2048;
/** Leaves the lock free for recorders in other processes. */
const PAUSE_MS = 10;

/** Removes a hidden session in short transactions, and gives its space back to the disk. */
export async function purgeSession(
  writer: Writer,
  sessionId: number,
  signal?: AbortSignal,
): Promise<void> {
  const values = { sessionId };
  const shrink = { sql: `PRAGMA incremental_vacuum(${PAGES_PER_STEP})` };
  // Last first: those lie nearest the end of the file, so the fewest pages have to move.
  const deleteBlocks = {
    sql: `DELETE FROM blocks WHERE rowid IN (
            SELECT rowid FROM blocks WHERE session_id = @sessionId
            ORDER BY end_ms DESC, end_chunk DESC LIMIT ${BLOCKS_PER_STEP})`,
    values,
  };
  while ((await writer.write([deleteBlocks, shrink], signal)).changes === BLOCKS_PER_STEP) {
    await pause(PAUSE_MS);
  }
  await writer.write(
    [{ sql: 'DELETE FROM sessions WHERE id = @sessionId', values }, shrink],
    signal,
  );
}
