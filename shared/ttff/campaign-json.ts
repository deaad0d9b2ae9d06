import * as v from 'valibot';
import { InputError } from '../base/errors';
import type { Interval } from '../statistics/describe';
import { CAMPAIGN_STATES, campaignDetails, type Campaign, type CampaignDetails } from './campaign';
import type { Comparison, StartComparison } from './comparison';
import { limitsMet } from './limits';
import {
  fromPublicNames,
  isJsonObject,
  snakeCase,
  toCamelNames,
  toPublicNames,
  type JsonObject,
} from './public-names';
import type { Figure, Percentile } from './sample';
import { summarise, type Summary } from './summary';
import { trialSchema, type Trial } from './trial';
import type { PairedTests } from './verdict/paired';
import { sentencesOf, worstOf, type Judgement } from './verdict/verdict';

// The released JSON, which the database also holds. Add fields; never rename or remove one.

const FORMAT = 'firstfix-ttff';
const FORMAT_VERSION = 1;

const seconds = (ms: number | null = null): number | null => (ms === null ? null : ms / 1000);

function intervalJson(interval: Interval | null, scale = 1): number[] | null {
  return interval === null ? null : [interval.low / scale, interval.high / scale];
}

/** A censored figure keeps the time-out's value: null would pass a script's `p95_s < 40`. */
function figureJson(name: string, figure: Figure | null): JsonObject {
  return { [`${name}_s`]: seconds(figure?.ms), [`${name}_censored`]: figure?.censored ?? false };
}

function percentileJson(name: string, percentile: Percentile | null): JsonObject {
  const { low = null, high = null } = percentile ?? {};
  const highMs = high === null || high.censored ? null : high.ms;
  return {
    ...figureJson(name, percentile),
    [`${name}_interval_s`]: percentile === null ? null : [seconds(low?.ms), seconds(highMs)],
    [`${name}_trials_needed`]: percentile?.trialsNeeded ?? null,
    [`${name}_interval_trials_needed`]: percentile?.trialsNeededForInterval ?? null,
  };
}

function summaryJson(summary: Summary): JsonObject {
  const { start, planned, count, fixed, failures, timeouts, errors, limits, notes } = summary;
  return {
    start,
    planned,
    count,
    fixed,
    failures,
    timeouts,
    errors,
    upper_bounds: summary.upperBounds,
    possibly_coarse: summary.possiblyCoarse,
    outliers: summary.outliers,
    timeout_s: seconds(summary.timeoutMs),
    resolution_s: seconds(summary.resolutionMs),
    success_rate: summary.successRate,
    success_interval: intervalJson(summary.successInterval),
    ...figureJson('min', summary.min),
    ...figureJson('mean', summary.mean),
    mean_interval_s: intervalJson(summary.meanIntervalMs, 1000),
    ...figureJson('deviation', summary.deviation),
    deviation_interval_s: intervalJson(summary.deviationIntervalMs, 1000),
    ...percentileJson('p50', summary.p50),
    ...percentileJson('p90', summary.p90),
    ...percentileJson('p95', summary.p95),
    ...figureJson('max', summary.max),
    receiver_p50_s: seconds(summary.receiverP50Ms),
    cep50_m: summary.cep50M,
    cep95_m: summary.cep95M,
    cep_about: summary.cepAbout,
    cn0_dbhz: summary.cn0DbHz,
    limits: limits.map(toPublicNames),
    notes,
  };
}

export function detailsJson(details: CampaignDetails): JsonObject {
  return { format_version: FORMAT_VERSION, ...toPublicNames(v.parse(campaignDetails, details)) };
}

/** A campaign without its trials. */
export function campaignHeadJson(campaign: Campaign): JsonObject {
  const { id, name, state, startedAt, isBaseline } = campaign;
  const summaries = summarise(campaign);
  const perStart = summaries.map(summaryJson);
  return {
    format: FORMAT,
    ...toPublicNames({ id, name, state, startedAt, isBaseline }),
    ...detailsJson(campaign),
    limits_met: limitsMet(summaries),
    summary: perStart[0],
    summaries: perStart,
  };
}

export function campaignJson(campaign: Campaign): JsonObject {
  return { ...campaignHeadJson(campaign), trials: campaign.trials.map(toPublicNames) };
}

