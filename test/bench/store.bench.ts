import { execFile } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { systemClock } from '../../main/system/clock';
import { openStore } from '../../main/store/store';
import { seededRandom } from '../../shared/base/random';
import { DAY_MS } from '../../shared/gnss/time';
import { timeExport } from './files.bench';
import {
  firstfix,
  medianOf,
  seconds,
  timeProcess,
  times,
  type Bench,
  type Benchmark,
} from './harness';
import { inputLog } from './inputs';

const PORT = { source: 'benchmark', sourceKind: 'simulator', simulated: true } as const;
const BYTE_MS_AT_4800 = 10_000 / 4800;

function newDatabase({ folder }: Bench) {
  const path = join(folder, 'bench.db');
  for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
  return path;
}

function timed(work: () => unknown) {
  const startMs = performance.now();
  work();
  return performance.now() - startMs;
}

function reportSize(bench: Bench, work: string, path: string, rawBytes: number) {
  const ratio = statSync(path).size / rawBytes;
  const target = 'at most 1.3× the raw bytes';
  bench.report({ work, measured: `${ratio.toFixed(2)}×`, target, isMet: ratio <= 1.3 });
}

function importSpeed(bench: Bench) {
  for (const protocol of ['nmea', 'osp'] as const) {
    const input = inputLog(bench, protocol);
    const exported = timeExport(bench, input);
    let path = '';
    const imported = medianOf(3, () =>
      timeProcess(bench, firstfix('import', input, '--db', (path = newDatabase(bench)))),
    );
    const work = `Import of ${bench.megabytes} MB of ${protocol.toUpperCase()}`;
    const ratio = exported.wallS / imported.wallS;
    bench.report({
      work,
      measured: `${ratio.toFixed(2)}×: ${seconds(imported)} against ${seconds(exported)}`,
      target: 'at least 0.5× as fast as to CSV',
      isMet: ratio >= 0.5,
    });
    reportSize(bench, `${work}, database size`, path, statSync(input).size);
  }
}

function importScale(bench: Bench) {
  const small = inputLog(bench, 'nmea');
  const large = join(bench.folder, 'tenfold.nmea');
  const bytes = readFileSync(small);
  for (let copy = 0; copy < 10; copy++) appendFileSync(large, bytes, { flush: true });
  let path = '';
  const [once, tenfold] = [small, large].map((input) =>
    timeProcess(bench, firstfix('import', input, '--db', (path = newDatabase(bench)))),
  );
  rmSync(large);
  bench.report({
    work: `Import of ${10 * bench.megabytes} MB`,
    measured: `${times(tenfold.wallS / once.wallS)}: ${seconds(tenfold)} against ${seconds(once)}; ${tenfold.peakMb.toFixed(0)} MB of memory`,
    target: 'at most 11× the time of a tenth; under 200 MB',
    isMet: tenfold.wallS <= 11 * once.wallS && tenfold.peakMb < 200,
  });
  const { peakMb } = timeProcess(bench, firstfix('export', '--session', '1', '--db', path));
  bench.report({
    work: 'That session to CSV',
    measured: `${peakMb.toFixed(0)} MB of memory`,
    target: 'under 200 MB',
    isMet: peakMb < 200,
  });
}

/** An hour of a saturated 4800-baud port, with jittery stamps, stored four times a second. */
function trickle(bench: Bench) {
  const cases = [
    ['nmea', 1],
    ['nmea', 8],
    ['osp', 1],
    ['osp', 8],
  ] as const;
  for (const [protocol, mostPerRead] of cases) {
    const stream = readFileSync(inputLog(bench, protocol)).subarray(0, 3600 * 480);
    const random = seededRandom(1);
    const store = openStore(newDatabase(bench));
    const recording = store.startRecording(PORT, systemClock);
    for (let at = 0, flushMs = 250; at < stream.length;) {
      const bytes = stream.subarray(at, (at += Math.floor(random.uniform(1, mostPerRead + 1))));
      const atMs = at * BYTE_MS_AT_4800 + random.uniform(0, 1);
      recording.append({ direction: 'out', bytes, atMs });
      if (atMs < flushMs) continue;
      recording.flush();
      flushMs += 250;
    }
    store.close();
    const reads = mostPerRead === 1 ? '1 byte' : `1 to ${mostPerRead} bytes`;
    reportSize(
      bench,
      `${protocol.toUpperCase()} at 4800 baud, ${reads} a read, database size`,
      store.path,
      stream.length,
    );
  }
}

