import { percentileRank } from '../statistics/percentile';
import { fisherP, type Proportion } from '../statistics/proportion';
import { mannWhitneyP, shiftBetween, type Shift } from '../statistics/ranks';
import { counted } from '../base/format';
import { formatPercent, formatSeconds, formatShift } from './format';
import type { Figure } from './summary';

export const VERDICT_NAMES = {
  regression: 'Regression',
  no_regression: 'No regression',
  inconclusive: 'Inconclusive',
} as const;

export type Verdict = keyof typeof VERDICT_NAMES;

/** Two tests can each find a regression, so each gets half of the 5% risk. */
const REGRESSION_P = 0.025;
const WITHIN_P = 0.05;
const MIN_TRIALS_TO_CLEAR = 20;
const MAX_TIMEOUT_RISE_PERCENT = 5;

export interface RankTests {
  /** A shift smaller than this does not matter: 10% of the baseline's median, at least 1 s. */
  marginMs: number;
  /** Candidate minus baseline, with its 95% interval. Positive is slower. */
  shiftMs: Shift;
  /** Small when the candidate is slower. */
  pSlow: number;
  /** Small when the candidate is within the margin. */
  pWithin: number;
  /** Small when the candidate times out more often. */
  pFail: number;
}

export interface Judgement {
  verdict: Verdict;
  /** The reason, in plain words. */
  sentence: string;
  /** Null when either side has no trial. */
  tests: RankTests | null;
}

function timeoutsIn(sample: readonly Figure[]): Proportion {
  return { hits: sample.filter(({ censored }) => censored).length, count: sample.length };
}

function describeShift({ value, low, high }: Shift): string {
  const size = `${formatSeconds(Math.abs(value))} ${value < 0 ? 'faster' : 'slower'}`;
  const change = Math.abs(value) < 5 ? 'as fast as the baseline' : `${size} than the baseline`;
  if (low === null || high === null) return change;
  return `${change} (95% interval ${formatShift(low)} to ${formatShift(high)})`;
}

/** Both samples are sorted, and censored at `timeoutMs`. */
export function judgeSamples(
  baseline: readonly Figure[],
  candidate: readonly Figure[],
  timeoutMs: number,
): Judgement {
  const median = baseline[percentileRank(50, baseline.length) - 1];
  if (median === undefined || candidate.length === 0) {
    const side = median === undefined ? 'baseline' : 'candidate';
    return { verdict: 'inconclusive', sentence: `The ${side} has no valid trial.`, tests: null };
  }
  const before = baseline.map(({ ms }) => ms);
  const after = candidate.map(({ ms }) => ms);
  const [lostBefore, lostAfter] = [timeoutsIn(baseline), timeoutsIn(candidate)];
  const marginMs = Math.max(1000, Math.round(median.ms / 10));
  const tests = {
    marginMs,
    shiftMs: shiftBetween(before, after),
    pSlow: mannWhitneyP(after, before),
    pWithin: mannWhitneyP(
      before.map((ms) => Math.min(ms, timeoutMs - marginMs)),
      after.map((ms) => ms - marginMs),
    ),
    pFail: fisherP(lostAfter, lostBefore),
  };

  const say = (verdict: Verdict, sentence: string): Judgement => ({ verdict, sentence, tests });
  const shift = `The candidate is ${describeShift(tests.shiftMs)}`;
  const margin = `the margin of ${formatSeconds(marginMs)}`;
  const share = ({ hits, count }: Proportion): string => formatPercent(hits / count);
  const losses = `timed out in ${share(lostAfter)} of its trials against the baseline's ${share(lostBefore)}`;
  const fewest = Math.min(before.length, after.length);
  // In whole numbers, so that a rise of exactly five points passes.
  const timesOutMore =
    100 * (lostAfter.hits * before.length - lostBefore.hits * after.length) >
    MAX_TIMEOUT_RISE_PERCENT * before.length * after.length;

  if (tests.pSlow < REGRESSION_P && tests.shiftMs.value > marginMs) {
    return say('regression', `${shift}, beyond ${margin}.`);
  }
  if (tests.pFail < REGRESSION_P) return say('regression', `The candidate ${losses}.`);
  if (fewest < MIN_TRIALS_TO_CLEAR) {
    const need = `it takes ${MIN_TRIALS_TO_CLEAR} a side`;
    return say(
      'inconclusive',
      `${shift}, but ${counted(fewest, 'trial')} cannot rule out a regression: ${need}.`,
    );
  }
  if (timesOutMore) {
    return say('inconclusive', `${shift}, but it ${losses}, which may or may not be chance.`);
  }
  return tests.pWithin < WITHIN_P
    ? say('no_regression', `${shift}, and any slowing is within ${margin}.`)
    : say(
        'inconclusive',
        `${shift}; these trials neither show nor rule out a slowing beyond ${margin}.`,
      );
}
