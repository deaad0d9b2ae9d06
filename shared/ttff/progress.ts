import type { TrialKind } from './plan';
import type { Measurement, Milestones } from './trial';

export const PHASE_NAMES = {
  preparing: 'Preparing the receiver',
  averaging: 'Averaging the reference position',
  beforeTrial: 'Running the before-trial command',
  booting: 'Waiting for the receiver to start',
  checking: 'Checking that the receiver obeys a reset',
  settling: 'Settling',
  delaying: 'Random delay',
  poweredOff: 'Power off',
  blocking: 'Signal blocked',
  measuring: 'Waiting for a fix',
  restoring: 'Restoring the settings',
  waiting: 'Waiting for the other receivers',
  reconnecting: 'Waiting for the link',
  paused: 'Paused',
} as const;

export type Phase = keyof typeof PHASE_NAMES;

/** A restart that the user asked for by itself, outside a campaign. */
export interface TimedRestart {
  start: TrialKind;
  /** Since the reset. Null once there is a result. */
  elapsedMs: number | null;
  /** Known a little before the result. */
  ttffMs: number | null;
  milestones: Milestones;
  result: Measurement | null;
}

/** Where a running campaign stands, at the moment that this was made. */
export interface Progress {
  campaignId: number;
  phase: Phase;
  /** While `measuring`, this is the stopwatch: it counts from the reset. */
  phaseElapsedMs: number;
  /** The delay, the settling time or the time-out; null where the phase has no set length. */
  phaseLengthMs: number | null;
  /** The user asked for a pause, which begins when the trial under way has ended. */
  pauseRequested: boolean;
  start: TrialKind;
  /** The step of the plan that is under way, from 1. */
  step: number;
  stepCount: number;
  /** Of the trial under way or, between trials, of the last one. */
  milestones: Milestones;
  /** Set as soon as that trial has its fix: stop the stopwatch here. */
  ttffMs: number | null;
  /** An estimate, from the plan and the trials so far. */
  remainingMs: number;
}
