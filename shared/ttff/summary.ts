import type { LatLon } from '../gnss/geodesy';
import type { StartKind } from '../protocol/definition';
import {
  deviationInterval,
  deviationOf,
  meanInterval,
  meanOf,
  type Interval,
} from '../statistics/describe';
import {
  countToBound,
  countToEstimate,
  percentileIntervalRanks,
  percentileOf,
  percentileRank,
} from '../statistics/percentile';
import { clopperPearson } from '../statistics/proportion';
import type { Campaign } from './campaign';
import { counted } from '../base/format';
import { checkLimits, type LimitCheck } from './limits';
import { timeoutMsOf, type StartPlan } from './plan';
import { fixOffsets } from './scatter';
import type { Trial } from './trial';

export interface Figure {
  ms: number;
  /** Time-outs hide the true value, which is greater than `ms`. */
  censored: boolean;
}

export interface Percentile extends Figure {
  /** The 95% interval. Null is unbounded. */
  low: Figure | null;
  high: Figure | null;
  /** Set when the sample is too small for this figure, which is then just the slowest trial. */
  trialsNeeded: number | null;
  /** Set when the sample is too small for the interval to have an upper end. */
  trialsNeededForInterval: number | null;
}

/** The trials of one kind of start. Kinds are never pooled. Null is unknown; intervals are 95%. */
export interface Summary {
  start: StartKind;
  timeoutMs: number;
  planned: number;
  /** Fixes and time-outs: the sample. Errors are the bench's, and stay outside it. */
  count: number;
  fixed: number;
  timeouts: number;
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
  /** Null with time-outs, as is the deviation's. */
  meanIntervalMs: Interval | null;
  /** With time-outs at the limit, so then too small. */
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

/** Fastest first, with time-outs last, at the limit. A fix later than `timeoutMs` becomes one. */
export function sampleOf(trials: readonly Trial[], timeoutMs: number): Figure[] {
  return trials
    .filter(({ outcome }) => outcome !== 'error')
    .map(({ ttffMs }) =>
      ttffMs === null || ttffMs > timeoutMs
        ? { ms: timeoutMs, censored: true }
        : { ms: ttffMs, censored: false },
    )
    .sort((a, b) => a.ms - b.ms || Number(a.censored) - Number(b.censored));
}

export function percentileIn(sample: readonly Figure[], percent: number): Percentile | null {
  const { length } = sample;
  const at = (rank: number | null): Figure | null => sample[(rank ?? 0) - 1] ?? null;
  const value = at(percentileRank(percent, length));
  if (value === null) return null;
  const { low, high } = percentileIntervalRanks(percent, length);
  return {
    ...value,
    low: at(low),
    high: at(high),
    trialsNeeded: length < countToEstimate(percent) ? countToEstimate(percent) : null,
    trialsNeededForInterval: high === null ? countToBound(percent) : null,
  };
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
  const { count, fixed, timeouts, errors, upperBounds, outliers } = summary;
  const notes = summary.possiblyCoarse > 0 ? [COARSE_WARNING] : [];
  for (const name of ['p50', 'p90', 'p95'] as const) {
    const { trialsNeeded = null, trialsNeededForInterval = null } = summary[name] ?? {};
    if (trialsNeededForInterval === null) continue;
    notes.push(
      trialsNeeded === null
        ? `The interval of ${name} has no upper end: that needs ${trialsNeededForInterval} trials.`
        : `With ${counted(count, 'trial')}, ${name} is only the slowest one: it needs ${trialsNeeded} trials, and its interval ${trialsNeededForInterval}.`,
    );
  }
  if (summary.cep95M !== null && fixed < countToEstimate(95)) {
    notes.push(`CEP95 is only the farthest fix: it needs ${countToEstimate(95)} fixes.`);
  }
  if (timeouts > 0) {
    notes.push(
      `With ${counted(timeouts, 'time-out')} taken at the limit, the mean and deviation are lower bounds.`,
    );
  }
  if (errors > 0) notes.push(`The statistics leave out ${counted(errors, 'bench error')}.`);
  if (upperBounds > 0) {
    notes.push(`In ${counted(upperBounds, 'trial')} the TTFF is an unconfirmed upper bound.`);
  }
  if (outliers > 0) notes.push(`${counted(outliers, 'trial')} took over ten times the mean.`);
  return notes;
}

/** Picks this kind of start out of `allTrials`. */
export function summariseStart(
  startPlan: StartPlan,
  allTrials: readonly Trial[],
  reference: LatLon | null,
): Summary {
  const trials = allTrials.filter(({ start }) => start === startPlan.start);
  const timeoutMs = timeoutMsOf(startPlan);
  const sample = sampleOf(trials, timeoutMs);
  const count = sample.length;
  const fixed = sample.filter(({ censored }) => !censored).length;
  const known = (pick: (trial: Trial) => number | null | undefined): number[] =>
    trials.flatMap((trial) => pick(trial) ?? []);
  const offsets = fixOffsets(trials, reference);
  // A single fix lies on its own mean, which says nothing.
  const radiiM =
    reference === null && offsets.length < 2
      ? []
      : offsets.map(({ eastM, northM }) => Math.round(Math.hypot(eastM, northM) * 100) / 100);
  const figures = {
    start: startPlan.start,
    timeoutMs,
    planned: startPlan.trials,
    count,
    fixed,
    timeouts: count - fixed,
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
  return { ...figures, limits: checkLimits(startPlan, figures), notes: notesOn(figures) };
}

/** One summary for each kind of start, in the plan's order. */
export function summarise({
  plan,
  trials,
  reference,
}: Pick<Campaign, 'plan' | 'trials' | 'reference'>): Summary[] {
  return plan.starts.map((startPlan) => summariseStart(startPlan, trials, reference));
}
