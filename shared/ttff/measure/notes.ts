import { formatSeconds } from '../format';
import type { Acquisition } from './acquisition';
import { STALE_MS, type TrialSetting } from './events';
import { holdUpText, type HoldUps } from './hold-ups';
import type { PortHistory } from './port-history';
import { isAnnounced, type RestartSigns } from './restart';

// What a trial's result says in words: why it is only a bound, and what else to bear in mind.

/** All that the judge has found out. Times count from the reset. */
export interface Findings {
  setting: TrialSetting;
  restart: RestartSigns;
  port: PortHistory;
  holdUps: HoldUps;
  acquisition: Acquisition;
  /** When a fix came that then did not hold. */
  falseFixMs: number | null;
  lastEpochMs: number;
}

/** A GSA in every fifth epoch is common. A longer blind time is too coarse to count as measured. */
const MAX_UNSEEN_PERIODS = 5;
const UNCONFIRMED = 'this is an unconfirmed upper bound.';

export function noteOnIgnored({ setting, port }: Findings): string {
  return port.baudChange === null
    ? `The receiver ignored the ${setting.start} reset: it showed no sign of a restart.`
    : 'The receiver kept its baud rate and has a fix: it ignored the reset, or restarted and fixed while we listened at the factory rate.';
}

/** Why the time is only an upper bound; null if it is more. */
export function doubtOnFix({ setting, restart, port, acquisition }: Findings): string | null {
  const { evidence, backMs, silenceMs } = restart;
  if (restart.isAssumed) {
    return `The receiver had no fix before the reset, and gave no sign of a restart: ${UNCONFIRMED}`;
  }
  if (evidence === null) {
    return `No sign of a restart: this is the first fix after ${STALE_MS / 1000} s, an unconfirmed upper bound.`;
  }
  if (setting.wasSilent && !(isAnnounced(evidence) && (backMs ?? 0) <= STALE_MS)) {
    return `The receiver was silent before the reset, and may not have heard it: ${UNCONFIRMED}`;
  }
  if (port.mayHaveMissedFix) {
    return 'The receiver already had a fix when its port was found again: an upper bound.';
  }
  const unseenMs = acquisition.resolutionMs(setting.periodMs);
  if (unseenMs > MAX_UNSEEN_PERIODS * Math.max(setting.periodMs, 1000)) {
    return `No epoch could be judged in the ${formatSeconds(unseenMs)} before the fix: an upper bound.`;
  }
  const isOneEpoch = (silenceMs ?? Infinity) <= 2.1 * setting.periodMs && !acquisition.hasSeenNoFix;
  return setting.start !== 'hot' && isOneEpoch
    ? `The only sign of a restart was one missing epoch: ${UNCONFIRMED}`
    : null;
}

export function notesOnFix({ falseFixMs, holdUps, acquisition }: Findings): string[] {
  const holdUp = holdUps.at(acquisition.fix?.atMs ?? NaN);
  const notes = [];
  if (falseFixMs !== null) {
    notes.push(
      `A position at ${formatSeconds(falseFixMs)} did not hold, and was taken for the old one.`,
    );
  }
  if (acquisition.holdUntilMs !== null && acquisition.mayBeOld) {
    notes.push('The fix was not followed for long enough to rule out the old position.');
  }
  if (holdUp !== undefined) notes.push(`${holdUpText(holdUp)} The time may be that much too long.`);
  return notes;
}

export function noteOnTimeout({ acquisition, falseFixMs, lastEpochMs }: Findings): string {
  if (acquisition.shortfall !== null) return `The last position ${acquisition.shortfall}.`;
  if (falseFixMs !== null) return `The position at ${formatSeconds(falseFixMs)} did not hold.`;
  return lastEpochMs < STALE_MS ? 'The receiver stayed silent.' : 'No position came.';
}