function week(bench: Bench) {
  const log = readFileSync(inputLog(bench, 'nmea'));
  const path = newDatabase(bench);
  const recordMs = timed(() => {
    const store = openStore(path);
    const recording = store.startRecording(PORT, systemClock);
    for (let read = 0; read < (7 * DAY_MS) / 125; read++) {
      const at = (read * 60) % (log.length - 60);
      recording.append({ direction: 'out', bytes: log.subarray(at, at + 60), atMs: read * 125 });
    }
    store.close();
  });
  bench.report({
    work: 'Recording 7 days at 4800 baud, fed fast',
    measured: `${(recordMs / 1000).toFixed(1)} s for ${(statSync(path).size / 1e6).toFixed(0)} MB`,
    target: '',
    isMet: null,
  });

  let store;
  const openMs = timed(() => (store = openStore(path)).sessions.read(1).next());
  const random = seededRandom(1);
  const seekMs = Array.from({ length: 200 }, () => {
    const fromMs = random.uniform(0, 7 * DAY_MS - 60_000);
    return timed(() => {
      const { length } = [...store.sessions.read(1, { fromMs, toMs: fromMs + 60_000 })];
      if (length !== 480) throw new Error(`A minute held ${length} reads.`);
    });
  });
  store.close();
  bench.report({
    work: '7-day session in the store: open; read a minute anywhere',
    measured: `${openMs.toFixed(0)} ms; ${Math.max(...seekMs).toFixed(0)} ms at worst of 200`,
    target: 'under 1 s; under 200 ms',
    isMet: openMs < 1000 && Math.max(...seekMs) < 200,
  });
}

/** Sixteen saturated 115200-baud ports, while another process imports and deletes beside them. */
async function contention(bench: Bench) {
  const input = inputLog(bench, 'nmea');
  const bytes = readFileSync(input).subarray(0, 58);
  const store = openStore(newDatabase(bench));
  const recordings = Array.from({ length: 16 }, () => store.startRecording(PORT, systemClock));
  const startMs = performance.now();
  const lateMs = [];
  let lastMs = startMs;
  let reads = 0;
  const ports = setInterval(() => {
    const nowMs = performance.now();
    lateMs.push(Math.max(0, nowMs - lastMs - 5));
    lastMs = nowMs;
    reads++;
    for (const recording of recordings)
      recording.append({ direction: 'out', bytes, atMs: nowMs - startMs });
  }, 5);
  let unstoredMs = 0;
  const watcher = setInterval(() => {
    const storedMs = store.database
      .prepare('SELECT min(duration_ms) FROM sessions WHERE id <= 16')
      .pluck()
      .get();
    unstoredMs = Math.max(unstoredMs, performance.now() - startMs - storedMs);
  }, 50);
  for (const args of [
    ['import', input, input, input],
    ['sessions', 'delete', '17', '18', '19'],
  ]) {
    const [program, ...rest] = firstfix(...args, '--db', store.path);
    await promisify(execFile)(program, rest);
  }
  clearInterval(ports);
  clearInterval(watcher);
  store.close();
  const reopened = openStore(store.path);
  const lostBytes = reopened.sessions
    .list()
    .reduce((lost, { bytesReceived }) => lost - bytesReceived, 16 * reads * bytes.length);
  reopened.close();
  const p99Ms = lateMs.sort((a, b) => a - b)[Math.floor(lateMs.length * 0.99)];
  bench.report({
    work: `16 recordings while another process imports and deletes ${3 * bench.megabytes} MB`,
    measured: `${lostBytes} bytes lost; ${p99Ms.toFixed(1)} ms late at p99; at most ${unstoredMs.toFixed(0)} ms uncommitted`,
    target: 'none lost; under 10 ms; under 1 s',
    isMet: lostBytes === 0 && p99Ms < 10 && unstoredMs < 1000,
  });
}

export const benchmarks: Benchmark[] = [
  { name: 'import', run: importSpeed },
  { name: 'import-scale', needs: ['time'], run: importScale },
  { name: 'trickle', isExtra: true, run: trickle },
  { name: 'week', run: week },
  { name: 'contention', isExtra: true, run: contention },
];
