import type { Campaign } from './campaign';
import { RECEIVER_FAULTS, type Trial } from './trial';

// Whose fault a trial without a fix is. The receiver's failures rank with the time-outs in every
// figure, limit and verdict. Errors of the bench are only counted.

export type Standing = 'fix' | 'failure' | 'bench_error';

export type Obedience = Pick<Campaign, 'trials' | 'obeysResets'>;

/** A reset obeyed in one kind of start speaks for every kind. */
export function hasObeyedReset({ trials, obeysResets }: Obedience): boolean {
  return obeysResets === true || trials.some(({ evidence }) => evidence !== null);
}

/** Tells how each trial of `campaign` counts. */
export function standingsIn(campaign: Obedience): (trial: Trial) => Standing {
  // From a receiver that has never obeyed a reset, such faults point to the command or the wiring.
  const ownFaults = hasObeyedReset(campaign) ? RECEIVER_FAULTS : [];
  return ({ outcome, fault }) => {
    if (outcome === 'fixed') return 'fix';
    const isOwn = outcome === 'timeout' || (fault !== null && ownFaults.includes(fault));
    return isOwn ? 'failure' : 'bench_error';
  };
}

/** For a trial that is no bench error. A failure takes for ever. */
export function timeMsOf({ ttffMs }: Trial): number {
  return ttffMs ?? Infinity;
}
