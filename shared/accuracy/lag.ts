import { offsetM } from '../gnss/geodesy';
import { EvenSample } from '../statistics/even-sample';
import { percentileOf } from '../statistics/percentile';
import type { Place } from './place';
import type { ReferenceTrack } from './reference-track';

/** Enough for a receiver that gives GPS time in place of UTC. */
export const MAX_LAG_S = 20;
const WHOLE_LAGS_S = Array.from({ length: 2 * MAX_LAG_S + 1 }, (_, index) => index - MAX_LAG_S);
const MAX_FIXES = 1000;
const MIN_FIXES = 5;
/** A less certain lag is noise, as between two parked receivers. */
const MAX_STANDARD_ERROR_S = 0.1;
/** A fix that misses the fit by more than this many times the median miss is left out of it. */
const OUTLIER_FACTOR = 4;
/** An offset is told from a lag only where the velocity varies by more than noise could. */
const MIN_VARIATION = { share: 0.15, mps: 1.5 };

/** A fix's error from where the reference was some whole seconds before, and its velocity there. */
interface Row {
  errorM: [east: number, north: number];
  velocityMps: [east: number, north: number];
}

export interface Lag {
  /** Positive when the input shows a place later than the reference does. */
  seconds: number;
  /** The speed varied enough to tell the lag from an antenna that sits behind the other. */
  isApartFromOffset: boolean;
}

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, index) => sum + value * (b[index] ?? 0), 0);

/** What is left of `values` once all that the `causes` can explain is taken out. */
function without(values: number[], causes: readonly number[][]): number[] {
  const [cause, ...others] = causes;
  if (cause === undefined) return values;
  const size = dot(cause, cause);
  if (size < 1e-9) return without(values, others);
  const remove = (from: number[]): number[] => {
    const share = dot(from, cause) / size;
    return from.map((value, index) => value - share * (cause[index] ?? 0));
  };
  return without(remove(values), others.map(remove));
}

/** Least squares on `error = offsets − lag × velocity`, with each offset that the drive can tell. */
function fit(rows: readonly Row[]): Lag & { missesM: number[]; standardErrorS: number } {
  const velocities = rows.flatMap(({ velocityMps }) => velocityMps);
  const forward = rows.flatMap(({ velocityMps: [east, north] }) => {
    const speedMps = Math.hypot(east, north) || 1;
    return [east / speedMps, north / speedMps];
  });
  const bias = [rows.flatMap(() => [1, 0]), rows.flatMap(() => [0, 1])];
  const rmsOf = (values: number[]): number => Math.sqrt(dot(values, values) / rows.length);
  const neededMps = Math.max(MIN_VARIATION.mps, MIN_VARIATION.share * rmsOf(velocities));
  const offsets =
    [[...bias, forward], bias].find((each) => rmsOf(without(velocities, each)) >= neededMps) ?? [];
  const varying = without(velocities, offsets);
  const errors = rows.flatMap(({ errorM }) => errorM);
  const misses = without(errors, [...offsets, varying]);
  return {
    seconds: -dot(errors, varying) / dot(varying, varying),
    standardErrorS: rmsOf(misses) / Math.sqrt(dot(varying, varying)),
    isApartFromOffset: offsets.includes(forward),
    missesM: rows.map((_, index) => Math.hypot(...misses.slice(2 * index, 2 * index + 2))),
  };
}

/** Finds the whole seconds of a lag by trying each, since roads bend, and the rest by a fit. */
export class LagFinder {
  private readonly fixes = new EvenSample<(Row | null)[]>(MAX_FIXES);

  /** For a fix made while the reference moved. */
  add(atMs: number, fix: Place, track: ReferenceTrack): void {
    this.fixes.offer(() =>
      WHOLE_LAGS_S.map((lagS) => {
        const state = track.at(atMs - lagS * 1000);
        const velocity = state && track.velocityOf(state);
        if (state === null || velocity === null) return null;
        const { east, north } = offsetM(state, fix);
        return { errorM: [east, north], velocityMps: [velocity.eastMps, velocity.northMps] };
      }),
    );
  }

  /** Null with too little movement, or where no lag in reach explains the errors. */
  lag(): Lag | null {
    const { items } = this.fixes;
    const [best] = WHOLE_LAGS_S.map((lagS, index) => {
      const rows = items.flatMap((fix) => fix[index] ?? []);
      const medianM = percentileOf(
        rows.map(({ errorM }) => Math.hypot(...errorM)),
        50,
      );
      return { lagS, rows, medianM: medianM ?? Infinity };
    })
      .filter(({ rows }) => rows.length >= Math.max(MIN_FIXES, items.length / 2))
      .sort((a, b) => a.medianM - b.medianM);
    if (best === undefined) return null;
    const { missesM } = fit(best.rows);
    const maxMissM = OUTLIER_FACTOR * (percentileOf(missesM, 50) ?? 0);
    const rest = fit(best.rows.filter((_, index) => (missesM[index] ?? 0) <= maxMissM));
    const seconds = best.lagS + rest.seconds;
    const { isApartFromOffset } = rest;
    const isSure = rest.standardErrorS <= MAX_STANDARD_ERROR_S && Math.abs(seconds) <= MAX_LAG_S;
    return isSure ? { seconds, isApartFromOffset } : null;
  }
}
