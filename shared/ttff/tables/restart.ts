import { formatResolution, formatSeconds } from '../format';
import { defaultTimeoutS } from '../plan';
import type { TimedRestart } from '../progress';
import { FAULT_NAMES } from '../trial';
import { beyond } from './cells';

// A restart that was timed by itself, outside a campaign, in words.

/** The running stopwatch, then the TTFF or what kept the start from having one. */
export function restartReading({ start, elapsedMs, ttffMs, result }: TimedRestart): string {
  if (ttffMs !== null) return `${result?.upperBound ? '≤ ' : ''}${formatSeconds(ttffMs)}`;
  if (result === null) return `${Math.floor((elapsedMs ?? 0) / 1000)} s…`;
  return result.fault === null ? beyond(defaultTimeoutS(start) * 1000) : FAULT_NAMES[result.fault];
}

export function restartTone({ ttffMs, result }: TimedRestart): 'accent' | 'ok' | 'error' {
  if (result === null) return 'accent';
  return ttffMs === null ? 'error' : 'ok';
}

export function restartDetails({ milestones, result }: TimedRestart): string {
  if (result === null) {
    return milestones.fix3dMs === null ? 'Waiting for a 3D fix.' : 'Checking the fix.';
  }
  const { ttffMs, resolutionMs, receiverTtffMs, note } = result;
  return [
    ttffMs === null || resolutionMs === null ? [] : `Resolution ${formatResolution(resolutionMs)}.`,
    receiverTtffMs === null ? [] : `Receiver-reported TTFF ${formatSeconds(receiverTtffMs)}.`,
    note ?? [],
  ]
    .flat()
    .join(' ');
}
