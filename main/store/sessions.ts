import type { Database } from 'better-sqlite3';
import { InputError } from '../../shared/base/errors';
import type { Mark } from '../../shared/link/status';
import type { SessionInfo, TimedBytes } from '../../shared/link/session';
import type { DatabaseFile } from './database-file';
import { currentOwner, isOwnerAlive } from './liveness';
import { LOCK_WAIT_MS } from './open-database';
import { purgeSession } from './purge';
import { readChunks, type TimeRange } from './read-blocks';
import { insertMark } from './statements';
import { explaining, explainStorageError } from './storage-errors';
import type { Writer } from './writer';
import type { Statement } from './writer-thread';

const MAX_NAME_LENGTH = 200;

interface Owned {
  owner: string | null;
  writtenAt: string;
}

type SessionRow = Omit<SessionInfo, 'simulated'> & Owned & { simulated: number };

const SELECT_SESSIONS = `
  SELECT id, name, notes, source, source_kind AS sourceKind, simulated, clock,
         started_at AS startedAt, duration_ms AS durationMs, state,
         bytes_received AS bytesReceived, bytes_sent AS bytesSent, owner, written_at AS writtenAt
  FROM sessions WHERE state NOT IN ('importing', 'deleting')`;

function infoOf({ owner, writtenAt, ...row }: SessionRow): SessionInfo {
  const isAbandoned = row.state === 'recording' && !isOwnerAlive(owner, writtenAt);
  return { ...row, simulated: row.simulated !== 0, state: isAbandoned ? 'interrupted' : row.state };
}

export function listSessions(database: Database): SessionInfo[] {
  return database.prepare<[], SessionRow>(`${SELECT_SESSIONS} ORDER BY id DESC`).all().map(infoOf);
}

/** A marker's note is stored as a second marker at its time, which takes the place of the first. */
export function listMarks(database: Database, sessionId: number): Mark[] {
  const marks = database
    .prepare<[number], Mark>(
      'SELECT kind, text, at_ms AS atMs FROM marks WHERE session_id = ? ORDER BY at_ms, rowid',
    )
    .all(sessionId);
  const markers = new Map(
    marks.filter(({ kind }) => kind === 'marker').map((mark) => [mark.atMs, mark]),
  );
  return marks.filter((mark) => mark.kind !== 'marker' || markers.get(mark.atMs) === mark);
}

/** The stored sessions. An id that names none is an `InputError`. */
export class Sessions {
  private readonly closing = new AbortController();

  constructor(
    private readonly file: DatabaseFile,
    private readonly writer: Writer,
  ) {}

  /** Newest first. */
  list(): SessionInfo[] {
    return this.query(listSessions);
  }

  /** The latest session is the last one recorded or imported. */
  idOf(name: number | 'latest'): number {
    const id = name === 'latest' ? this.list()[0]?.id : name;
    if (id === undefined) throw new InputError(`There is no session in ${this.file.path}.`);
    return id;
  }

  get(id: number): SessionInfo {
    const row = this.query((database) =>
      database.prepare<[number], SessionRow>(`${SELECT_SESSIONS} AND id = ?`).get(id),
    );
    if (row === undefined) throw new InputError(`There is no session ${id} in ${this.file.path}.`);
    return infoOf(row);
  }

  marks(id: number): Mark[] {
    return this.query((database) => listMarks(database, id));
  }

  addMark(id: number, mark: Mark): void {
    this.get(id);
    this.change(insertMark(id, mark));
  }

  /** Lazy, in the order of arrival. Other statements may run between its steps. */
  *read(id: number, range: TimeRange = {}): Generator<TimedBytes> {
    this.get(id);
    try {
      yield* readChunks(() => this.file.forReading(), id, range);
    } catch (error) {
      // A session that was deleted meanwhile must pass neither for a damaged nor a shorter one.
      this.get(id);
      throw explainStorageError(error, this.file.path);
    }
    this.get(id);
  }

  update(
    id: number,
    { name, notes }: { name?: string | undefined; notes?: string | undefined },
  ): void {
    this.get(id);
    if (name !== undefined && (name.trim() === '' || name.length > MAX_NAME_LENGTH)) {
      throw new InputError(`A session’s name must have 1 to ${MAX_NAME_LENGTH} characters.`);
    }
    this.change({
      sql: 'UPDATE sessions SET name = ifnull(@name, name), notes = ifnull(@notes, notes) WHERE id = @id',
      values: { id, name: name?.trim() ?? null, notes: notes ?? null },
    });
  }

  checkDeletable(id: number): void {
    if (this.get(id).state === 'recording') {
      throw new InputError(`Session ${id} is being recorded. Stop the recording first.`);
    }
  }

  /**
   * The session is gone when this returns, and its space is free when the promise resolves. Its
   * campaigns stay. If the program ends in between, `tidy` finishes the work later.
   */
  delete(id: number): Promise<void> {
    this.checkDeletable(id);
    const values = { id, owner: currentOwner(), now: new Date().toISOString() };
    this.change(
      {
        sql: "UPDATE sessions SET state = 'deleting', owner = @owner, written_at = @now WHERE id = @id",
        values,
      },
      { sql: 'UPDATE trials SET session_id = NULL WHERE session_id = @id', values },
      { sql: 'DELETE FROM campaign_sessions WHERE session_id = @id', values },
    );
    return this.purge(id);
  }

  /** Removes a session that is hidden, and stops quietly if the store closes first. */
  async purge(id: number): Promise<void> {
    try {
      await purgeSession(this.writer, id, this.closing.signal);
    } catch (error) {
      if (!this.closing.signal.aborted) throw error;
    }
  }

  /** Clears up after processes that died: their recordings, half imports and half deletions. */
  async tidy(): Promise<void> {
    const abandoned = this.query((database) =>
      database
        .prepare<[], Owned & { id: number; state: string }>(
          `SELECT id, state, owner, written_at AS writtenAt FROM sessions
           WHERE state IN ('recording', 'importing', 'deleting')`,
        )
        .all(),
    ).filter(({ owner, writtenAt }) => !isOwnerAlive(owner, writtenAt));
    const changes = abandoned.map(({ id, state }) => ({
      sql: 'UPDATE sessions SET state = @next WHERE id = @id AND state = @state',
      values: { id, state, next: state === 'recording' ? 'interrupted' : 'deleting' },
    }));
    // The list is right without this, so a busy or read-only database can wait for another day.
    if (changes.length === 0 || this.writer.runHere(changes, 0).error !== null) return;
    for (const { id } of abandoned) if (this.isDeleting(id)) await this.purge(id);
  }

  close(): void {
    this.closing.abort();
  }

  private isDeleting(id: number): boolean {
    const sql = "SELECT 1 FROM sessions WHERE id = ? AND state = 'deleting'";
    return (
      this.file.isOpen && this.query((database) => database.prepare(sql).get(id)) !== undefined
    );
  }

  private query<Result>(read: (database: Database) => Result): Result {
    return explaining(this.file.path, () => read(this.file.forReading()));
  }

  private change(...batch: Statement[]): void {
    const { error } = this.writer.runHere(batch, LOCK_WAIT_MS);
    if (error !== null) throw error;
  }
}
