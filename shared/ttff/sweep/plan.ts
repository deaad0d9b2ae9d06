import * as v from 'valibot';
import { InputError } from '../../base/errors';
import { MAX_SEED } from '../plan';

export const SWEEP_TESTS = ['tracking', 'acquisition'] as const;
export const MAX_ATTENUATION_DB = 200;
const MAX_LEVELS = 1000;
const DAY_S = 86_400;

function between(name: string, min: number, max: number): v.GenericSchema<number> {
  const message = `${name} must be a number from ${min} to ${max}`;
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
}

const fields = v.object({
  test: v.picklist(SWEEP_TESTS, 'The test must be tracking or acquisition'),
  name: v.optional(v.pipe(v.string(), v.maxLength(200, 'The name must fit 200 characters')), ''),
  fromDb: between('The first level', 0, MAX_ATTENUATION_DB),
  toDb: between('The last level', 0, MAX_ATTENUATION_DB),
  stepDb: between('The step', 0.01, MAX_ATTENUATION_DB),
  /** Tracking: with a fix at the first level, before its dwell. */
  settleS: v.optional(between('The settling time', 0, DAY_S), 60),
  /** Tracking: the whole time at each level. */
  dwellS: v.optional(between('The dwell', 1, DAY_S), 60),
  /** Acquisition: cold starts at each level. */
  trials: v.optional(
    v.pipe(between('The number of trials', 1, 100), v.integer('Trials must be whole')),
    5,
  ),
  /** For each cold start, and for the fix that tracking begins with. */
  timeoutS: v.optional(between('The time-out', 0.1, DAY_S), 180),
  delayMinS: v.optional(between('The shortest delay', 0, DAY_S), 0),
  delayMaxS: v.optional(between('The longest delay', 0, DAY_S), 30),
  /** Of the delays. Null draws them anew, unless the receiver is simulated. */
  seed: v.nullish(
    v.pipe(between('The seed', 0, MAX_SEED), v.integer('The seed must be whole')),
    null,
  ),
  /** Per satellite at the receiver's input, with the attenuator at 0 dB. Null if not calibrated. */
  levelAtZeroDbm: v.nullish(between('The level at 0 dB', -200, 0), null),
  /** The receiver must pass at this attenuation or more. */
  limitDb: v.nullish(between('The limit', 0, MAX_ATTENUATION_DB), null),
});

export type SweepPlan = v.InferOutput<typeof fields>;

/** Steps that are added up leave a tail, as in 0.30000000000000004. */
export const roundedDb = (db: number): number => Number(db.toFixed(3));

const levelCount = ({ fromDb, toDb, stepDb }: SweepPlan): number =>
  Math.floor((toDb - fromDb) / stepDb + 1e-6) + 1;

/** The attenuations in the order of the sweep. None lies beyond `toDb`. */
export function levelsDbOf(plan: SweepPlan): number[] {
  return Array.from({ length: levelCount(plan) }, (_, index) =>
    roundedDb(plan.fromDb + index * plan.stepDb),
  );
}

function conflictIn(plan: SweepPlan): string | null {
  if (plan.toDb < plan.fromDb)
    return 'Levels are dB of attenuation, so the last must not be below the first';
  if (levelCount(plan) > MAX_LEVELS)
    return `A sweep has at most ${MAX_LEVELS} levels, so take a larger step`;
  if (plan.delayMaxS < plan.delayMinS) return 'The longest delay must not be below the shortest';
  const lastDb = levelsDbOf(plan).at(-1) ?? 0;
  return (plan.limitDb ?? 0) > lastDb
    ? `The limit of ${plan.limitDb ?? 0} dB lies beyond the last level, ${lastDb} dB, so it could never be met`
    : null;
}

export const sweepPlanSchema = v.pipe(
  fields,
  v.rawCheck(({ dataset, addIssue }) => {
    const message =
      dataset.typed && dataset.issues === undefined ? conflictIn(dataset.value) : null;
    if (message !== null) addIssue({ message });
  }),
);

/** Fills in the defaults, or throws an `InputError` that names each problem. */
export function parseSweepPlan(input: unknown): SweepPlan {
  const result = v.safeParse(sweepPlanSchema, input);
  if (result.success) return result.output;
  throw new InputError(result.issues.map(({ message }) => `${message}.`).join(' '));
}
