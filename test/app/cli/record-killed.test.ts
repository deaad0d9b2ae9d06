import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { openStore } from '../../../main/store/store';
import { seededRandom } from '../../../shared/base/random';
import { fixesAsNmea, openTestStore, receivedBytes, scratchPath } from '../../main/store/helpers';
import { startCli } from '../../support/cli';

const STREAM = Buffer.from(fixesAsNmea(50_000));

/** Sends the stream in uneven pieces to whoever connects. */
async function startSender(random) {
  const server = createServer((socket) => {
    let sent = 0;
    const timer = setInterval(() => {
      socket.write(STREAM.subarray(sent, (sent += Math.floor(random.uniform(1, 600)))));
    }, 3);
    socket
      .on('close', () => clearInterval(timer))
      .on('error', () => undefined)
      .resume();
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `tcp://127.0.0.1:${server.address().port}`;
}

function looking(path, look) {
  const store = openStore(path);
  try {
    return look(store);
  } finally {
    store.close();
  }
}

async function killOnce(path, source, delayMs) {
  const newest = () => looking(path, (store) => store.sessions.list().at(0));
  const id = (newest()?.id ?? 0) + 1;
  const { child, finished } = startCli(['record', source, '--db', path]);
  await expect.poll(newest).toMatchObject({ id, state: 'recording' });
  await pause(delayMs);
  const seenBytes = newest().bytesReceived;
  child.kill('SIGKILL');
  await finished;
  return looking(path, (store) => {
    const bytes = receivedBytes(store, id);
    expect(bytes.equals(STREAM.subarray(0, bytes.length))).toBe(true);
    expect(bytes.length).toBeGreaterThanOrEqual(seenBytes);
    expect(store.sessions.get(id)).toMatchObject({
      state: 'interrupted',
      bytesReceived: bytes.length,
    });
    expect(store.database.pragma('integrity_check', { simple: true })).toBe('ok');
    return bytes.length;
  });
}

it('leaves an exact prefix and a clean database, killed at 20 random moments', async () => {
  const random = seededRandom(6);
  const source = await startSender(seededRandom(7));
  const lanes = Array.from({ length: 2 }, () => ({
    path: scratchPath(),
    delaysMs: Array.from({ length: 10 }, () => random.uniform(0, 1500)),
  }));
  const lengths = [];
  await Promise.all(
    lanes.map(async ({ path, delaysMs }) => {
      for (const delayMs of delaysMs) lengths.push(await killOnce(path, source, delayMs));
    }),
  );
  expect(lengths).toHaveLength(20);
  expect(Math.max(...lengths)).toBeGreaterThan(0);
});

it('records from two processes into one database', async () => {
  const source = await startSender(seededRandom(8));
  const store = openTestStore();
  const recorders = [1, 2].map(() => startCli(['record', source, '--db', store.path]));
  const isWellUnderWay = ({ state, bytesReceived }) =>
    state === 'recording' && bytesReceived > 70_000;
  await expect.poll(() => store.sessions.list().filter(isWellUnderWay)).toHaveLength(2);
  expect(await Promise.all(recorders.map(({ stop }) => stop()))).toMatchObject([
    { code: 0 },
    { code: 0 },
  ]);
  for (const { id, state, bytesReceived } of store.sessions.list()) {
    expect(state).toBe('complete');
    expect(receivedBytes(store, id).equals(STREAM.subarray(0, bytesReceived))).toBe(true);
  }
});
