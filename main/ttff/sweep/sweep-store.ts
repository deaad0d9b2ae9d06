import { Emitter } from '../../../shared/base/emitter';
import { InputError } from '../../../shared/base/errors';
import { sweepDetailsJson, sweepDetailsOfJson } from '../../../shared/ttff/sweep/json';
import type { Sweep, SweepDetails } from '../../../shared/ttff/sweep/sweep';
import { currentOwner, isOwnerAlive } from '../../store/liveness';
import { hasSweeps } from '../../store/migrate';
import { explaining } from '../../store/storage-errors';
import type { Store } from '../../store/store';
import type { Statement } from '../../store/writer-thread';
import { parseJson } from '../../system/json';
import { readEach, type OnUnreadable } from '../readable';

interface SweepRow extends Pick<Sweep, 'id' | 'state' | 'startedAt' | 'sessionId'> {
  owner: string | null;
  details: string;
  /** Its session's last sign of life. */
  writtenAt: string | null;
}

const SELECT_SWEEPS = `
  SELECT sweeps.id, sweeps.state, sweeps.owner, sweeps.started_at AS startedAt, details,
         sessions.id AS sessionId, written_at AS writtenAt
  FROM sweeps LEFT JOIN sessions ON sessions.id = session_id AND sessions.state <> 'deleting'`;

const isLive = ({ state, owner, writtenAt }: SweepRow): boolean =>
  state === 'running' && isOwnerAlive(owner, writtenAt);

function sweepOf(row: SweepRow, details: SweepDetails): Sweep {
  const { id, state, startedAt, sessionId } = row;
  const sweep = { id, state, startedAt, sessionId, ...details };
  if (state !== 'running' || isLive(row)) return sweep;
  return {
    ...sweep,
    state: 'interrupted',
    problem: 'The program that ran it ended without warning. Check the attenuator’s setting.',
  };
}

function valuesOf(sweep: Omit<Sweep, 'id'>): Record<string, string | number | null> {
  const { state, sessionId } = sweep;
  const owner = state === 'running' ? currentOwner() : null;
  return { state, sessionId, owner, details: JSON.stringify(sweepDetailsJson(sweep)) };
}

const SESSION = '(SELECT id FROM sessions WHERE id = @sessionId)';

/** The stored sweeps. An id that names none is an `InputError`. */
export class SweepStore {
  /** After each change that this object made. */
  readonly onChange = new Emitter();
  /** By id. A window asks every second, and parsing anew would delay the ports' time stamps. */
  private readonly parsed = new Map<number, { text: string; details: SweepDetails }>();

  constructor(private readonly store: Store) {}

  /** Newest first. */
  list(onUnreadable?: OnUnreadable): Sweep[] {
    const rows = this.rows('ORDER BY sweeps.id DESC');
    return readEach(rows, (row) => sweepOf(row, this.detailsOf(row)), onUnreadable);
  }

  get(name: number | 'latest'): Sweep {
    const row = this.rowOf(name);
    return sweepOf(row, this.detailsOf(row));
  }

  /** Returns its id. This process owns it. */
  create(sweep: Omit<Sweep, 'id'>): Promise<number> {
    return this.write({
      sql: `INSERT INTO sweeps (session_id, state, owner, started_at, details)
            VALUES (${SESSION}, @state, @owner, @startedAt, @details)`,
      values: { ...valuesOf(sweep), startedAt: sweep.startedAt },
    });
  }

  /** Writes all of it, so one that succeeds makes up for any that failed before. */
  async save(sweep: Sweep): Promise<void> {
    await this.write({
      sql: `UPDATE sweeps SET session_id = ${SESSION}, state = @state, owner = @owner, details = @details WHERE id = @id`,
      values: { ...valuesOf(sweep), id: sweep.id },
    });
  }

  /** Its raw log stays, as a session. */
  async delete(name: number | 'latest'): Promise<void> {
    const row = this.rowOf(name);
    if (isLive(row)) throw new InputError(`Sweep ${row.id} is running. Stop it first.`);
    await this.write({ sql: 'DELETE FROM sweeps WHERE id = @id', values: { id: row.id } });
  }

  private async write(statement: Statement): Promise<number> {
    const { rowId } = await this.store.writer.write([statement]);
    this.onChange.emit();
    return rowId;
  }

  private detailsOf({ id, details: text }: SweepRow): SweepDetails {
    const known = this.parsed.get(id);
    if (known?.text === text) return known.details;
    const what = `Sweep ${id}`;
    const details = sweepDetailsOfJson(parseJson(text, `${what} is damaged, and`), what);
    this.parsed.set(id, { text, details });
    return details;
  }

  private rowOf(name: number | 'latest'): SweepRow {
    const [row] =
      name === 'latest'
        ? this.rows('ORDER BY sweeps.id DESC LIMIT 1')
        : this.rows('WHERE sweeps.id = ?', name);
    if (row !== undefined) return row;
    throw new InputError(
      `There is no sweep ${name === 'latest' ? '' : `${name} `}in ${this.store.path}.`,
    );
  }

  private rows(clause: string, ...values: number[]): SweepRow[] {
    const { path, database } = this.store;
    return explaining(path, () =>
      hasSweeps(database)
        ? database.prepare<number[], SweepRow>(`${SELECT_SWEEPS} ${clause}`).all(...values)
        : [],
    );
  }
}
