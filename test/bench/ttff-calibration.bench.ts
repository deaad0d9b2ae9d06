import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { percentileOf } from '../../shared/statistics/percentile';
import { formatPercent } from '../../shared/ttff/format';
import {
  calibrateFixedCount,
  calibratePaired,
  coldFirmware,
  drawStartsMs,
  hotFirmware,
  TRIALS_EACH,
  verdictCounts,
} from '../support/calibration';
import { firstfix, timeProcess, type Bench, type Benchmark } from './harness';

const RUNS = 2000;
const FULL_COMPARISONS = 30;
/** About four standard errors of the median of that many full starts. */
const MODEL_TOLERANCE_MS = 1000;

function describe({ regression, no_regression, inconclusive }) {
  const share = (count) => formatPercent(count / (regression + no_regression + inconclusive));
  return `${share(regression)} regression, ${share(no_regression)} no regression`;
}

const FEW_ALARMS = {
  text: 'regression ≤ 2.5%',
  isMet: (counts) => counts.regression <= 0.025 * RUNS,
};
/** The promise is 5%. This allows two standard errors more. */
const FEW_PASSES = {
  text: 'no regression ≤ 6%',
  isMet: (counts) => counts.no_regression <= 0.06 * RUNS,
};

const usual = coldFirmware();
const oftenLate = coldFirmware({ late: 0.1 });

const CASES = [
  ['equal firmware', usual, usual, FEW_ALARMS],
  ['10% slower', usual, coldFirmware({ slower: 1.1 }), FEW_PASSES],
  ['20% slower', usual, coldFirmware({ slower: 1.2 }), FEW_PASSES],
  ['10% of starts 30 s late', usual, oftenLate, FEW_PASSES],
  ['15% of starts 30 s late', usual, coldFirmware({ late: 0.15 }), FEW_PASSES],
  ['20% of starts 30 s late', usual, coldFirmware({ late: 0.2 }), FEW_PASSES],
  ['equal, both with 10% of starts 30 s late', oftenLate, oftenLate, FEW_ALARMS],
  ['10% of starts fail', usual, coldFirmware({ failing: 0.1 }), FEW_PASSES],
  ['hot starts, equal', hotFirmware(1), hotFirmware(1), FEW_ALARMS],
  ['hot starts, from 1.0 s to 1.9 s', hotFirmware(1), hotFirmware(1.9), FEW_PASSES],
] as const;

function calibrateRules(bench: Bench) {
  for (const [name, baseline, candidate, { text: target, isMet }] of CASES) {
    const fixed = calibrateFixedCount(baseline, candidate, RUNS);
    bench.report({
      work: `${RUNS} comparisons of ${TRIALS_EACH} starts each: ${name}`,
      measured: describe(fixed),
      target,
      isMet: isMet(fixed),
    });
    const paired = calibratePaired(baseline, candidate, RUNS);
    bench.report({
      work: `${RUNS} runs until the verdict: ${name}`,
      measured: `${describe(paired)}, after ${Math.round(paired.meanPairs)} pairs`,
      target,
      isMet: isMet(paired),
    });
  }
}

const label = (slower: number) =>
  slower === 1 ? 'equal firmware' : `${Math.round((slower - 1) * 100)}% slower`;

/** Through the whole product: the simulator's bytes, the framer, the judge and the database. */
function fullStartsMs(bench: Bench, seed: number, slower: number): number[] {
  const stdout = join(bench.folder, 'campaign.json');
  const trials = FULL_COMPARISONS * TRIALS_EACH;
  const command = `ttff run sim:seed=${seed},slower=${slower} --fast --start cold --trials ${trials} --seed ${seed} --json`;
  timeProcess(bench, firstfix(...command.split(' ')), { stdout });
  return JSON.parse(readFileSync(stdout, 'utf8')).trials.map(
    ({ ttff_s }) => (ttff_s ?? Infinity) * 1000,
  );
}

function checkAgainstFullRuns(bench: Bench) {
  const baselineMs = fullStartsMs(bench, 1, 1);
  const [full, model] = [baselineMs, drawStartsMs(coldFirmware(), RUNS * TRIALS_EACH, 1)].map(
    (all) => [5, 50, 95].map((percent) => percentileOf(all, percent)),
  );
  const inSeconds = (values) => values.map((ms) => (ms / 1000).toFixed(1)).join(' / ');
  bench.report({
    work: `p5 / p50 / p95 of ${baselineMs.length} full starts, and of the model`,
    measured: `${inSeconds(full)} s, and ${inSeconds(model)} s`,
    target: 'within 1 s',
    isMet: full.every((ms, index) => Math.abs(ms - model[index]) <= MODEL_TOLERANCE_MS),
  });
  for (const [index, slower] of [1, 1.2].entries()) {
    bench.report({
      work: `${FULL_COMPARISONS} comparisons of full runs, ${label(slower)}`,
      measured: describe(verdictCounts(baselineMs, fullStartsMs(bench, 2 + index, slower))),
      target: '',
      isMet: null,
    });
  }
}

export const benchmarks: Benchmark[] = [
  {
    name: 'ttff-calibration',
    isExtra: true,
    run(bench) {
      calibrateRules(bench);
      checkAgainstFullRuns(bench);
    },
  },
];