function pairedJson({ evidence, marginMs }: PairedTests): JsonObject {
  const { pairs, within: w, slower: a, late: l, slack: y, extraLateStarts: k } = evidence;
  return { margin_s: seconds(marginMs), paired: { pairs, w, a, l, y, k } };
}

function testsJson(own: StartComparison | undefined): JsonObject {
  const { tests = null, paired = null, firstFixes = null } = own ?? {};
  // Intervals and p-values hold only for a number of trials that was fixed beforehand.
  const fixedCount = paired === null ? tests : null;
  const { shiftMs } = fixedCount ?? {};
  return {
    shift_s: seconds(tests?.shiftMs.value),
    shift_interval_s: shiftMs ? [seconds(shiftMs.low), seconds(shiftMs.high)] : null,
    margin_s: seconds(fixedCount?.marginMs),
    p_slow: fixedCount?.pSlow ?? null,
    p_within: fixedCount?.pWithin ?? null,
    p_fail: fixedCount?.failures.p ?? null,
    p_late: fixedCount?.lateStarts.p ?? null,
    late_after_s: seconds(tests?.lateAfterMs),
    p_first_fixes: firstFixes?.p ?? null,
    paired: null,
    ...(paired && pairedJson(paired)),
  };
}

function judgementJson(judgement: Judgement): JsonObject {
  const { verdict, decidedBy, notExcluded, nextStep } = judgement;
  const sentence = sentencesOf(judgement).join(' ');
  return toPublicNames({ verdict, sentence, decidedBy, notExcluded, nextStep });
}

export function comparisonJson(comparison: Comparison): JsonObject {
  const { baseline, candidate, warnings, starts } = comparison;
  const side = ({ id, name, firmware, simulated }: Campaign): JsonObject => ({
    id,
    name,
    firmware,
    simulated,
  });
  return {
    ...judgementJson(comparison),
    ...testsJson(worstOf(starts)),
    warnings,
    baseline: side(baseline),
    candidate: side(candidate),
    starts: starts.map((own) => ({
      start: own.start,
      ...judgementJson(own),
      ...testsJson(own),
      baseline: summaryJson(own.baseline),
      candidate: summaryJson(own.candidate),
    })),
  };
}

/** A campaign as one line of JSON. With a comparison, the campaign is its candidate. */
export function campaignLine(campaign: Campaign, comparison: Comparison | null): string {
  const compared = comparison && { comparison: comparisonJson(comparison) };
  return `${JSON.stringify({ ...campaignJson(campaign), ...compared })}\n`;
}

function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  what: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input);
  if (result.success) return result.output;
  const field = snakeCase((v.getDotPath(result.issues[0]) ?? 'content').replace(/Ms$/, 'S'));
  throw new InputError(`${what} is damaged: its ${field} is missing or not valid.`);
}

const consistentTrial = v.pipe(
  trialSchema,
  v.forward(
    v.check(({ outcome, ttffMs }) => (outcome === 'fixed') === (ttffMs !== null)),
    ['ttffMs'],
  ),
);

/** `what` names the source of the JSON in an error. */
export function trialOfJson(json: unknown, what: string): Trial {
  return checked(consistentTrial, isJsonObject(json) ? fromPublicNames(json) : json, what);
}

export function detailsOfJson(json: unknown, what: string): CampaignDetails {
  const fields = isJsonObject(json) ? toCamelNames(json) : {};
  if (Number(fields.formatVersion) > FORMAT_VERSION) {
    throw new InputError(`${what} is from a newer FirstFix. Update this one to read it.`);
  }
  return checked(campaignDetails, fields, what);
}

const exportedHead = v.object({
  id: v.number(),
  name: v.string(),
  state: v.picklist(CAMPAIGN_STATES),
  started_at: v.string(),
  trials: v.array(v.unknown()),
});

/** Reads what `campaignJson` wrote. The summary is worked out again from the trials. */
export function campaignOfJson(json: unknown, what: string): Campaign {
  if (!isJsonObject(json) || json.format !== FORMAT) {
    throw new InputError(
      `${what} is not a campaign from "ttff run --json" or "ttff report --format json".`,
    );
  }
  const details = detailsOfJson({ ...json, trials: null }, what);
  const { id, name, state, started_at: startedAt, trials } = checked(exportedHead, json, what);
  return {
    ...details,
    id,
    name,
    state,
    startedAt,
    isBaseline: false,
    trials: trials.map((trial, index) => trialOfJson(trial, `Trial ${index + 1} of ${what}`)),
  };
}
