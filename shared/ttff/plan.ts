import * as v from 'valibot';
import { InputError, messageOf } from '../base/errors';
import { parseRawCommand } from '../commands/raw';
import type { StartKind } from '../protocol/definition';

const PLAN_VERSION = 1;
export const START_KINDS = ['hot', 'warm', 'cold', 'factory', 'power', 'reacquire'] as const;
/** A start after a reset, after power-on, or after the signal's return. */
export type TrialKind = (typeof START_KINDS)[number];

const MAX_TRIALS = 100_000;
export const MAX_SECONDS = 86_400;
export const MAX_ATTENUATION_DB = 200;
export const MAX_SEED = 2 ** 31 - 1;
/** The most trials of a run until the verdict, unless its plan says otherwise. */
export const DEFAULT_MAX_PAIRS = 120;

export const START_NAMES: Readonly<Record<TrialKind, string>> = {
  hot: 'Hot',
  warm: 'Warm',
  cold: 'Cold',
  factory: 'Factory',
  power: 'Power-on',
  reacquire: 'Reacquisition',
};

export function isReset(start: TrialKind): start is StartKind {
  return start !== 'power' && start !== 'reacquire';
}

export function defaultTimeoutS(start: TrialKind): number {
  return start === 'factory' ? 300 : 120;
}

/** Without `name`, the message reads on from the field's path. */
export function between(min: number, max: number, name = ''): v.GenericSchema<number> {
  const message = `${name} must be a number from ${min} to ${max}`.trim();
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
}

function wholeBetween(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(between(min, max), v.integer('must be a whole number'));
}

const seconds = between(0, MAX_SECONDS);
const text = (maxLength: number): v.OptionalSchema<v.GenericSchema<string>, ''> =>
  v.optional(
    v.pipe(v.string('must be text'), v.maxLength(maxLength, `must fit ${maxLength} characters`)),
    '',
  );
const flag = v.optional(v.boolean('must be true or false'), false);
const orNull = <Schema extends v.GenericSchema>(schema: Schema): v.NullishSchema<Schema, null> =>
  v.nullish(schema, null);

const restartCommand = v.pipe(
  v.string('must be text'),
  v.rawCheck(({ dataset, addIssue }) => {
    try {
      if (dataset.typed) parseRawCommand(dataset.value, 'verbatim');
    } catch (error) {
      addIssue({ message: `cannot be sent. ${messageOf(error).replace(/\.$/, '')}` });
    }
  }),
);

const startPlan = v.pipe(
  v.strictObject({
    start: v.picklist(START_KINDS, 'must be hot, warm, cold, factory, power or reacquire'),
    trials: wholeBetween(1, MAX_TRIALS),
    timeoutS: v.optional(between(0.1, MAX_SECONDS)),
    /** A sentence or hex, in place of the family's own command. */
    restart: v.optional(restartCommand),
    // Pass limits. Null sets none.
    maxP95S: orNull(seconds),
    maxMeanS: orNull(seconds),
    minSuccess: orNull(between(0, 1)),
  }),
  v.transform((own) => ({ ...own, timeoutS: own.timeoutS ?? defaultTimeoutS(own.start) })),
);

const fixRule = v.strictObject({
  type: v.optional(v.picklist(['2d', '3d'], 'must be 2d or 3d'), '3d'),
  minSatellites: orNull(wholeBetween(1, 64)),
  maxHdop: orNull(between(0.1, 100)),
  /** Horizontal. Applies only when the plan has a reference. */
  maxErrorM: v.optional(v.nullable(between(0.1, 1e7)), 100),
  /** The receiver's stricter, overdetermined fix. OSP only. */
  validated: flag,
});

export const DEFAULT_FIX_RULE = v.parse(fixRule, {});

export const referencePosition = v.strictObject({
  latitudeDeg: between(-90, 90),
  longitudeDeg: between(-180, 180),
  altitudeMslM: orNull(between(-1000, 100_000)),
});

