import type { Epoch } from '../../shared/epoch/epoch';
import type { Sample, TimeRange, ValueReader } from '../../shared/epoch/series';
import { silenceTest } from './freshness';

// The loops here meet every sample at every drawing, so they index samples: unpacking is slower.

/** Also breaks the line where reports stop for long, so that no value is drawn across a silence. */
export function samplesOf(epochs: readonly Epoch[], valueOf: ValueReader): Sample[] {
  const samples: Sample[] = [];
  const timesMs: number[] = [];
  for (const epoch of epochs) {
    const value = valueOf(epoch);
    if (value === undefined) continue;
    samples.push([epoch.atMs, value]);
    timesMs.push(epoch.atMs);
  }
  const isSilence = silenceTest(() => timesMs);
  for (let at = timesMs.length - 1; at > 0; at--) {
    const lastMs = timesMs[at - 1] ?? 0;
    if (isSilence((timesMs[at] ?? 0) - lastMs) && samples[at - 1]?.[1] !== null)
      samples.splice(at, 0, [lastMs + 1, null]);
  }
  return samples;
}

/** With one more at each end, so that the line runs on to the plot's edges. */
export function within(samples: readonly Sample[], { fromMs, toMs }: TimeRange): Sample[] {
  // Each is sought from the end that it is usually near.
  const first = samples.findIndex((sample) => sample[0] >= fromMs);
  const last = samples.findLastIndex((sample) => sample[0] <= toMs);
  return samples.slice(first < 0 ? -1 : Math.max(first - 1, 0), last + 2);
}

/** Those with a break on both sides, which a line alone would not show. */
export function loneSamples(samples: readonly Sample[]): Sample[] {
  const isBreak = (index: number): boolean => (samples[index]?.[1] ?? null) === null;
  return samples.filter((_, index) => !isBreak(index) && isBreak(index - 1) && isBreak(index + 1));
}

/** The last value reported at or before a moment; null inside a break. */
export function valueAt(samples: readonly Sample[], atMs: number): number | null {
  const index = samples.findLastIndex((sample) => sample[0] <= atMs);
  const [reportedAtMs, value] = samples[index] ?? [atMs, null];
  return index === samples.length - 1 && reportedAtMs < atMs ? null : value;
}

export const hasValues = (samples: readonly Sample[]): boolean =>
  samples.some(([, value]) => value !== null);
