import {
  deviationInterval,
  deviationOf,
  meanInterval,
  meanOf,
  type Interval,
} from '../statistics/describe';
import { countToEstimate, percentileOf } from '../statistics/percentile';
import { clopperPearson } from '../statistics/proportion';
import type { Campaign } from './campaign';
import { counted } from '../base/format';
import { hasObeyedReset, standingsIn, timeMsOf, type Obedience } from './failures';
import { checkLimits, type LimitCheck } from './limits';
import { timeoutMsOf, type StartPlan, type TrialKind } from './plan';
import { percentileIn, sampleOf, type Figure, type Percentile } from './sample';
import { fixErrorsM } from './scatter';
import type { Trial } from './trial';

/** The trials of one kind of start. Kinds are never pooled. Null is unknown; intervals are 95%. */
export interface Summary {
  start: TrialKind;
  timeoutMs: number;
  planned: number;
  /** A verdict may end the run before all that were planned. */
  mayEndEarly: boolean;
  /** Fixes and failures: the sample. */
  count: number;
  fixed: number;
  /** Time-outs, and the receiver's other faults, such as an ignored reset. */
  failures: number;
  timeouts: number;
  /** The bench's, which stay outside the sample. */
  errors: number;
  /** Fixes whose TTFF is only an upper bound. */
  upperBounds: number;
  /** Fixes that may be coarse positions, and so too early. */
  possiblyCoarse: number;
  /** Trials beyond ten times the mean, which ION STD 101 counts separately. They stay in. */
  outliers: number;
  successRate: number | null;
  successInterval: Interval | null;
  min: Figure | null;
  mean: Figure | null;
  /** Null with failures, as is the deviation's. */
  meanIntervalMs: Interval | null;
  /** With failures at the time-out, so then too small. */
  deviation: Figure | null;
  deviationIntervalMs: Interval | null;
  p50: Percentile | null;
  p90: Percentile | null;
  p95: Percentile | null;
  max: Figure | null;
  /** The coarsest of any trial. */
  resolutionMs: number | null;
  /** The median of the receiver's own figures. */
  receiverP50Ms: number | null;
  /** The radii that hold half and 95% of the first fixes, around `cepAbout`. */
  cep50M: number | null;
  cep95M: number | null;
  cepAbout: 'reference' | 'mean';
  /** The median signal level at the fix. */
  cn0DbHz: number | null;
  limits: LimitCheck[];
  /** What this sample cannot support, a sentence each. */
  notes: string[];
}

type Moments = Pick<
  Summary,
  'mean' | 'meanIntervalMs' | 'deviation' | 'deviationIntervalMs' | 'outliers'
>;

function momentsOf(sample: readonly Figure[]): Moments {
  const values = sample.map(({ ms }) => ms);
  const censored = sample.some((figure) => figure.censored);
  const mean = meanOf(values);
  const deviation = deviationOf(values);
  const hasIntervals = mean !== null && deviation !== null && !censored;
  const whole = ({ low, high }: Interval): Interval => ({
    low: Math.max(0, Math.round(low)),
    high: Math.round(high),
  });
  return {
    mean: mean === null ? null : { ms: Math.round(mean), censored },
    meanIntervalMs: hasIntervals ? whole(meanInterval(mean, deviation, values.length)) : null,
    deviation: deviation === null ? null : { ms: Math.round(deviation), censored },
    deviationIntervalMs: hasIntervals ? whole(deviationInterval(deviation, values.length)) : null,
    outliers: values.filter((ms) => ms > 10 * (mean ?? Infinity)).length,
  };
}

export const COARSE_WARNING =
  'Almanac-based positioning is on, and OSP does not flag it: these times may be to a coarse position. Switch it off, or measure over NMEA.';

