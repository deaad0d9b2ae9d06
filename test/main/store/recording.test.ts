import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import * as fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { systemClock } from '../../../main/system/clock';
import { MAX_BACKLOG_BYTES } from '../../../main/store/backlog';
import { VirtualClock } from '../../../main/system/virtual-clock';
import { scratchFolder } from '../../support/cli';
import { countRows, openTestStore, out, receivedBytes, recordChunks, SERIAL } from './helpers';

function holdWriteLock(path) {
  const other = new Sqlite(path);
  onTestFinished(() => void other.close());
  other.exec('BEGIN IMMEDIATE');
  return () => other.exec('COMMIT');
}

/** A folder that cannot be made until `allow` is called, even by root. */
function unwritablePlace() {
  const folder = scratchFolder();
  symlinkSync(join(folder, 'absent'), join(folder, 'link'), 'junction');
  return {
    path: join(folder, 'link', 'data', 'test.db'),
    allow() {
      rmSync(join(folder, 'link'));
      mkdirSync(join(folder, 'link'));
    },
  };
}

describe('a recording', () => {
  it('gives back every chunk with its direction and time, wherever it was flushed', async () => {
    const store = openTestStore();
    const step = fc.record({
      direction: fc.constantFrom('in', 'out'),
      length: fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 20_000 })),
      ticks: fc.oneof(fc.nat(3), fc.nat(20_000), fc.constant(7 * 864_000_000)),
      flush: fc.boolean(),
    });
    const property = fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
      const recording = store.startRecording(SERIAL, systemClock);
      let now = 0;
      const chunks = steps.map(({ direction, length, ticks, flush }, index) => {
        const bytes = new Uint8Array(length).map((_, at) => at * 7 + index);
        const chunk = { direction, bytes, atMs: (now += ticks) / 10 };
        recording.append(chunk);
        if (flush) recording.flush();
        return chunk;
      });
      const inHex = (list) =>
        [...list].map((one) => ({ ...one, bytes: Buffer.from(one.bytes).toString('hex') }));
      recording.flush();
      expect(inHex(store.sessions.read(recording.sessionId))).toEqual(inHex(chunks));
      recording.close();
      expect(inHex(store.sessions.read(recording.sessionId))).toEqual(inHex(chunks));
    });
    await fc.assert(property, { numRuns: 60 });
  });

  it('describes its session', async () => {
    const store = openTestStore();
    const clock = new VirtualClock(Date.UTC(2026, 0, 2));
    const recording = store.startRecording(
      { source: 'sim:', sourceKind: 'simulator', simulated: true },
      clock,
    );
    recording.append(out('hello', 1.26));
    recording.append({ ...out('go', 2), direction: 'in' });
    recording.mark({ kind: 'reset', text: 'Cold start', atMs: 2 });
    expect(store.sessions.get(1).state).toBe('recording');
    await clock.advance(5000);
    recording.close();
    expect(recording.status).toEqual({ state: 'off', problem: null });
    expect(store.sessions.list()).toEqual([
      {
        id: 1,
        name: 'sim:',
        notes: '',
        source: 'sim:',
        sourceKind: 'simulator',
        simulated: true,
        clock: 'arrival',
        startedAt: '2026-01-02T00:00:00.000Z',
        durationMs: 5000,
        state: 'complete',
        bytesReceived: 5,
        bytesSent: 2,
      },
    ]);
    expect(store.sessions.marks(1)).toEqual([{ kind: 'reset', text: 'Cold start', atMs: 2 }]);
    expect(clock.pendingTimerCount).toBe(0);
  });

  it('keeps times to a tenth of a millisecond, and never lets them fall', () => {
    const store = openTestStore();
    const id = recordChunks(
      store,
      [-1, 1.26, 1, NaN, Infinity, 4].map((atMs) => out('x', atMs)),
    );
    expect([...store.sessions.read(id)].map(({ atMs }) => atMs)).toEqual([
      0, 1.3, 1.3, 1.3, 1.3, 4,
    ]);
  });

  it('stores bytes by itself, from another thread than the port’s', async () => {
    const store = openTestStore();
    const reader = openTestStore(store.path);
    store.startRecording(SERIAL, systemClock).append(out('abc', 1));
    store.database.pragma('query_only = ON');
    await expect.poll(() => receivedBytes(reader, 1).toString()).toBe('abc');
    expect(reader.sessions.get(1)).toMatchObject({ state: 'recording', bytesReceived: 3 });
  });

  it('lets a reader carry on while its small blocks are merged', () => {
    const store = openTestStore();
    const recording = store.startRecording(SERIAL, systemClock);
    for (const [atMs, text] of ['a', 'b', 'c'].entries()) {
      recording.append(out(text, atMs));
      recording.flush();
    }
    const reader = store.sessions.read(1);
    expect(reader.next().value).toEqual(out('a', 0));
    recording.close();
    expect(countRows(store, 'blocks')).toBe(1);
    expect([...reader]).toEqual([out('b', 1), out('c', 2)]);
  });

  it('stores all of several recordings when the store closes under them', () => {
    const store = openTestStore();
    for (const text of ['one', 'two', 'three'])
      store.startRecording(SERIAL, systemClock).append(out(text, 0));
    store.close();
    const reopened = openTestStore(store.path);
    expect(
      reopened.sessions
        .list()
        .map(({ id, state }) => [state, receivedBytes(reopened, id).toString()]),
    ).toEqual([
      ['complete', 'three'],
      ['complete', 'two'],
      ['complete', 'one'],
    ]);
  });

  it('loses nothing from a source that is faster than the disk', () => {
    const store = openTestStore();
    const chunks = Array.from({ length: 400 }, (_, atMs) => ({
      direction: 'out',
      bytes: new Uint8Array(65_536),
      atMs,
    }));
    const id = recordChunks(store, chunks);
    expect(receivedBytes(store, id).length).toBe(400 * 65_536);
    expect(store.sessions.marks(id)).toEqual([]);
  });

  it('holds its bytes while another program has the lock, and says so', async () => {
    const store = openTestStore();
    const recording = store.startRecording(SERIAL, systemClock);
    const release = holdWriteLock(store.path);
    recording.append(out('held', 1));
    recording.flush();
    await expect.poll(() => recording.status.problem).toMatch(/another program holds it locked/);
    release();
    await expect.poll(() => recording.status).toEqual({ state: 'recording', problem: null });
    expect(receivedBytes(store, 1).toString()).toBe('held');
    expect(store.sessions.marks(1)).toEqual([]);
  });

  it('shows a full disk at once, and catches up when there is room', () => {
    const store = openTestStore();
    const recording = store.startRecording(SERIAL, systemClock);
    const states = [];
    recording.onStatus.on(() => states.push(recording.status.state));
    store.database.pragma('max_page_count = 1');
    recording.append(out('x'.repeat(50_000), 1));
    recording.flush();
    expect(recording.status.problem).toMatch(/the disk is full/);
    store.database.pragma('max_page_count = 100000');
    recording.close();
    expect(states).toEqual(['failing', 'off']);
    expect(receivedBytes(store, 1).length).toBe(50_000);
  });

  it.skipIf(process.platform === 'win32')('says so when its database is deleted', () => {
    const store = openTestStore();
    const recording = store.startRecording(SERIAL, systemClock);
    rmSync(store.path);
    recording.append(out('x', 1));
    recording.flush();
    expect(recording.status.problem).toMatch(/was moved or deleted/);
  });

  it('starts without a database, and marks what its buffer could not hold', async () => {
    const place = unwritablePlace();
    const store = openTestStore(place.path);
    const recording = store.startRecording(SERIAL, systemClock);
    expect(recording.status.problem).toMatch(/read-only or cannot be made/);
    expect(recording.sessionId).toBeNull();
    expect(store.sessions.list()).toEqual([]);

    const bytes = new Uint8Array(MAX_BACKLOG_BYTES / 16);
    for (let atMs = 0; atMs < 18; atMs++) recording.append({ direction: 'out', bytes, atMs });
    expect(recording.status.problem).toMatch(/New bytes are being lost/);
    place.allow();
    await expect.poll(() => store.sessions.list()[0]?.bytesReceived).toBe(MAX_BACKLOG_BYTES);
    store.writer.settle(30_000);
    recording.append(out('again', 30));
    recording.close();
    expect(receivedBytes(store, recording.sessionId).length).toBe(MAX_BACKLOG_BYTES + 5);
    expect(store.sessions.marks(1)).toEqual([
      { kind: 'gap', text: 'The database could not be written', atMs: 16 },
      { kind: 'resumed', text: `${2 * bytes.length} bytes were not logged`, atMs: 30 },
    ]);
  });
});
