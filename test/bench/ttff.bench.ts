import { execFile, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { realTime, ScriptedReceiver, type Start } from '../support/scripted-receiver';
import { firstfix, seconds, timeProcess, type Bench, type Benchmark } from './harness';

const ACCURACY_MS = 50;

/** Each has fixes in flight after the reset, and shows its restart in another way. */
const STARTS: Start[] = [
  {
    stale: [
      [150, '3d'],
      [850, '3d'],
    ],
    fixMs: 3270,
  },
  { stale: [[400, '3d']], cutsStale: true, fixMs: 2410 },
  { stale: [[600, '3d']], okToSendMs: null, fixMs: 3830 },
  { stale: [[300, '3d']], okToSendMs: null, quietMs: 2650, fixMs: 2650 },
  { stale: [[80, '3d']], fixMs: 1000 },
  { stale: [[30, '3d']], fixMs: 420 },
];

/** Ours minus the truth, for each trial of the built command on a pseudo-terminal. */
async function errorsMs({ folder }: Bench, protocol: 'nmea' | 'osp') {
  const path = join(folder, `tty-${protocol}`);
  const socat = spawn('socat', [`pty,raw,echo=0,link=${path}`, 'stdio']);
  while (!existsSync(path)) await pause(20);
  const emit = (bytes) => socat.stdin.write(bytes);
  const device = new ScriptedReceiver(
    { protocol, starts: [...STARTS, ...STARTS] },
    { ...realTime, emit },
  );
  socat.stdout.on('data', (bytes) => device.receive(bytes));
  try {
    const plan = `--start hot,cold --trials ${STARTS.length} --delay 0..1 --settle 0 --timeout 10`;
    const [node, ...args] = firstfix('ttff', 'run', path, ...plan.split(' '), '--json');
    const { stdout } = await promisify(execFile)(node, [...args, '--db', `${path}.db`]);
    const { trials } = JSON.parse(stdout);
    return device.resets.map(({ ttffMs }, index) => (trials[index].ttff_s ?? NaN) * 1000 - ttffMs);
  } finally {
    device.stop();
    socat.kill();
  }
}

export const benchmarks: Benchmark[] = [
  {
    name: 'ttff-accuracy',
    isExtra: true,
    needs: ['socat'],
    async run(bench) {
      for (const protocol of ['nmea', 'osp'] as const) {
        const sizesMs = (await errorsMs(bench, protocol)).map(Math.abs).sort((a, b) => a - b);
        const worstMs = Math.max(...sizesMs);
        bench.report({
          work: `TTFF error, ${sizesMs.length} scripted starts on a pseudo-terminal, ${protocol.toUpperCase()}`,
          measured: `median ${sizesMs[sizesMs.length >> 1].toFixed(1)} ms, worst ${worstMs.toFixed(1)} ms`,
          target: `${ACCURACY_MS} ms`,
          isMet: worstMs <= ACCURACY_MS,
        });
      }
    },
  },
  {
    name: 'ttff-speed',
    run(bench) {
      for (const protocol of ['nmea', 'osp']) {
        const stdout = join(bench.folder, 'campaign.json');
        const command = `ttff run sim:protocol=${protocol} --fast --start cold --trials 1000 --json`;
        const timing = timeProcess(bench, firstfix(...command.split(' ')), { stdout });
        const { fixed } = JSON.parse(readFileSync(stdout, 'utf8')).summary;
        bench.report({
          work: `1,000 simulated cold starts, logged, ${protocol.toUpperCase()}`,
          measured: seconds(timing),
          target: '30 s',
          isMet: timing.wallS < 30 && fixed === 1000,
        });
      }
    },
  },
];
