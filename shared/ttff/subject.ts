import type { TrialKind } from './plan';
import type { Campaign } from './campaign';
import { standingsIn, timeMsOf } from './failures';
import { sampleOf, type Figure } from './sample';
import { summariseStart, type Summary } from './summary';
import type { Trial } from './trial';

/** One kind of start in one campaign: what a chart, a table of figures or a verdict is about. */
export interface Subject {
  campaign: Campaign;
  trials: Trial[];
  /** The trials that are no bench errors: those with a fix, and the receiver's failures. */
  valid: Trial[];
  sample: Figure[];
  summary: Summary;
}

/** Null if the campaign's plan has no such start. */
export function subjectOf(campaign: Campaign | null, start: TrialKind): Subject | null {
  const startPlan = campaign?.plan.starts.find((own) => own.start === start);
  if (campaign === null || startPlan === undefined) return null;
  const trials = campaign.trials.filter((trial) => trial.start === start);
  const standingOf = standingsIn(campaign);
  const valid = trials.filter((trial) => standingOf(trial) !== 'bench_error');
  const summary = summariseStart(startPlan, campaign);
  const sample = sampleOf(valid.map(timeMsOf), summary.timeoutMs);
  return { campaign, trials, valid, summary, sample };
}

/** The label on a simulated campaign does not cover a simulated baseline under a real one. */
export function baselineNameOf(subject: Subject, baseline: Subject | null): string {
  return baseline?.campaign.simulated && !subject.campaign.simulated
    ? 'Simulated baseline'
    : 'Baseline';
}
