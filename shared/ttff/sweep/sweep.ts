import * as v from 'valibot';
import { OUTCOME_NAMES, type Outcome } from '../trial';
import { sweepPlanSchema } from './plan';

/** `stopped` by the user; `interrupted` by a bench error or a crash. Only `complete` has a result. */
export const SWEEP_STATES = ['running', 'stopped', 'interrupted', 'complete'] as const;

const amount = v.pipe(v.number(), v.finite());
const figure = v.nullable(amount);

/** One cold start of an acquisition sweep. */
const start = v.object({
  outcome: v.custom<Outcome>(
    (name) => typeof name === 'string' && Object.hasOwn(OUTCOME_NAMES, name),
  ),
  /** It says nothing of the receiver, and is left out. Any other start without a fix fails its level. */
  isBenchError: v.boolean(),
  ttffS: figure,
  upperBound: v.boolean(),
  note: v.nullable(v.string()),
  /** The reset, in the session's time. Null if none was sent. */
  atS: figure,
});

const level = v.object({
  /** As the attenuator reported it. */
  attenuationDb: amount,
  /** Null until the level is over. */
  passed: v.nullable(v.boolean()),
  /** In the session's time. */
  fromS: amount,
  toS: amount,
  epochs: amount,
  epochsWithFix: amount,
  /** The most at one time, once the level had taken effect. Null if the receiver never said. */
  satellitesTracked: figure,
  satellitesUsed: figure,
  /** Each satellite's mean. */
  signals: v.array(v.object({ satellite: v.string(), cn0DbHz: amount })),
  starts: v.array(start),
});

/** What is stored of a sweep as JSON. */
export const sweepDetails = v.object({
  plan: sweepPlanSchema,
  source: v.string(),
  simulated: v.boolean(),
  firmware: v.nullable(v.string()),
  /** Null if the receiver did not say. */
  cgeeEnabled: v.nullable(v.boolean()),
  /** The attenuator's name, only for showing: a stored sweep never opens an instrument. */
  attenuator: v.string(),
  attenuatorReadsBack: v.boolean(),
  toolVersion: v.string(),
  endedAt: v.nullable(v.string()),
  /** Why it was interrupted, or what went wrong after its last level. */
  problem: v.nullable(v.string()),
  /** In order. Only the last can have failed, or be unfinished. */
  levels: v.array(level),
});

export type SweepStart = v.InferOutput<typeof start>;
export type Level = v.InferOutput<typeof level>;
export type SweepDetails = v.InferOutput<typeof sweepDetails>;

export interface Sweep extends SweepDetails {
  id: number;
  state: (typeof SWEEP_STATES)[number];
  /** ISO 8601, by the host's clock. */
  startedAt: string;
  /** The raw log. Null if nothing was recorded, or the session has been deleted. */
  sessionId: number | null;
}

export const SWEEP_PHASE_NAMES = {
  settling: 'Settling',
  holding: 'Holding the level',
  starting: 'Running cold starts',
  restoring: 'Restoring the attenuator',
} as const;

/** Where a running sweep stands, at the moment that this was made. */
export interface SweepProgress {
  sweepId: number;
  phase: keyof typeof SWEEP_PHASE_NAMES;
  /** From 1. */
  level: number;
  levelCount: number;
  attenuationDb: number;
  /** An estimate for all the levels left. The sweep ends sooner if one fails. */
  remainingMs: number;
}
