import { seededRandom } from '../base/random';
import { meanOf } from '../statistics/describe';
import { needsSettling, timeoutMsOf, type Plan, type StartPlan, type TrialKind } from './plan';
import type { Trial } from './trial';

export interface Step {
  /** From 1. */
  number: number;
  startPlan: StartPlan;
  delayMs: number;
}

/** All drawn at once, so that a resumed campaign waits just as an unbroken one would have. */
export function stepsOf(plan: Plan, seed: number): Step[] {
  const random = seededRandom(seed);
  return plan.starts
    .flatMap((startPlan) => Array.from({ length: startPlan.trials }, () => startPlan))
    .map((startPlan, index) => ({
      number: index + 1,
      startPlan,
      delayMs: Math.round(random.uniform(plan.delayMinS, plan.delayMaxS) * 1000),
    }));
}

/** Under an open sky. Used only to estimate the time left, until the first trial has ended. */
const TYPICAL_TTFF_MS = {
  hot: 2000,
  warm: 33_000,
  cold: 35_000,
  factory: 40_000,
  power: 10_000,
  reacquire: 2000,
};
/** For the epoch with the fix to close. */
const TRIAL_OVERHEAD_MS = 1000;

/** How long the receiver is without power or signal before this kind of start. */
export function outageMsOf({ offS, blockS }: Plan, start: TrialKind): number {
  return (start === 'power' ? offS : start === 'reacquire' ? blockS : 0) * 1000;
}

/** How long the plan's steps from `firstStep` on should take. */
export function estimateDurationMs(plan: Plan, trials: readonly Trial[], firstStep = 1): number {
  let stepsDone = firstStep - 1;
  let totalMs = 0;
  for (const startPlan of plan.starts) {
    const { start } = startPlan;
    const stepsLeft = Math.max(0, startPlan.trials - stepsDone);
    stepsDone = Math.max(0, stepsDone - startPlan.trials);
    const timeoutMs = timeoutMsOf(startPlan);
    const recentMs = trials
      .slice(-50)
      .filter((trial) => trial.start === start && trial.outcome !== 'error')
      .map(({ ttffMs }) => ttffMs ?? timeoutMs);
    const waitS = (plan.delayMinS + plan.delayMaxS) / 2 + (needsSettling(start) ? plan.settleS : 0);
    const ttffMs = meanOf(recentMs) ?? Math.min(TYPICAL_TTFF_MS[start], timeoutMs);
    totalMs += stepsLeft * (waitS * 1000 + outageMsOf(plan, start) + ttffMs + TRIAL_OVERHEAD_MS);
  }
  return Math.round(totalMs);
}
