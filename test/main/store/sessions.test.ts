import { statSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { systemClock } from '../../../main/system/clock';
import { BenchError, InputError } from '../../../shared/base/errors';
import { countRows, openTestStore, out, receivedBytes, recordChunks, SERIAL } from './helpers';

const megabytes = (count) =>
  Array.from({ length: count * 32 }, (_, atMs) => out('x'.repeat(32_768), atMs));

describe('stored sessions', () => {
  it('are read by any range of time, both ends included', async () => {
    const store = openTestStore();
    const times = Array.from({ length: 600 }, (_, index) => Math.floor(index / 40) * 10);
    const id = recordChunks(
      store,
      times.map((atMs) => out('x'.repeat(3000), atMs)),
    );
    const bound = fc.integer({ min: -5, max: 150 });
    await fc.assert(
      fc.property(bound, bound, (fromMs, toMs) => {
        const read = [...store.sessions.read(id, { fromMs, toMs })].map(({ atMs }) => atMs);
        expect(read).toEqual(times.filter((atMs) => atMs >= fromMs && atMs <= toMs));
      }),
    );
  });

  it('keep a name and notes as plain text, each without touching the other', () => {
    const store = openTestStore();
    const id = recordChunks(store, []);
    store.sessions.update(id, { name: "'; DROP TABLE sessions; --" });
    store.sessions.update(id, { notes: 'Rain\n雨' });
    expect(store.sessions.get(id)).toMatchObject({
      name: "'; DROP TABLE sessions; --",
      notes: 'Rain\n雨',
    });
    expect(() => store.sessions.update(id, { name: ' ' })).toThrow(InputError);
    expect(() => store.sessions.update(id, { name: 'x'.repeat(201) })).toThrow(InputError);
  });

  it('refuse an id that names none', () => {
    const { sessions } = openTestStore();
    expect(() => sessions.get(9)).toThrow(/There is no session 9/);
    expect(() => [...sessions.read(9)]).toThrow(InputError);
    expect(() => sessions.delete(9)).toThrow(InputError);
  });

  it('go at once when deleted, give their space back, and leave their id unused', async () => {
    const store = openTestStore();
    const kept = recordChunks(store, [out('kept', 0)]);
    const id = recordChunks(store, megabytes(5), [{ kind: 'reset', text: '', atMs: 0 }]);
    const purged = store.sessions.delete(id);
    expect(store.sessions.list().map((session) => session.id)).toEqual([kept]);
    await purged;
    expect(['sessions', 'blocks', 'marks'].map((table) => countRows(store, table))).toEqual([
      1, 1, 0,
    ]);
    expect(receivedBytes(store, kept).toString()).toBe('kept');
    expect(recordChunks(store, [])).toBe(id + 1);
    store.close();
    expect(statSync(store.path).size).toBeLessThan(100_000);
  });

  it('cannot be deleted while they are recorded', () => {
    const store = openTestStore();
    store.startRecording(SERIAL, systemClock);
    expect(() => openTestStore(store.path).sessions.delete(1)).toThrow(/is being recorded/);
  });

  it('do not pass for shorter ones when deleted under a reader', async () => {
    const store = openTestStore();
    const reader = store.sessions.read(recordChunks(store, megabytes(1)));
    reader.next();
    await store.sessions.delete(1);
    expect(() => [...reader]).toThrow(/There is no session 1/);
  });

  it.each([
    ['a lost first block', 'DELETE FROM blocks WHERE start_chunk = 0'],
    ['a lost middle block', 'DELETE FROM blocks WHERE start_chunk = 5'],
    ['a lost last block', 'DELETE FROM blocks WHERE end_chunk = 32'],
    ['shortened bytes', 'UPDATE blocks SET received = substr(received, 2)'],
    ['garbled stamps', "UPDATE blocks SET stamps = x'0102'"],
    ['a number for bytes', 'UPDATE blocks SET sent = 7'],
  ])('report %s as damage', (_name, sql) => {
    const store = openTestStore();
    recordChunks(store, megabytes(1));
    store.database.exec(sql);
    expect(() => [...store.sessions.read(1)]).toThrow(BenchError);
    expect(() => [...store.sessions.read(1)]).toThrow(/is damaged/);
  });

  it('are tidied after a process that died, and only then', async () => {
    const store = openTestStore();
    for (let count = 0; count < 3; count++) recordChunks(store, [out('x', 0)]);
    store.startRecording(SERIAL, systemClock);
    const abandon = store.database.prepare(
      "UPDATE sessions SET state = ?, owner = '1 2 another-boot', written_at = '2020-01-01T00:00:00Z' WHERE id = ?",
    );
    for (const [index, state] of ['recording', 'importing', 'deleting'].entries())
      abandon.run(state, index + 1);
    expect(store.sessions.list().map(({ state }) => state)).toEqual(['recording', 'interrupted']);
    await openTestStore(store.path).tidied;
    expect(store.database.prepare('SELECT id, state FROM sessions').raw().all()).toEqual([
      [1, 'interrupted'],
      [4, 'recording'],
    ]);
  });
});
