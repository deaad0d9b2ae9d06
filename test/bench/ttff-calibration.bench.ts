import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { percentileOf } from '../../shared/statistics/percentile';
import { calibrate, modelStartsMs, TRIALS_A_SIDE, verdictCounts } from '../support/calibration';
import { firstfix, timeProcess, type Bench, type Benchmark } from './harness';

const COMPARISONS = 1000;
const FULL_COMPARISONS = 30;
/** About four standard errors of the median of that many full starts. */
const MODEL_TOLERANCE_MS = 1000;

const describe = ({ regression, no_regression, inconclusive }) =>
  `${regression} regression, ${no_regression} no regression, ${inconclusive} inconclusive`;

const TARGETS = {
  1: { text: 'regression ≤ 5%', isMet: (counts, all) => counts.regression <= 0.05 * all },
  1.2: {
    text: 'no regression ≤ 5%, regression ≥ 90%',
    isMet: (counts, all) => counts.no_regression <= 0.05 * all && counts.regression >= 0.9 * all,
  },
};

const label = (slower: number) =>
  slower === 1 ? 'equal firmware' : `${Math.round((slower - 1) * 100)}% slower`;

/** Through the whole product: the simulator's bytes, the framer, the judge and the database. */
function fullStartsMs(bench: Bench, seed: number, slower: number): number[] {
  const stdout = join(bench.folder, 'campaign.json');
  const trials = FULL_COMPARISONS * TRIALS_A_SIDE;
  const command = `ttff run sim:seed=${seed},slower=${slower} --fast --start cold --trials ${trials} --seed ${seed} --json`;
  timeProcess(bench, firstfix(...command.split(' ')), { stdout });
  return JSON.parse(readFileSync(stdout, 'utf8')).trials.map(
    ({ ttff_s }) => (ttff_s ?? Infinity) * 1000,
  );
}

function checkAgainstFullRuns(bench: Bench) {
  const baselineMs = fullStartsMs(bench, 1, 1);
  const [full, model] = [baselineMs, modelStartsMs('', COMPARISONS * TRIALS_A_SIDE, 1)].map((all) =>
    [5, 50, 95].map((percent) => percentileOf(all, percent)),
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
      for (const slower of [1, 1.05, 1.1, 1.2]) {
        const counts = calibrate(slower, COMPARISONS);
        bench.report({
          work: `1,000 comparisons of ${TRIALS_A_SIDE} cold starts a side, ${label(slower)}`,
          measured: describe(counts),
          target: TARGETS[slower]?.text ?? '',
          isMet: TARGETS[slower]?.isMet(counts, COMPARISONS) ?? null,
        });
      }
      checkAgainstFullRuns(bench);
    },
  },
];
