import type { Mark } from '../../shared/link/status';
import type { SessionInfo } from '../../shared/link/session';
import type { Block } from './block';
import { currentOwner } from './liveness';
import type { Statement } from './writer-thread';

export type Totals = Pick<SessionInfo, 'durationMs' | 'bytesReceived' | 'bytesSent'>;

export type NewSession = Pick<
  SessionInfo,
  'name' | 'notes' | 'source' | 'sourceKind' | 'simulated' | 'clock' | 'startedAt'
>;

export function insertSession(session: NewSession, state: 'recording' | 'importing'): Statement {
  return {
    sql: `INSERT INTO sessions
            (name, notes, source, source_kind, simulated, clock, started_at, state, owner, written_at)
          VALUES
            (@name, @notes, @source, @sourceKind, @simulated, @clock, @startedAt, @state, @owner, @now)`,
    values: {
      ...session,
      simulated: Number(session.simulated),
      state,
      owner: currentOwner(),
      now: new Date().toISOString(),
    },
  };
}

/** Also shows that the owner is alive. */
export function updateSession(
  sessionId: number,
  state: SessionInfo['state'] | 'importing',
  totals: Totals,
): Statement {
  return {
    sql: `UPDATE sessions
          SET duration_ms = @durationMs, bytes_received = @bytesReceived, bytes_sent = @bytesSent,
              state = @state, written_at = @now,
              owner = CASE WHEN @state IN ('recording', 'importing') THEN owner END
          WHERE id = @sessionId AND state != 'deleting'`,
    values: { ...totals, sessionId, state, now: new Date().toISOString() },
  };
}

export function labelSimulated(sessionId: number): Statement {
  return { sql: 'UPDATE sessions SET simulated = 1 WHERE id = @sessionId', values: { sessionId } };
}

export function insertBlock(sessionId: number, block: Block): Statement {
  return {
    sql: `INSERT INTO blocks
            (session_id, start_ms, end_ms, start_chunk, end_chunk, received_length, stamps, sent, received)
          VALUES
            (@sessionId, @startMs, @endMs, @startChunk, @endChunk, @receivedLength, @stamps, @sent, @received)`,
    values: { ...block, sessionId },
  };
}

/** Removes the small blocks that held the same chunks while `block` was still filling. */
export function deleteBlocksWithin(sessionId: number, { startMs, startChunk }: Block): Statement {
  return {
    sql: `DELETE FROM blocks
          WHERE session_id = @sessionId AND (end_ms, end_chunk) > (@startMs, @startChunk)`,
    values: { sessionId, startMs, startChunk },
  };
}

export function insertMark(sessionId: number, { atMs, kind, text }: Mark): Statement {
  return {
    sql: 'INSERT INTO marks (session_id, at_ms, kind, text) VALUES (@sessionId, @atMs, @kind, @text)',
    values: { sessionId, atMs, kind, text },
  };
}
