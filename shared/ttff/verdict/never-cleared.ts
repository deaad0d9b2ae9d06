import { counted } from '../../base/format';
import { isResumable, type Campaign } from '../campaign';
import { describeFixRule } from '../differences';
import type { Subject } from '../subject';
import { inconclusive, type Judgement } from './verdict';

// What keeps a candidate from being cleared, whatever its figures. Each gives null if it is absent.

/** At most one step in this many may be without a measured result. */
const STEPS_PER_UNMEASURED = 10;

/** Unlike the others, this hides a regression too. */
export function simulatedAgainstReal(baseline: Campaign, candidate: Campaign): Judgement | null {
  if (baseline.simulated === candidate.simulated) return null;
  const [simulated, real] = baseline.simulated
    ? ['baseline', 'candidate']
    : ['candidate', 'baseline'];
  return inconclusive(
    'simulated_and_real',
    `The ${simulated} is simulated and the ${real} is real, so neither says anything about the other.`,
    'any regression',
    `run the ${simulated} on a real receiver`,
  );
}

export function notComplete(side: string, campaign: Campaign): Judgement | null {
  const { id, state } = campaign;
  if (state === 'complete') return null;
  return inconclusive(
    'not_complete',
    `The ${side} is not complete: it is ${state}.`,
    'a regression in the trials that have not run',
    isResumable(campaign) ? `resume campaign ${id}` : `wait until campaign ${id} has ended`,
  );
}

export function missingStarts(baseline: Campaign, candidate: Campaign): Judgement | null {
  const missing = baseline.plan.starts
    .map(({ start }) => start)
    .filter((start) => !candidate.plan.starts.some((own) => own.start === start));
  if (missing.length === 0) return null;
  return inconclusive(
    'missing_start',
    `The candidate lacks the baseline's ${missing.join(' and ')} starts.`,
    `a regression in ${missing.join(' or ')} starts`,
    "run the candidate with the baseline's plan",
  );
}

export function unlikeFixRules(baseline: Campaign, candidate: Campaign): Judgement | null {
  if (describeFixRule(baseline) === describeFixRule(candidate)) return null;
  return inconclusive(
    'fix_rules',
    'The two campaigns have different rules for what counts as a fix.',
    'a regression that the different rules hide',
    "run the candidate with the baseline's plan",
  );
}

/** A step that was run again after a bench error, and then measured, is no loss. */
export function unmeasuredSteps(side: string, subject: Subject): Judgement | null {
  const stepsIn = (trials: Subject['trials']): number =>
    new Set(trials.map(({ step }) => step)).size;
  const steps = stepsIn(subject.trials);
  const lost = steps - stepsIn(subject.valid.filter(({ upperBound }) => !upperBound));
  if (STEPS_PER_UNMEASURED * lost <= steps) return null;
  return inconclusive(
    'unmeasured_steps',
    `In ${lost} of the ${side}'s ${counted(steps, 'trial')}, there is only a bench error or an upper bound. Over 10% is too many.`,
    'a regression in those trials',
    `read the notes on those trials, remove the cause, and run the ${side} again`,
  );
}
