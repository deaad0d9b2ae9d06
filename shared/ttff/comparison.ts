import type { StartKind } from '../protocol/definition';
import type { Campaign } from './campaign';
import { differencesBetween, differencesInStart } from './differences';
import { START_NAMES, timeoutMsOf, type StartPlan } from './plan';
import { sampleOf, summariseStart, type Figure, type Summary } from './summary';
import { judgeSamples, type Judgement, type Verdict } from './verdict';

export interface StartComparison extends Judgement {
  start: StartKind;
  baseline: Summary;
  candidate: Summary;
}

export interface Comparison {
  /** The worst of the kinds of start. */
  verdict: Verdict;
  sentence: string;
  /** One for each kind of start that both campaigns have. */
  starts: StartComparison[];
  /** What makes the two unlike, apart from the firmware: a sentence each. */
  warnings: string[];
}

function compareStart(
  baseline: Campaign,
  baselinePlan: StartPlan,
  candidate: Campaign,
  candidatePlan: StartPlan,
): StartComparison {
  const { start } = baselinePlan;
  // Only up to the shorter time-out do both sides know what happened.
  const timeoutMs = Math.min(timeoutMsOf(baselinePlan), timeoutMsOf(candidatePlan));
  const sample = ({ trials }: Campaign): Figure[] =>
    sampleOf(
      trials.filter((trial) => trial.start === start),
      timeoutMs,
    );
  return {
    start,
    ...judgeSamples(sample(baseline), sample(candidate), timeoutMs),
    baseline: summariseStart(baselinePlan, baseline.trials, baseline.reference),
    candidate: summariseStart(candidatePlan, candidate.trials, candidate.reference),
  };
}

/** The kind of start that settles the verdict. */
export function decidingStart(starts: readonly StartComparison[]): StartComparison | undefined {
  const first = (wanted: Verdict): StartComparison | undefined =>
    starts.find(({ verdict }) => verdict === wanted);
  return first('regression') ?? first('inconclusive') ?? starts[0];
}

export function compareCampaigns(baseline: Campaign, candidate: Campaign): Comparison {
  const starts = baseline.plan.starts.flatMap((baselinePlan) => {
    const candidatePlan = candidate.plan.starts.find(({ start }) => start === baselinePlan.start);
    return candidatePlan ? compareStart(baseline, baselinePlan, candidate, candidatePlan) : [];
  });
  const warnings = [
    ...differencesBetween(baseline, candidate),
    ...starts.flatMap((own) => differencesInStart(own.baseline, own.candidate)),
  ];
  const deciding = decidingStart(starts);
  if (deciding === undefined) {
    const sentence = 'The two campaigns have no kind of start in common.';
    return { verdict: 'inconclusive', sentence, starts, warnings };
  }
  const { verdict } = deciding;
  let { sentence } = deciding;
  if (starts.length > 1) {
    sentence =
      verdict === 'no_regression'
        ? 'In every kind of start, any slowing of the candidate is within the margin.'
        : `${START_NAMES[deciding.start]} starts: ${sentence}`;
  } else if (baseline.plan.starts.length > 1 || candidate.plan.starts.length > 1) {
    sentence = `${START_NAMES[deciding.start]} starts: ${sentence}`;
  }
  return { verdict, sentence, starts, warnings };
}
