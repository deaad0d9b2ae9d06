import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { systemClock } from '../../../main/system/clock';
import { saveSession } from '../../../main/store/bundle';
import { importFile } from '../../../main/store/import';
import { CancelledError, InputError } from '../../../shared/base/errors';
import { detailsJson } from '../../../shared/ttff/campaign-json';
import { toPublicNames } from '../../../shared/ttff/public-names';
import { campaignOf, trialOf } from '../../support/campaigns';
import {
  countRows,
  openTestStore,
  out,
  receivedBytes,
  recordChunks,
  scratchPath,
  SERIAL,
} from './helpers';

const CHUNKS = [
  out('first', 0.5),
  { ...out('reset', 7), direction: 'in' },
  out('x'.repeat(200_000), 9),
];
const MARKS = [{ kind: 'reset', text: 'Cold start', atMs: 7 }];

/** One trial in each of the sessions. */
function addCampaign({ database }, name, sessionIds) {
  const id = database
    .prepare(
      "INSERT INTO campaigns VALUES (NULL, ?, 'complete', NULL, '2026-01-01T00:00:00.000Z', 1, ?)",
    )
    .run(name, JSON.stringify(detailsJson(campaignOf([])))).lastInsertRowid;
  for (const [index, sessionId] of sessionIds.entries()) {
    database.prepare('INSERT INTO campaign_sessions VALUES (?, ?)').run(id, sessionId);
    database
      .prepare("INSERT INTO trials VALUES (?, ?, ?, 'cold', 'fixed', 35000, ?)")
      .run(id, index + 1, sessionId, JSON.stringify(toPublicNames(trialOf(35, index + 1))));
  }
}

const rows = (store, sql) => store.database.prepare(sql).raw().all();

async function savedFile() {
  const store = openTestStore();
  recordChunks(store, [out('other', 0)]);
  recordChunks(store, CHUNKS, MARKS);
  store.sessions.update(2, { name: 'Roof', notes: 'Rain' });
  addCampaign(store, 'Unrelated', [1]);
  addCampaign(store, 'Resumed', [1, 2]);
  const path = scratchPath('roof #1 %20.firstfix');
  await saveSession(store, 2, path);
  return { store, path };
}

describe('a saved session', () => {
  it('is one file that another database takes in, under new ids', async () => {
    const { store, path } = await savedFile();
    const colleague = openTestStore();
    for (let count = 0; count < 3; count++) recordChunks(colleague, []);
    addCampaign(colleague, 'Own', [1]);
    const before = readFileSync(path);

    expect(await importFile(colleague, path)).toEqual({ sessionIds: [4], summary: null });
    expect(colleague.sessions.get(4)).toEqual({ ...store.sessions.get(2), id: 4 });
    expect([...colleague.sessions.read(4)]).toEqual(CHUNKS);
    expect(colleague.sessions.marks(4)).toEqual(MARKS);
    expect(rows(colleague, 'SELECT name, is_baseline FROM campaigns')).toEqual([
      ['Own', 1],
      ['Resumed', 0],
    ]);
    expect(rows(colleague, 'SELECT session_id FROM trials WHERE campaign_id = 2')).toEqual([
      [null],
      [4],
    ]);
    expect(rows(colleague, 'SELECT * FROM campaign_sessions')).toEqual([
      [1, 1],
      [2, 4],
    ]);
    expect(readdirSync(dirname(path))).toHaveLength(1);
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it('holds what there is of a session that is still being recorded', async () => {
    const store = openTestStore();
    const recording = store.startRecording(SERIAL, systemClock);
    recording.append(out('so far', 0));
    recording.flush();
    const path = scratchPath();
    await saveSession(store, 1, path);
    await importFile(store, path);
    expect(store.sessions.list().map(({ state }) => state)).toEqual(['interrupted', 'recording']);
    expect(receivedBytes(store, 2).toString()).toBe('so far');
  });

  it('never replaces the database, and leaves no file when cancelled', async () => {
    const { store } = await savedFile();
    await expect(saveSession(store, 2, store.path)).rejects.toThrow(InputError);
    const path = scratchPath();
    await expect(saveSession(store, 2, path, { signal: AbortSignal.abort() })).rejects.toThrow(
      CancelledError,
    );
    expect(readdirSync(dirname(path))).toEqual([]);
  });

  const changedBy = (sql) => (path) => new Sqlite(path).exec(sql).close();

  it.each([
    ['cut short', (path) => truncateSync(path, 100_000), /is damaged/],
    ['newer', changedBy('PRAGMA user_version = 99'), /newer FirstFix/],
    ['not ours', changedBy('PRAGMA application_id = 1'), /not a FirstFix/],
    ['without its bytes', changedBy('DELETE FROM blocks'), /is damaged/],
    ['with an unknown clock', changedBy("UPDATE sessions SET clock = 'sundial'"), /is damaged/],
    ['with an unknown mark', changedBy("UPDATE marks SET kind = 'x'"), /is damaged/],
    ['with a broken campaign', changedBy("UPDATE campaigns SET details = '{'"), /is damaged/],
    ['with a broken trial', changedBy("UPDATE trials SET details = '{}'"), /trial 1/],
  ])('is refused whole when %s', async (_name, spoil, message) => {
    const { path } = await savedFile();
    spoil(path);
    const colleague = openTestStore();
    const imported = importFile(colleague, path);
    await expect(imported).rejects.toThrow(message);
    await expect(imported).rejects.toThrow(InputError);
    expect(['sessions', 'blocks', 'campaigns'].map((table) => countRows(colleague, table))).toEqual(
      [0, 0, 0],
    );
  });
});

it('keeps the results of a campaign whose session is deleted', async () => {
  const { store } = await savedFile();
  await store.sessions.delete(2);
  expect(rows(store, 'SELECT session_id, ttff_ms FROM trials WHERE campaign_id = 2')).toEqual([
    [1, 35_000],
    [null, 35_000],
  ]);
});
