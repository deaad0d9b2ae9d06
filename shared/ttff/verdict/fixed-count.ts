import { counted } from '../../base/format';
import { percentileRank } from '../../statistics/percentile';
import { clopperPearson, fisherP, type Proportion } from '../../statistics/proportion';
import { mannWhitneyP, shiftBetween, type Shift } from '../../statistics/ranks';
import { formatPercent, formatSeconds, formatShift } from '../format';
import type { Figure } from '../sample';
import { marginMsOf, type Margin } from './margin';
import { cleared, inconclusive, regression, type Judgement } from './verdict';

// The rule for campaigns whose number of trials was fixed beforehand. See docs/verdict.md.

export const REGRESSION_P = 0.025;
export const WITHIN_P = 0.05;
const MIN_TRIALS_TO_CLEAR = 20;
/** A share may rise by one in this many trials, 2.5 points, and still be cleared. */
const TRIALS_PER_EXTRA_HIT = 40;
const LATE_FACTOR = 1.5;

/** How often something happened on each side. */
export interface ShareTest {
  baseline: Proportion;
  candidate: Proportion;
  /** Small when it happens to the candidate more often. */
  p: number;
}

export interface FixedCountTests {
  /** A shift smaller than this does not matter. */
  marginMs: number;
  /** Candidate minus baseline, with its 95% interval. Positive is slower. */
  shiftMs: Shift;
  /** Small when the candidate is slower. */
  pSlow: number;
  /** Small when the candidate is within the margin. */
  pWithin: number;
  failures: ShareTest;
  /** A start is late if it fails, or takes longer than this. */
  lateAfterMs: number;
  lateStarts: ShareTest;
}

export interface Conditions {
  /** Both samples are censored here. */
  timeoutMs: number;
  /** The receivers' output period. */
  periodMs: number;
  margin: Margin;
}

/** Null when either sample is empty. Both are sorted. */
export function testSamples(
  baseline: readonly Figure[],
  candidate: readonly Figure[],
  { timeoutMs, periodMs, margin }: Conditions,
): FixedCountTests | null {
  const median = baseline[percentileRank(50, baseline.length) - 1];
  if (median === undefined || candidate.length === 0) return null;
  const before = baseline.map(({ ms }) => ms);
  const after = candidate.map(({ ms }) => ms);
  const marginMs = marginMsOf(margin, median.ms, periodMs);
  const lateAfterMs = LATE_FACTOR * median.ms + periodMs;
  const shareTest = (isHit: (figure: Figure) => boolean): ShareTest => {
    const shareIn = (sample: readonly Figure[]): Proportion => ({
      hits: sample.filter(isHit).length,
      count: sample.length,
    });
    const shares = { baseline: shareIn(baseline), candidate: shareIn(candidate) };
    return { ...shares, p: fisherP(shares.candidate, shares.baseline) };
  };
  return {
    marginMs,
    shiftMs: shiftBetween(before, after),
    pSlow: mannWhitneyP(after, before),
    pWithin: mannWhitneyP(
      before.map((ms) => Math.min(ms, timeoutMs - marginMs)),
      after.map((ms) => ms - marginMs),
    ),
    failures: shareTest(({ censored }) => censored),
    lateAfterMs,
    lateStarts: shareTest(({ ms, censored }) => censored || ms > lateAfterMs),
  };
}

/** In whole numbers, so that a rise of exactly 2.5 points passes. */
function hasRisen({ baseline, candidate }: ShareTest): boolean {
  const rise = candidate.hits * baseline.count - baseline.hits * candidate.count;
  return TRIALS_PER_EXTRA_HIT * rise > baseline.count * candidate.count;
}

function describeShift({ value, low, high }: Shift): string {
  const size = `${formatSeconds(Math.abs(value))} ${value < 0 ? 'faster' : 'slower'}`;
  const change = Math.abs(value) < 5 ? 'as fast as the baseline' : `${size} than the baseline`;
  if (low === null || high === null) return change;
  return `${change} (95% interval ${formatShift(low)} to ${formatShift(high)})`;
}

function describeShares(verb: string, { baseline, candidate }: ShareTest): string {
  return `The candidate ${verb} in ${candidate.hits} of ${counted(candidate.count, 'trial')}, and the baseline in ${baseline.hits} of ${baseline.count}`;
}

export function judgeFixedCount(tests: FixedCountTests): Judgement {
  const { marginMs, shiftMs, pSlow, pWithin, failures, lateStarts } = tests;
  const shift = `The candidate is ${describeShift(shiftMs)}`;
  const margin = `the margin of ${formatSeconds(marginMs)}`;
  const failed = describeShares('failed', failures);
  const late = describeShares(`was late (over ${formatSeconds(tests.lateAfterMs)})`, lateStarts);
  const fewest = Math.min(failures.baseline.count, failures.candidate.count);

  if (pSlow < REGRESSION_P && shiftMs.value > marginMs) {
    // Failures rank as the slowest starts, so they may be all that there is to the shift.
    const cause = hasRisen(failures) ? ` ${failed}.` : '';
    return regression('slower', `${shift}, beyond ${margin}.${cause}`);
  }
  if (failures.p < REGRESSION_P) return regression('failures', `${failed}: more than chance.`);
  if (lateStarts.p < REGRESSION_P) return regression('late_starts', `${late}: more than chance.`);
  if (fewest < MIN_TRIALS_TO_CLEAR) {
    return inconclusive(
      'too_few_trials',
      `${shift}, but ${counted(fewest, 'trial')} cannot rule out a regression.`,
      'a slowing, more failures or more late starts',
      `run each campaign again with at least ${MIN_TRIALS_TO_CLEAR} trials; 60 are better`,
    );
  }
  const runMore = `run both campaigns again with more trials, such as ${2 * fewest} each, or together until the verdict`;
  if (hasRisen(failures)) {
    return inconclusive('failures', `${failed}, which may be chance.`, 'more failures', runMore);
  }
  if (hasRisen(lateStarts)) {
    const finding = `${late}, which may be chance.`;
    return inconclusive('late_starts', finding, 'more late starts', runMore);
  }
  if (pWithin >= WITHIN_P) {
    const finding = `${shift}, which is not shown to be within the margin.`;
    const mostlyFails = 2 * failures.baseline.hits > failures.baseline.count;
    const nextStep = mostlyFails ? 'find why the baseline fails, or raise the time-out' : runMore;
    return inconclusive('within_margin', finding, `a slowing beyond ${margin}`, nextStep);
  }
  const mostLate = formatPercent(clopperPearson(lateStarts.candidate).high);
  return cleared(
    `${shift}. Any slowing is within ${margin}, and failures and late starts rose by 2.5 points at most.`,
    `a smaller slowing, or late starts in up to ${mostLate} of the candidate's trials`,
  );
}