function notesOn(summary: Omit<Summary, 'limits' | 'notes'>): string[] {
  const { count, fixed, failures, errors, upperBounds, outliers } = summary;
  const notes = summary.possiblyCoarse > 0 ? [COARSE_WARNING] : [];
  for (const name of ['p50', 'p90', 'p95'] as const) {
    const { trialsNeeded = null, trialsNeededForInterval = null } = summary[name] ?? {};
    if (trialsNeeded === null || trialsNeededForInterval === null) continue;
    notes.push(
      `With ${counted(count, 'trial')}, ${name} is only the slowest one: it needs ${trialsNeeded} trials, and its interval ${trialsNeededForInterval}.`,
    );
  }
  if (summary.cep95M !== null && fixed < countToEstimate(95)) {
    notes.push(`CEP95 is only the farthest fix: it needs ${countToEstimate(95)} fixes.`);
  }
  if (failures > 0) {
    notes.push(
      `With ${counted(failures, 'failure')} taken at the time-out, the mean and standard deviation are lower bounds.`,
    );
  }
  if (errors > 0) notes.push(`The statistics leave out ${counted(errors, 'bench error')}.`);
  if (upperBounds > 0) {
    notes.push(`In ${counted(upperBounds, 'trial')} the TTFF is an unconfirmed upper bound.`);
  }
  if (outliers > 0) notes.push(`${counted(outliers, 'trial')} took over ten times the mean.`);
  return notes;
}

/** After this many starts without a sign, a run checks the receiver. An older FirstFix did not. */
const STARTS_TO_SHOW_A_RESET = 3;

type Summarisable = Pick<Campaign, 'plan' | 'reference'> & Obedience;

/** Picks this kind of start out of the campaign's trials. */
export function summariseStart(startPlan: StartPlan, campaign: Summarisable): Summary {
  const { plan, reference } = campaign;
  const trials = campaign.trials.filter(({ start }) => start === startPlan.start);
  const standingOf = standingsIn(campaign);
  const valid = trials.filter((trial) => standingOf(trial) !== 'bench_error');
  const timeoutMs = timeoutMsOf(startPlan);
  const sample = sampleOf(valid.map(timeMsOf), timeoutMs);
  const count = sample.length;
  const fixed = sample.filter(({ censored }) => !censored).length;
  const known = (pick: (trial: Trial) => number | null | undefined): number[] =>
    trials.flatMap((trial) => pick(trial) ?? []);
  const radiiM = fixErrorsM(trials, reference);
  const figures = {
    start: startPlan.start,
    timeoutMs,
    planned: startPlan.trials,
    mayEndEarly: plan.untilVerdict,
    count,
    fixed,
    failures: count - fixed,
    timeouts: count - fixed - valid.filter(({ outcome }) => outcome === 'error').length,
    errors: trials.length - count,
    upperBounds: trials.filter(({ upperBound }) => upperBound).length,
    possiblyCoarse: trials.filter(({ mayBeCoarse }) => mayBeCoarse).length,
    successRate: count === 0 ? null : fixed / count,
    successInterval: count === 0 ? null : clopperPearson({ hits: fixed, count }),
    min: sample[0] ?? null,
    ...momentsOf(sample),
    p50: percentileIn(sample, 50),
    p90: percentileIn(sample, 90),
    p95: percentileIn(sample, 95),
    max: sample.at(-1) ?? null,
    resolutionMs: percentileOf(
      known((trial) => trial.resolutionMs),
      100,
    ),
    receiverP50Ms: percentileOf(
      known((trial) => trial.receiverTtffMs),
      50,
    ),
    cep50M: percentileOf(radiiM, 50),
    cep95M: percentileOf(radiiM, 95),
    cepAbout: reference === null ? ('mean' as const) : ('reference' as const),
    cn0DbHz: percentileOf(
      known((trial) => trial.fix?.cn0DbHz),
      50,
    ),
  };
  const isUnproven = figures.upperBounds >= STARTS_TO_SHOW_A_RESET && !hasObeyedReset(campaign);
  const doubt = isUnproven ? 'But nothing shows that the receiver obeyed any reset.' : null;
  // A regression in an earlier kind of start ends a run until the verdict.
  const isSkipped = plan.untilVerdict && trials.length === 0;
  return {
    ...figures,
    limits: isSkipped ? [] : checkLimits(startPlan, figures, doubt),
    notes: notesOn(figures),
  };
}

/** One summary for each kind of start, in the plan's order. */
export function summarise(campaign: Summarisable): Summary[] {
  return campaign.plan.starts.map((startPlan) => summariseStart(startPlan, campaign));
}
