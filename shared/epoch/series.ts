import { saysNoFix, type Epoch } from './epoch';

/** `[atMs, value]`, in time order. Null breaks the line. */
export type Sample = [number, number | null];

export interface TimeRange {
  fromMs: number;
  toMs: number;
}

/** Null where the value has ended; undefined where the epoch does not mention it. In SI units. */
export type ValueReader = (epoch: Epoch) => number | null | undefined;

/** A value that is not reported again within this many of its usual intervals has ended. */
const INTERVALS_BEFORE_STALE = 2.5;
const MIN_LIFE_MS = 2500;
/** The slowest rate that receivers use by default, that of GSV. */
export const ASSUMED_INTERVAL_MS = 5000;

export function lifeMsAt(usualIntervalMs: number): number {
  return Math.max(MIN_LIFE_MS, INTERVALS_BEFORE_STALE * usualIntervalMs);
}

/** Undefined for an epoch that only repeats an earlier view. */
export const strongestFourOf: ValueReader = ({ signal, satellitesFresh }) =>
  satellitesFresh ? (signal?.topFourDbHz ?? null) : undefined;

function ofFix(epoch: Epoch, value: number | null): ReturnType<ValueReader> {
  return saysNoFix(epoch) ? null : (value ?? undefined);
}

/** What rests on the altitude is in one series while that is measured, and in another while held. */
function ofAltitude(epoch: Epoch, value: number | null, isHeld: boolean): ReturnType<ValueReader> {
  return value !== null && epoch.altitudeHeld !== isHeld ? null : ofFix(epoch, value);
}

/** All that can be plotted against time. */
export const SERIES = {
  altitudeMslM: (epoch) => ofAltitude(epoch, epoch.altitudeMslM, false),
  heldAltitudeMslM: (epoch) => ofAltitude(epoch, epoch.altitudeMslM, true),
  altitudeEllipsoidM: (epoch) => ofAltitude(epoch, epoch.altitudeEllipsoidM, false),
  heldAltitudeEllipsoidM: (epoch) => ofAltitude(epoch, epoch.altitudeEllipsoidM, true),
  climbMps: (epoch) => ofAltitude(epoch, epoch.climbMps, false),
  heldClimbMps: (epoch) => ofAltitude(epoch, epoch.climbMps, true),
  speedMps: (epoch) => ofFix(epoch, epoch.speedMps),
  courseDeg: (epoch) => ofFix(epoch, epoch.courseDeg),
  hdop: (epoch) => ofFix(epoch, epoch.hdop),
  pdop: (epoch) => ofFix(epoch, epoch.pdop),
  vdop: (epoch) => ofFix(epoch, epoch.vdop),
  horizontalErrorM: (epoch) => ofFix(epoch, epoch.horizontalErrorM),
  verticalErrorM: (epoch) => ofFix(epoch, epoch.verticalErrorM),
  satellitesUsed: (epoch) => epoch.satellitesUsed ?? undefined,
  topFourCn0DbHz: strongestFourOf,
  clockDriftHz: (epoch) => epoch.clockDriftHz ?? undefined,
  clockBiasS: (epoch) => epoch.clockBiasS ?? undefined,
  /** For the cursor. */
  timeOfDayMs: (epoch) => epoch.timeOfDayMs,
} satisfies Record<string, ValueReader>;

export type SeriesName = keyof typeof SERIES;

/** Stretches lie on fixed multiples of a power of two, so a line does not shimmer as it scrolls. */
export function stretchOfAtLeast(minStretchMs: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(minStretchMs, 1)));
}

/** Keeps the lowest, the highest and the last break of each stretch, and the last sample. */
export function thinned(samples: readonly Sample[], minStretchMs: number): Sample[] {
  const stretchMs = stretchOfAtLeast(minStretchMs);
  const kept: Sample[] = [];
  for (let start = 0, end = 0; start < samples.length; start = end) {
    const endMs = (Math.floor((samples[start]?.[0] ?? 0) / stretchMs) + 1) * stretchMs;
    let lowest: Sample | undefined, highest: Sample | undefined, gap: Sample | undefined;
    for (let sample = samples[end]; sample && sample[0] < endMs; sample = samples[++end]) {
      const value = sample[1];
      if (value === null) gap = sample;
      if (value !== null && value < (lowest?.[1] ?? Infinity)) lowest = sample;
      if (value !== null && value > (highest?.[1] ?? -Infinity)) highest = sample;
    }
    for (let at = start; at < end; at++) {
      const sample = samples[at];
      const isKept = sample === lowest || sample === highest || sample === gap;
      if (sample && (isKept || at === samples.length - 1)) kept.push(sample);
    }
  }
  return kept;
}
