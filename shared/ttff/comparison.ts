import { InputError } from '../base/errors';
import type { Campaign } from './campaign';
import { differencesBetween, differencesInStart } from './differences';
import { timeMsOf } from './failures';
import { arePartners } from './in-step';
import { START_NAMES, type TrialKind } from './plan';
import { sampleOf, type Figure } from './sample';
import { subjectOf, type Subject } from './subject';
import type { Summary } from './summary';
import { judgeFirstFixes, testFirstFixes, type FirstFixTest } from './verdict/first-fixes';
import { judgeFixedCount, testSamples, type FixedCountTests } from './verdict/fixed-count';
import { DEFAULT_MARGIN, type Margin } from './verdict/margin';
import {
  missingStarts,
  notComplete,
  simulatedAgainstReal,
  unlikeFixRules,
  unmeasuredSteps,
} from './verdict/never-cleared';
import { judgePaired, testPairs, type PairedTests } from './verdict/paired';
import { pairsOf, periodMsOf } from './verdict/pairs';
import { cleared, inconclusive, worstOf, type Judgement } from './verdict/verdict';

export interface StartComparison extends Judgement {
  start: TrialKind;
  baseline: Summary;
  candidate: Summary;
  /** Null when either side has no valid trial. With `paired`, these describe and do not decide. */
  tests: FixedCountTests | null;
  /** Null unless the two ran in step until the verdict. */
  paired: PairedTests | null;
  firstFixes: FirstFixTest | null;
}

/** Its judgement is the worst of the kinds of start. */
export interface Comparison extends Judgement {
  baseline: Campaign;
  candidate: Campaign;
  /** One for each kind of start that both campaigns have. */
  starts: StartComparison[];
  /** What makes the two unlike, apart from the firmware: a sentence each. */
  warnings: string[];
}

function noValidTrial(baseline: Subject): Judgement {
  const side = baseline.valid.length === 0 ? 'baseline' : 'candidate';
  const finding = `The ${side} has no valid trial.`;
  return inconclusive('too_few_trials', finding, 'any regression', `run the ${side} again`);
}

function compareStart(baseline: Subject, candidate: Subject, margin: Margin): StartComparison {
  // Only up to the shorter time-out do both sides know what happened.
  const timeoutMs = Math.min(baseline.summary.timeoutMs, candidate.summary.timeoutMs);
  const sample = ({ valid }: Subject): Figure[] => sampleOf(valid.map(timeMsOf), timeoutMs);
  const periodMs = periodMsOf(baseline, candidate);
  const tests = testSamples(sample(baseline), sample(candidate), { timeoutMs, periodMs, margin });
  const paired = arePartners(baseline.campaign, candidate.campaign)
    ? testPairs(pairsOf(baseline, candidate), periodMs)
    : null;
  const firstFixes = testFirstFixes(baseline, candidate);
  const ofTimes =
    (paired && judgePaired(paired)) ?? (tests && judgeFixedCount(tests)) ?? noValidTrial(baseline);
  // Of several that are inconclusive, the first is told: more trials would not cure it.
  const findings = [
    notComplete('candidate', candidate.campaign),
    notComplete('baseline', baseline.campaign),
    unlikeFixRules(baseline.campaign, candidate.campaign),
    unmeasuredSteps('candidate', candidate),
    unmeasuredSteps('baseline', baseline),
    ofTimes,
    firstFixes && judgeFirstFixes(firstFixes),
  ].filter((finding) => finding !== null);
  return {
    start: baseline.summary.start,
    ...(simulatedAgainstReal(baseline.campaign, candidate.campaign) ??
      worstOf(findings) ??
      ofTimes),
    baseline: baseline.summary,
    candidate: candidate.summary,
    tests,
    paired,
    firstFixes,
  };
}

/** With several kinds of start in either plan, a finding must say which it is about. */
function overAll(starts: readonly StartComparison[], hasSeveral: boolean): Judgement | undefined {
  const worst = worstOf(starts);
  if (worst === undefined || !hasSeveral) return worst;
  if (worst.verdict !== 'no_regression' || starts.length === 1) {
    return { ...worst, finding: `${START_NAMES[worst.start]} starts: ${worst.finding}` };
  }
  return cleared(
    'In every kind of start, any slowing of the candidate is within the margin.',
    starts.map(({ start, notExcluded }) => `in ${start} starts, ${notExcluded}`).join('; '),
  );
}

/** Throws an `InputError` if a margin is given for two campaigns that ran until the verdict. */
export function compareCampaigns(
  baseline: Campaign,
  candidate: Campaign,
  margin: Margin | null = null,
): Comparison {
  if (margin !== null && arePartners(baseline, candidate)) {
    throw new InputError(
      'These campaigns ran until the verdict, whose margin is always 10%. Another margin needs a fixed number of trials.',
    );
  }
  const starts = baseline.plan.starts.flatMap(({ start }) => {
    const [before, after] = [subjectOf(baseline, start), subjectOf(candidate, start)];
    return before && after ? compareStart(before, after, margin ?? DEFAULT_MARGIN) : [];
  });
  const hasSeveral = [baseline, candidate].some(({ plan }) => plan.starts.length > 1);
  const findings = [
    simulatedAgainstReal(baseline, candidate),
    missingStarts(baseline, candidate),
    overAll(starts, hasSeveral),
  ];
  const worst = worstOf(findings.flatMap((finding) => finding ?? []));
  if (worst === undefined) throw new Error('A plan has at least one kind of start.');
  const { verdict, decidedBy, finding, notExcluded, nextStep } = worst;
  const warnings = [
    ...differencesBetween(baseline, candidate),
    ...starts.flatMap((own) => differencesInStart(own.baseline, own.candidate)),
  ];
  return {
    verdict,
    decidedBy,
    finding,
    notExcluded,
    nextStep,
    baseline,
    candidate,
    starts,
    warnings,
  };
}
