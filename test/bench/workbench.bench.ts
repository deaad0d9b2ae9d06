import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { attachWindow } from '../../main/workbench/attach';
import { Workbench } from '../../main/workbench/workbench';
import { Client } from '../../shared/ipc/client';
import { seededRandom } from '../../shared/base/random';
import { DAY_MS } from '../../shared/gnss/time';
import { ROOT } from '../support/needs';
import { openFeeder, stampResult, systemMs } from './feeder';
import type { Bench, Benchmark } from './harness';
import { inputLog } from './inputs';

// The app's main process, without its windows, holding one session of ten times the input.

const PORT_COUNT = 16;
/** 10 ms at 115200 baud. */
const BYTES_PER_WRITE = 115;
const SEEKS = 50;

async function openAndSeek(bench: Bench, workbench: Workbench, sessionId: number) {
  const client = new Client((json) => setImmediate(() => attachment.receive(json)));
  const attachment = attachWindow(workbench, (json) => setImmediate(() => client.receive(json)));
  const { durationMs } = workbench.database.require().sessions.get(sessionId);
  let onShown: (atMs: number) => void;
  const shown = () => new Promise<number>((resolve) => (onShown = resolve));

  let startMs = performance.now();
  const { receiverId } = await client.call('replay/open', { sessionId, atMs: durationMs / 2 });
  // As the seek bar does, which keeps a worker reading the whole session meanwhile.
  client.subscribe('receiver/overview', { receiverId }, () => undefined);
  client.subscribe('receiver/epochs', { receiverId }, ({ items }) => onShown(items.at(-1).atMs));
  await shown();
  const openMs = performance.now() - startMs;

  const random = seededRandom(1);
  let worstSeekMs = 0;
  for (let seek = 0; seek < SEEKS; seek++) {
    const seekToMs = random.uniform(0, durationMs);
    startMs = performance.now();
    const [atMs] = await Promise.all([
      shown(),
      client.call('replay/control', { receiverId, seekToMs }),
    ]);
    worstSeekMs = Math.max(worstSeekMs, performance.now() - startMs);
    if (Math.abs(atMs - seekToMs) > 2000) throw new Error(`A seek to ${seekToMs} showed ${atMs}.`);
  }
  attachment.detach();
  await workbench.receivers.close(receiverId);
  bench.report({
    work: `Open a ${(durationMs / DAY_MS).toFixed(0)}-day session; seek, until a window has the epochs`,
    measured: `${openMs.toFixed(0)} ms; ${worstSeekMs.toFixed(0)} ms at worst of ${SEEKS}`,
    target: 'under 1 s; under 200 ms',
    isMet: openMs < 1000 && worstSeekMs < 200,
  });
}

async function saturatedPorts(bench: Bench, workbench: Workbench, sessionId: number) {
  const feeder = await openFeeder({
    logPath: inputLog(bench, 'nmea'),
    portCount: PORT_COUNT,
    bytesPerS: 11_520,
    bytesPerWrite: BYTES_PER_WRITE,
  });
  const ports = [];
  for (const path of feeder.paths) {
    ports.push(workbench.receivers.live(await workbench.open(path, { baud: 115200 })));
  }

  // Our monotonic clock counts from another origin than the system's.
  const toSystemMs = systemMs() - performance.now();
  feeder.start();
  await sleep(2000);
  const exportFromMs = systemMs();
  const path = join(bench.folder, 'tenfold.csv');
  await workbench.startJob('Export', {
    kind: 'export',
    sessionId,
    path,
    options: { format: 'csv' },
  }).result;
  await feeder.stop();
  await sleep(500);
  await workbench.receivers.closeAll();
  feeder.close();
  rmSync(path);

  const { sessions } = workbench.database.require();
  const compared = ports.map(({ sessionId: id, connection }, port) =>
    feeder.compare(port, sessions.read(id), connection.startedAtMs + toSystemMs, exportFromMs),
  );
  const work = `${PORT_COUNT} pseudo-terminals at 115200 baud, during an export of ${10 * bench.megabytes} MB`;
  bench.report(stampResult(work, compared));
}

async function longSession(bench: Bench) {
  const home = join(bench.folder, 'workbench');
  process.env.FIRSTFIX_HOME = home;
  const host = { kind: 'browser', log: () => undefined, keepAwake: () => () => undefined };
  const workbench = new Workbench({ host, workerPath: join(ROOT, 'dist/node/worker.cjs') });
  try {
    const large = join(bench.folder, 'long.nmea');
    const bytes = readFileSync(inputLog(bench, 'nmea'));
    for (let copy = 0; copy < 10; copy++) appendFileSync(large, bytes, { flush: true });
    const [sessionId] = (await workbench.startImport(large).result).sessionIds;
    rmSync(large);
    await openAndSeek(bench, workbench, sessionId);
    await saturatedPorts(bench, workbench, sessionId);
  } finally {
    await workbench.close();
    rmSync(home, { recursive: true });
  }
}

export const benchmarks: Benchmark[] = [
  { name: 'long-session', needs: ['python3'], run: longSession },
];
