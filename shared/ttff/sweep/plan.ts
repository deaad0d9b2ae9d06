import * as v from 'valibot';
import { InputError } from '../../base/errors';
import { between, MAX_ATTENUATION_DB, MAX_SECONDS, MAX_SEED } from '../plan';

const SWEEP_TESTS = ['tracking', 'acquisition'] as const;
const MAX_LEVELS = 1000;

const fields = v.object({
  test: v.picklist(SWEEP_TESTS, 'The test must be tracking or acquisition'),
  name: v.optional(v.pipe(v.string(), v.maxLength(200, 'The name must fit 200 characters')), ''),
  fromDb: between(0, MAX_ATTENUATION_DB, 'The first level'),
  toDb: between(0, MAX_ATTENUATION_DB, 'The last level'),
  stepDb: between(0.01, MAX_ATTENUATION_DB, 'The step'),
  /** Tracking: with a fix at the first level, before its dwell. */
  settleS: v.optional(between(0, MAX_SECONDS, 'The settling time'), 60),
  /** Tracking: the whole time at each level. */
  dwellS: v.optional(between(1, MAX_SECONDS, 'The dwell'), 60),
  /** Acquisition: cold starts at each level. */
  trials: v.optional(
    v.pipe(between(1, 100, 'The number of trials'), v.integer('Trials must be whole')),
    5,
  ),
  /** For each cold start, and for the fix that tracking begins with. */
  timeoutS: v.optional(between(0.1, MAX_SECONDS, 'The time-out'), 180),
  delayMinS: v.optional(between(0, MAX_SECONDS, 'The shortest delay'), 0),
  delayMaxS: v.optional(between(0, MAX_SECONDS, 'The longest delay'), 30),
  /** Of the delays. Null draws them anew, unless the receiver is simulated. */
  seed: v.nullish(
    v.pipe(between(0, MAX_SEED, 'The seed'), v.integer('The seed must be whole')),
    null,
  ),
  /** Per satellite at the receiver's input, with the attenuator at 0 dB. Null if not calibrated. */
  levelAtZeroDbm: v.nullish(between(-200, 0, 'The level at 0 dB'), null),
  /** The receiver must pass at this attenuation or more. */
  limitDb: v.nullish(between(0, MAX_ATTENUATION_DB, 'The limit'), null),
});

export type SweepPlan = v.InferOutput<typeof fields>;

/** Without the tail that adding binary fractions leaves, as in 0.30000000000000004. */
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
