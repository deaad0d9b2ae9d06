import type { Database } from 'better-sqlite3';
import * as v from 'valibot';
import { sweepDetailsOfJson } from '../../shared/ttff/sweep/json';
import { SWEEP_STATES } from '../../shared/ttff/sweep/sweep';
import { parseJson } from '../system/json';
import { hasSweeps } from './migrate';

// The source may be anyone's file.
const sweepRow = v.object({
  id: v.number(),
  session_id: v.number(),
  state: v.picklist(SWEEP_STATES),
  started_at: v.string(),
  details: v.string(),
});

/** Copies the sweeps of the sessions that `newIds` maps from their ids in `from` to those in `to`. */
export function copySweeps(
  from: Database,
  to: Database,
  newIds: ReadonlyMap<number, number>,
): void {
  if (!hasSweeps(from)) return;
  const rows = from
    .prepare(
      'SELECT * FROM sweeps WHERE session_id IN (SELECT value FROM json_each(?)) ORDER BY id',
    )
    .all(JSON.stringify([...newIds.keys()]));
  const insert = to.prepare(
    'INSERT INTO sweeps (session_id, state, started_at, details) VALUES (@sessionId, @state, @started_at, @details)',
  );
  for (const sweep of v.parse(v.array(sweepRow), rows)) {
    const what = `Sweep ${sweep.id} in ${from.name}`;
    sweepDetailsOfJson(parseJson(sweep.details, `${what} is damaged, and`), what);
    const state = sweep.state === 'running' ? 'interrupted' : sweep.state;
    insert.run({ ...sweep, state, sessionId: newIds.get(sweep.session_id) });
  }
}
