import * as v from 'valibot';
import { START_UP_NAMES } from '../families/family';
import { START_KINDS } from './plan';

// Durations are whole milliseconds. Null is unknown.

/** In the order that a start usually passes them. */
export const MILESTONES = [
  { key: 'receiverBackMs', name: 'Receiver back' },
  { key: 'firstTrackedMs', name: 'First satellite' },
  { key: 'timeKnownMs', name: 'Time known' },
  { key: 'fourTrackedMs', name: 'Four tracked' },
  { key: 'fix2dMs', name: '2D fix' },
  { key: 'fix3dMs', name: '3D fix' },
] as const;

export const OUTCOME_NAMES = { fixed: 'Fixed', timeout: 'Time-out', error: 'Error' } as const;

/** What showed that the receiver really restarted. */
export const EVIDENCE_NAMES = {
  ...START_UP_NAMES,
  no_fix: 'An epoch without a fix',
  silence: 'Silence',
  protocol_change: 'Change of protocol',
  power_cycle: 'Silence while the power was off',
  signal_lost: 'It lost its satellites',
  port_returned: 'The port went away and came back',
} as const;

/** Why a trial has no time. */
export const FAULT_NAMES = {
  reset_ignored: 'Reset ignored',
  reset_refused: 'Reset refused',
  restarted_again: 'Restarted a second time',
  reset_not_sent: 'Reset not sent',
  fix_not_described: 'No GGA or GSA',
  before_trial_failed: 'The before-trial command failed',
  instrument_failed: 'An instrument failed',
  still_powered: 'Still talking while off',
  never_lost: 'Never lost its satellites',
  link_lost: 'Link lost',
  stalled: 'The computer or the link stalled',
  interrupted: 'Interrupted',
} as const;

export type Outcome = keyof typeof OUTCOME_NAMES;
export type Evidence = keyof typeof EVIDENCE_NAMES;
export type Fault = keyof typeof FAULT_NAMES;

/** The faults that the receiver may have caused. The rest are the bench's. */
export const RECEIVER_FAULTS: readonly Fault[] = [
  'reset_ignored',
  'reset_refused',
  'restarted_again',
];

function keyOf<Key extends string>(names: Record<Key, string>): v.GenericSchema<Key> {
  return v.custom<Key>((key) => typeof key === 'string' && Object.hasOwn(names, key));
}

const figure = v.nullable(v.pipe(v.number(), v.finite()));
const durationMs = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const maybeMs = v.nullable(durationMs);

/** From the reset. */
const milestones = v.object({
  receiverBackMs: maybeMs,
  firstTrackedMs: maybeMs,
  timeKnownMs: maybeMs,
  fourTrackedMs: maybeMs,
  fix2dMs: maybeMs,
  fix3dMs: maybeMs,
});

const firstFix = v.object({
  latitudeDeg: v.number(),
  longitudeDeg: v.number(),
  altitudeMslM: figure,
  /** As the receiver reported it, which can be seconds wrong. */
  timeUtc: v.nullable(v.string()),
  satellitesUsed: figure,
  hdop: figure,
  /** The mean of the four strongest. */
  cn0DbHz: figure,
  /** Those tracked, in the latest list since the restart. */
  satellites: v.array(
    v.object({ system: v.string(), prn: v.number(), cn0DbHz: v.number(), used: v.boolean() }),
  ),
});

/** What the judge makes of one start. */
const measurement = v.object({
  outcome: keyOf(OUTCOME_NAMES),
  /** Null unless fixed. */
  ttffMs: maybeMs,
  /** The fix may have existed up to this much sooner: usually the receiver's output period. */
  resolutionMs: maybeMs,
  /** The restart, or the time up to the fix, went unseen: the true TTFF may be shorter. */
  upperBound: v.boolean(),
  /** The receiver's own figure. Never mixed with ours. */
  receiverTtffMs: maybeMs,
  evidence: v.nullable(keyOf(EVIDENCE_NAMES)),
  /** Null unless the outcome is an error. */
  fault: v.nullable(keyOf(FAULT_NAMES)),
  /** Why it failed or timed out, or what to bear in mind. */
  note: v.nullable(v.string()),
  milestones,
  /** How much sooner each milestone may have been passed. Null where that was not recorded. */
  milestoneResolutionsMs: v.optional(milestones, () => NO_MILESTONES),
  fix: v.nullable(firstFix),
  /** Null without a reference. The vertical error is positive above it. */
  horizontalErrorM: figure,
  verticalErrorM: figure,
  /** How long the power switch or attenuator took to answer. Null after a reset. */
  switchUncertaintyMs: v.optional(maybeMs, null),
  /** From power-on to our pulse on ON_OFF, which the TTFF includes. Null without one. */
  onOffMs: v.optional(maybeMs, null),
});

export const trialSchema = v.object({
  /** Counts a campaign's trials from 1. */
  number: v.pipe(v.number(), v.safeInteger()),
  /** Its place in the plan, from 1. A step broken by a lost link or a stop is run again. */
  step: v.pipe(v.number(), v.safeInteger()),
  start: v.picklist(START_KINDS),
  ...measurement.entries,
  /** ISO 8601, by the host's clock. */
  startedAt: v.string(),
  delayMs: durationMs,
  /** The receiver gives almanac-based positions, which OSP does not tell from a true fix. */
  mayBeCoarse: v.optional(v.boolean(), false),
  /** The raw log. Null if nothing was recorded, or the session has been deleted. */
  sessionId: v.optional(v.nullable(v.number()), null),
  /** In that session's time, from the reset to the end of the trial. */
  span: v.nullable(v.object({ fromMs: durationMs, toMs: durationMs })),
});

export type Milestones = v.InferOutput<typeof milestones>;
export type FirstFix = v.InferOutput<typeof firstFix>;
export type Measurement = v.InferOutput<typeof measurement>;
export type Trial = v.InferOutput<typeof trialSchema>;

export const NO_MILESTONES: Readonly<Milestones> = {
  receiverBackMs: null,
  firstTrackedMs: null,
  timeKnownMs: null,
  fourTrackedMs: null,
  fix2dMs: null,
  fix3dMs: null,
};

export function benchFault(fault: Fault, note: string): Measurement {
  return {
    outcome: 'error',
    ttffMs: null,
    resolutionMs: null,
    upperBound: false,
    receiverTtffMs: null,
    evidence: null,
    fault,
    note,
    milestones: NO_MILESTONES,
    milestoneResolutionsMs: NO_MILESTONES,
    fix: null,
    horizontalErrorM: null,
    verticalErrorM: null,
    switchUncertaintyMs: null,
    onOffMs: null,
  };
}
