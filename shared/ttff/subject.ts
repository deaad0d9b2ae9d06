import type { StartKind } from '../protocol/definition';
import type { Campaign } from './campaign';
import { sampleOf, summariseStart, type Figure, type Summary } from './summary';
import type { Trial } from './trial';

/** One kind of start in one campaign: what a chart or a table of figures is about. */
export interface Subject {
  campaign: Campaign;
  trials: Trial[];
  sample: Figure[];
  summary: Summary;
}

/** Null if the campaign's plan has no such start. */
export function subjectOf(campaign: Campaign | null, start: StartKind): Subject | null {
  const startPlan = campaign?.plan.starts.find((own) => own.start === start);
  if (campaign === null || startPlan === undefined) return null;
  const trials = campaign.trials.filter((trial) => trial.start === start);
  const summary = summariseStart(startPlan, trials, campaign.reference);
  return { campaign, trials, summary, sample: sampleOf(trials, summary.timeoutMs) };
}

export interface LengthUnit {
  symbol: string;
  fromSi(metres: number): number;
}

export const METRES: LengthUnit = { symbol: 'm', fromSi: (metres) => metres };

/** The label on a simulated campaign does not cover a simulated baseline under a real one. */
export function baselineNameOf(subject: Subject, baseline: Subject | null): string {
  return baseline?.campaign.simulated && !subject.campaign.simulated
    ? 'Simulated baseline'
    : 'Baseline';
}
