import type { LengthUnit } from '../../base/length-unit';
import type { Subject } from '../subject';
import type { Trial } from '../trial';
import type { PairedTests } from '../verdict/paired';
import { BY_TRIAL_TITLE, byTrialChart } from './by-trial';
import { CUMULATIVE_TITLE, cumulativeChart } from './cumulative';
import { EVIDENCE_TITLE, evidenceChart } from './evidence';
import { FIRST_FIXES_TITLE, firstFixesChart } from './first-fixes';
import { HISTOGRAM_TITLE, histogramChart } from './histogram';
import { MILESTONES_TITLE, milestonesChart } from './milestones';
import type { Frame, Option } from '../../charts/parts';
import { TREND_TITLE, trendChart, type TrendPoint } from './trend';

export interface ChartInput {
  subject: Subject;
  baseline: Subject | null;
  /** The trial to single out. */
  chosen: Trial | null;
  trend: readonly TrendPoint[];
  /** Null unless the subject and the baseline ran until the verdict. */
  paired: PairedTests | null;
  unit: LengthUnit;
}

export interface Chart {
  title: string;
  option(frame: Frame, input: ChartInput): Option;
}

/** In the order that the window and the report show them. */
export const CHARTS = {
  evidence: { title: EVIDENCE_TITLE, option: (frame, { paired }) => evidenceChart(frame, paired) },
  byTrial: {
    title: BY_TRIAL_TITLE,
    option: (frame, { subject, chosen }) => byTrialChart(frame, subject, chosen),
  },
  cumulative: {
    title: CUMULATIVE_TITLE,
    option: (frame, { subject, baseline }) => cumulativeChart(frame, subject, baseline),
  },
  histogram: {
    title: HISTOGRAM_TITLE,
    option: (frame, { subject }) => histogramChart(frame, subject),
  },
  milestones: {
    title: MILESTONES_TITLE,
    option: (frame, { subject, baseline, chosen }) =>
      milestonesChart(frame, subject, baseline, chosen),
  },
  firstFixes: {
    title: FIRST_FIXES_TITLE,
    option: (frame, { subject, chosen, unit }) => firstFixesChart(frame, subject, chosen, unit),
  },
  trend: {
    title: TREND_TITLE,
    option: (frame, { trend, subject, baseline }) => trendChart(frame, trend, subject, baseline),
  },
} satisfies Record<string, Chart>;
