import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { LIVE_CASES, LOG_CASES, type LiveCase, type LogCase, type Mark } from './accuracy-cases';
import { Rig } from './accuracy-rig';
import { firstfix, seconds, timeProcess, type Bench, type Benchmark } from './harness';

const ACCURACY_MS = 25;
const EPOCH_PERIOD_S = 1;
/** The campaigns run side by side, but start in turn: starting is what loads the processor. */
const STAGGER_MS = 2000;

const RECEIVER_FAULTS = ['reset_ignored', 'reset_refused', 'restarted_again'];

function markOf({ outcome, fault, upper_bound, resolution_s }): Mark | null {
  if (upper_bound) return 'bound';
  if (outcome === 'fixed') return resolution_s > 1.5 * EPOCH_PERIOD_S ? 'wider resolution' : null;
  return outcome === 'timeout' || RECEIVER_FAULTS.includes(fault) ? 'failure' : 'bench error';
}

interface Reading {
  /** A trial of the command's JSON. */
  trial;
  /** Null for a start that never fixed. */
  trueMs: number | null;
  allowedMark?: Mark;
}

/** Each reading must be exact, or bear the mark that it may. No time may be early. */
function resultOf(work: string, readings: Reading[]) {
  const errorsMs = [];
  const marks = [];
  const wrong = [];
  for (const { trial, trueMs, allowedMark } of readings) {
    const mark = markOf(trial);
    const errorMs = trial.ttff_s * 1000 - (trueMs ?? Infinity);
    const maxLateMs = { bound: Infinity, 'wider resolution': trial.resolution_s * 1000 }[mark] ?? 0;
    const isInRange = errorMs >= -ACCURACY_MS && errorMs <= maxLateMs + ACCURACY_MS;
    const isRight =
      (mark === null || mark === allowedMark) && (trial.outcome !== 'fixed' || isInRange);
    if (!isRight) {
      const truth = trueMs === null ? 'a start with no fix yet' : `${(trueMs / 1000).toFixed(3)} s`;
      wrong.push(`${mark ?? 'exact'} ${trial.fault ?? trial.ttff_s} for ${truth}`);
    } else if (mark === null) errorsMs.push(Math.abs(errorMs));
    else marks.push(mark);
  }
  const parts = [
    errorsMs.length > 0 && `${errorsMs.length} within ${Math.ceil(Math.max(...errorsMs))} ms`,
    marks.length > 0 && `${marks.length} marked: ${marks[0]}`,
    wrong.length > 0 && `wrong: ${wrong.join(', ')}`,
  ];
  return {
    work,
    measured: parts.filter(Boolean).join('; '),
    target: `${ACCURACY_MS} ms, or marked`,
    isMet: readings.length > 0 && wrong.length === 0,
  };
}

async function runLive({ folder }: Bench, each: LiveCase) {
  const rig = new Rig(each, folder);
  const { code, campaign } = await rig.run();
  const { resets } = rig.device;
  const readings = campaign.trials.map((trial, index) => ({
    trial,
    trueMs: resets[index]?.ttffMs ?? null,
    allowedMark: each.marks?.[index],
  }));
  const result = resultOf(each.name, readings);
  if (code === 0 && resets.length === readings.length) return result;
  const measured = `${result.measured}; exit code ${code} after ${resets.length} resets`;
  return { ...result, measured, isMet: false };
}

async function scanLog(bench: Bench, { name, trueMs, write }: LogCase) {
  const [log, stdout] = ['start.log', 'scan.json'].map((file) => join(bench.folder, file));
  writeFileSync(log, await write());
  timeProcess(bench, firstfix('ttff', 'scan', log, '--json'), { stdout });
  const { starts } = JSON.parse(readFileSync(stdout, 'utf8'));
  return resultOf(
    name,
    starts.slice(-1).map((trial) => ({ trial, trueMs })),
  );
}

export const benchmarks: Benchmark[] = [
  {
    name: 'ttff-accuracy',
    isExtra: true,
    needs: ['socat'],
    async run(bench) {
      const live = LIVE_CASES.map((each, index) =>
        pause(index * STAGGER_MS).then(() => runLive(bench, each)),
      );
      for (const result of await Promise.all(live)) bench.report(result);
      for (const each of LOG_CASES) bench.report(await scanLog(bench, each));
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
