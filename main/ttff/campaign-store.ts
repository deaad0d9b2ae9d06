import { InputError } from '../../shared/base/errors';
import { Emitter } from '../../shared/base/emitter';
import type { Campaign, CampaignInfo, CampaignState } from '../../shared/ttff/campaign';
import { detailsJson, detailsOfJson, trialOfJson } from '../../shared/ttff/campaign-json';
import type { Trial } from '../../shared/ttff/trial';
import { currentOwner, isOwnerAlive } from '../store/liveness';
import { explaining } from '../store/storage-errors';
import type { Store } from '../store/store';
import type { Statement } from '../store/writer-thread';
import { parseJson } from '../system/json';
import { readEach, type OnUnreadable } from './readable';

interface CampaignRow {
  id: number;
  name: string | null;
  state: CampaignState;
  owner: string | null;
  startedAt: string;
  isBaseline: number;
  details: string;
  /** Its session's last sign of life. */
  writtenAt: string | null;
}

const SELECT_CAMPAIGNS = `
  SELECT id, name, state, owner, started_at AS startedAt, is_baseline AS isBaseline, details,
         (SELECT max(written_at) FROM sessions JOIN campaign_sessions ON session_id = sessions.id
          WHERE campaign_id = campaigns.id) AS writtenAt
  FROM campaigns`;

export function isUnderWay({ state }: Pick<CampaignInfo, 'state'>): boolean {
  return state === 'running' || state === 'paused';
}

function jsonIn(text: string): unknown {
  try {
    return parseJson(text, 'A stored campaign');
  } catch {
    return null;
  }
}

function infoOf(row: CampaignRow): CampaignInfo {
  const { id, startedAt, owner, writtenAt } = row;
  const details = detailsOfJson(jsonIn(row.details), `Campaign ${id}`);
  const isAbandoned = isUnderWay(row) && !isOwnerAlive(owner, writtenAt);
  return {
    ...details,
    id,
    name: row.name ?? '',
    state: isAbandoned ? 'interrupted' : row.state,
    problem: isAbandoned ? 'The program that ran it ended without warning.' : details.problem,
    startedAt,
    isBaseline: row.isBaseline !== 0,
  };
}

/** The stored campaigns. An id that names none is an `InputError`. */
export class CampaignStore {
  /** After each change that this object made. */
  readonly onChange = new Emitter();

  constructor(private readonly store: Store) {}

  get path(): string {
    return this.store.path;
  }

  /** Newest first. */
  list(onUnreadable?: OnUnreadable): CampaignInfo[] {
    const rows = this.rows<CampaignRow>(`${SELECT_CAMPAIGNS} ORDER BY id DESC`);
    return readEach(rows, infoOf, onUnreadable);
  }

  find(id: number): CampaignInfo | null {
    const [row] = this.rows<CampaignRow>(`${SELECT_CAMPAIGNS} WHERE id = ?`, id);
    return row === undefined ? null : infoOf(row);
  }

  /** Quick to read, and different after any change to the trials. Only the last is ever rewritten. */
  revisionOfTrials(id: number): string {
    const sql = `SELECT details, (SELECT count(*) FROM campaign_sessions WHERE campaign_id = ?) AS logs
                 FROM trials WHERE campaign_id = ? ORDER BY number DESC LIMIT 1`;
    return JSON.stringify(this.rows(sql, id, id));
  }

  get(id: number): Campaign {
    const info = infoOf(this.rowOf(id));
    const rows = this.rows<{ sessionId: number | null; details: string; isOpen: number | null }>(
      `SELECT session_id AS sessionId, details, instr(details, '"under_way":true') AS isOpen
       FROM trials WHERE campaign_id = ? ORDER BY number`,
      id,
    );
    if (isUnderWay(info) && Boolean(rows.at(-1)?.isOpen)) rows.pop();
    const trials = rows.map(({ sessionId, details }, index): Trial => ({
      ...trialOfJson(jsonIn(details), `Trial ${index + 1} of campaign ${id}`),
      sessionId,
    }));
    return { ...info, trials };
  }

  /** Returns its id. This process owns it. */
  async create(campaign: Omit<CampaignInfo, 'id'>): Promise<number> {
    const { name, state, startedAt } = campaign;
    const details = JSON.stringify(detailsJson(campaign));
    const { rowId } = await this.store.writer.write([
      {
        sql: `INSERT INTO campaigns (name, state, owner, started_at, details)
              VALUES (@name, @state, @owner, @startedAt, @details)`,
        values: { name, state, owner: currentOwner(), startedAt, details },
      },
    ]);
    this.onChange.emit();
    return rowId;
  }

  /** Takes over a campaign that nobody runs. Of two programs that try at once, one fails. */
  async claim(id: number): Promise<void> {
    const row = this.rowOf(id);
    const taken = new InputError(`Campaign ${id} is running already.`);
    if (isUnderWay(infoOf(row))) throw taken;
    const { changes } = await this.store.writer.write([
      {
        sql: `UPDATE campaigns SET state = 'running', owner = @owner
              WHERE id = @id AND owner IS @oldOwner AND state = @oldState`,
        values: { id, owner: currentOwner(), oldOwner: row.owner, oldState: row.state },
      },
    ]);
    if (changes === 0) throw taken;
  }

  /** Null unpins. */
  async pinBaseline(id: number | null): Promise<void> {
    if (id !== null) this.rowOf(id);
    const sql = 'UPDATE campaigns SET is_baseline = (id IS @id) WHERE is_baseline OR id IS @id';
    await this.write([{ sql, values: { id } }]);
  }

  async update(id: number, { name, notes }: { name?: string; notes?: string }): Promise<void> {
    this.rowOf(id);
    if (name?.trim() === '') throw new InputError('A campaign’s name cannot be empty.');
    const sql = `UPDATE campaigns
                 SET name = ifnull(@name, name),
                     details = json_set(details, '$.notes', ifnull(@notes, details ->> 'notes'))
                 WHERE id = @id`;
    await this.write([{ sql, values: { id, name: name?.trim() ?? null, notes: notes ?? null } }]);
  }

  /** Its raw log stays, as a session. */
  async delete(id: number): Promise<void> {
    const row = this.rowOf(id);
    if (isUnderWay(row) && isOwnerAlive(row.owner, row.writtenAt)) {
      throw new InputError(`Campaign ${id} is running. Stop it first.`);
    }
    await this.write([{ sql: 'DELETE FROM campaigns WHERE id = @id', values: { id } }]);
  }

  async write(batch: readonly Statement[]): Promise<void> {
    await this.store.writer.write(batch);
    this.onChange.emit();
  }

  private rowOf(id: number): CampaignRow {
    const [row] = this.rows<CampaignRow>(`${SELECT_CAMPAIGNS} WHERE id = ?`, id);
    if (row === undefined) throw new InputError(`There is no campaign ${id} in ${this.path}.`);
    return row;
  }

  private rows<Row>(sql: string, ...values: number[]): Row[] {
    return explaining(this.path, () =>
      this.store.database.prepare<number[], Row>(sql).all(...values),
    );
  }
}