const planFields = v.strictObject({
  version: v.optional(
    v.literal(PLAN_VERSION, `must be ${PLAN_VERSION}: a newer plan needs a newer FirstFix`),
    PLAN_VERSION,
  ),
  name: text(200),
  notes: text(100_000),
  /** For a receiver that does not tell its version. */
  firmware: text(200),
  /** Run in this order, each kind of start at most once. */
  starts: v.pipe(
    v.array(startPlan, 'must be a list'),
    v.minLength(1, 'must hold at least one kind of start'),
    v.check(
      (starts) => new Set(starts.map(({ start }) => start)).size === starts.length,
      'must hold each kind of start only once',
    ),
  ),
  /** The random wait before each reset. */
  delayMinS: v.optional(seconds, 0),
  delayMaxS: v.optional(seconds, 30),
  /** How long the receiver holds a fix before each start but a cold or factory one. */
  settleS: v.optional(seconds, 30),
  /** How long the power is off before a `power` start. */
  offS: v.optional(between(0.5, MAX_SECONDS), 10),
  /** How long the signal is blocked before a reacquisition. */
  blockS: v.optional(between(1, MAX_SECONDS), 60),
  /** Null blocks with the attenuator's maximum. */
  blockAttenuationDb: orNull(between(1, MAX_ATTENUATION_DB)),
  /** For the whole campaign. Null leaves the attenuator alone. */
  attenuationDb: orNull(between(0, MAX_ATTENUATION_DB)),
  fix: v.optional(fixRule, {}),
  /** Where the antenna is. */
  reference: orNull(referencePosition),
  /** In place of a typed reference: average the receiver's own fixes for this long, first. */
  averageReferenceS: orNull(between(1, MAX_SECONDS)),
  /** Give each warm start the reference position and this computer's time. */
  aiding: flag,
  /** Null uses whichever the receiver speaks. */
  protocol: orNull(v.picklist(['nmea', 'osp'], 'must be nmea or osp')),
  /** Orbit prediction. Where the receiver has no command for it, it is only recorded. Null leaves it alone. */
  cgee: orNull(v.picklist(['on', 'off'], 'must be on or off')),
  /** Of the delays. Null draws a new one for each campaign. */
  seed: orNull(wholeBetween(0, MAX_SEED)),
  /** A baseline and a candidate run in step until the paired rule decides. `trials` is the most. */
  untilVerdict: flag,
});

export type Plan = v.InferOutput<typeof planFields>;
/** A plan with any of its defaults left out. */
export type PlanInput = v.InferInput<typeof planFields>;
export type StartPlan = Plan['starts'][number];
export type FixRule = Plan['fix'];
export type ReferencePosition = v.InferOutput<typeof referencePosition>;

export interface PlanProblem {
  /** Such as `delayMaxS` or `starts.0.trials`. */
  path: string;
  /** Reads on from the field's name: "must be a whole number". */
  message: string;
}

function conflictsIn(plan: Plan): PlanProblem[] {
  const hasReference = plan.reference !== null || plan.averageReferenceS !== null;
  const rules: [isBroken: boolean, path: string, message: string][] = [
    [plan.delayMaxS < plan.delayMinS, 'delayMaxS', 'must not be below the shortest delay'],
    [
      plan.reference !== null && plan.averageReferenceS !== null,
      'averageReferenceS',
      'cannot be combined with a typed reference',
    ],
    [plan.aiding && !hasReference, 'aiding', 'needs a typed or averaged reference position'],
    [
      plan.aiding && !hasStart(plan, 'warm'),
      'aiding',
      'applies to warm starts, and the plan has none',
    ],
    [
      (plan.blockAttenuationDb ?? Infinity) <= (plan.attenuationDb ?? 0),
      'blockAttenuationDb',
      'must be above the attenuation',
    ],
    [
      plan.starts.some(({ start, restart }) => restart !== undefined && !isReset(start)),
      'starts',
      'cannot have a restart command for a power or reacquire start',
    ],
    [plan.fix.validated && plan.protocol === 'nmea', 'fix.validated', 'needs OSP'],
  ];
  return rules.filter(([isBroken]) => isBroken).map(([, path, message]) => ({ path, message }));
}

export const planSchema = v.pipe(
  planFields,
  v.check((plan) => conflictsIn(plan).length === 0, 'has settings that conflict'),
);

function wordingOf(issue: v.BaseIssue<unknown>): string {
  if (issue.type !== 'strict_object') return issue.message;
  if (issue.expected === 'never') return 'is not a known setting';
  return issue.input === undefined ? 'is required' : 'must be an object';
}

/** Empty when the plan can run. */
export function planProblems(input: unknown): PlanProblem[] {
  const result = v.safeParse(planFields, input);
  if (result.success) return conflictsIn(result.output);
  return result.issues.map((issue) => ({
    path: v.getDotPath(issue) ?? '',
    message: wordingOf(issue),
  }));
}

/** Fills in the defaults. `nameOf` spells a field the way that the user wrote it. */
export function parsePlan(input: unknown, nameOf = (path: string): string => path): Plan {
  const problems = planProblems(input).map(({ path, message }) =>
    `${nameOf(path)} ${message}`.trim(),
  );
  if (problems.length > 0) throw new InputError(`The plan is not valid: ${problems.join('; ')}.`);
  return v.parse(planFields, input);
}

export function hasStart({ starts }: Plan, kind: TrialKind): boolean {
  return starts.some(({ start }) => start === kind);
}

export function plannedTrialCount({ starts }: Plan): number {
  return starts.reduce((sum, { trials }) => sum + trials, 0);
}

export function timeoutMsOf({ timeoutS }: StartPlan): number {
  return Math.round(timeoutS * 1000);
}

/** A factory reset or a power cut can take a receiver back to its default port and rates. */
export function mayLoseSettings(start: TrialKind): boolean {
  return start === 'factory' || start === 'power';
}

/** Every start but a cold or factory one rests on what the receiver has learnt before. */
export function needsSettling(start: TrialKind): boolean {
  return start !== 'cold' && start !== 'factory';
}
