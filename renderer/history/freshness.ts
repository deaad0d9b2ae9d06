import type { Epoch } from '../../shared/epoch/epoch';
import { ASSUMED_INTERVAL_MS, lifeMsAt } from '../../shared/epoch/series';
import { formatDuration } from '../../shared/base/format';

/** The receiver's present. While its link is down, nothing that it said is current. */
export interface Present {
  nowMs: number;
  isLinkDown: boolean;
}

export interface Reading<Value> {
  value: Value;
  /** How old it is, once it has gone stale; null while it is current. */
  staleForMs: number | null;
}

const INTERVALS_JUDGED = 5;

/** How long a value holds, by the pace of its last few reports. Their times may run either way. */
export function lifeMsOf(reportedAtMs: readonly number[]): number {
  const intervalsMs = new Float64Array(Math.max(reportedAtMs.length - 1, 0));
  for (let at = 0; at < intervalsMs.length; at++) {
    intervalsMs[at] = Math.abs((reportedAtMs[at + 1] ?? 0) - (reportedAtMs[at] ?? 0));
  }
  intervalsMs.sort();
  return lifeMsAt(intervalsMs[(intervalsMs.length - 1) >> 1] ?? ASSUMED_INTERVAL_MS);
}

/** Whether a gap outlasts a value. Working out the pace is slow, and waits for a gap that might. */
export function silenceTest(reportedAtMs: () => readonly number[]): (gapMs: number) => boolean {
  const shortestLifeMs = lifeMsAt(0);
  let lifeMs: number | undefined;
  return (gapMs) => gapMs > shortestLifeMs && gapMs > (lifeMs ??= lifeMsOf(reportedAtMs()));
}

export function staleForMs(atMs: number, lifeMs: number, present: Present): number | null {
  const ageMs = Math.max(present.nowMs - atMs, 0);
  return present.isLinkDown || ageMs > lifeMs ? ageMs : null;
}

/**
 * The last value that any recent epoch gave. Messages have their own rates, so each value is judged
 * by its own; and one that `endsWith` a later epoch, as a position does with its fix, is stale at once.
 */
export function latestReading<Value>(
  epochs: readonly Epoch[],
  valueOf: (epoch: Epoch) => Value | null,
  present: Present,
  endsWith: (later: Epoch) => boolean = () => false,
): Reading<Value> | null {
  const reportedAtMs: number[] = [];
  let latest: { value: Value; atMs: number } | null = null;
  let hasEnded = false;
  for (let at = epochs.length - 1; at >= 0 && reportedAtMs.length <= INTERVALS_JUDGED; at--) {
    const epoch = epochs[at];
    if (epoch === undefined) break;
    const value = valueOf(epoch);
    if (value !== null) {
      latest ??= { value, atMs: epoch.atMs };
      reportedAtMs.push(epoch.atMs);
    } else if (latest === null) {
      hasEnded ||= endsWith(epoch);
    }
  }
  if (latest === null) return null;
  const lifeMs = hasEnded ? -1 : lifeMsOf(reportedAtMs);
  return { value: latest.value, staleForMs: staleForMs(latest.atMs, lifeMs, present) };
}

export function formatAge(ageMs: number): string {
  return ageMs < 100_000 ? `${Math.floor(ageMs / 1000)} s` : formatDuration(ageMs);
}
