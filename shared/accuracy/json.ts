import { formatUtc } from '../gnss/time';
import type { Spread } from '../statistics/distribution';
import type { Accuracy, Side } from './accuracy';
import { rounded, type LimitCheck } from './limits';
import { utcAt } from '../gnss/receiver-clock';

// Released: add fields, and rename none.

const figure = (value: number | null = null): number | null =>
  value === null ? null : rounded(value);
const seconds = (ms: number | null): number | null => (ms === null ? null : rounded(ms / 1000));

function spreadJson(spread: Spread | null = null): object | null {
  if (spread === null) return null;
  const { count, mean, deviation, p50, p68, p95, rms, max } = spread;
  const figures = Object.entries({ p50, p68, p95, rms, max, mean, sd: deviation, count });
  return Object.fromEntries(figures.map(([name, value]) => [name, figure(value)]));
}

function logJson({ name, simulated, span }: Side): object {
  const [from, to] = [span?.fromMs, span?.toMs].map((atMs) =>
    span && atMs !== undefined ? formatUtc(utcAt(atMs, span.isDated)) : null,
  );
  return { name, simulated, from, to };
}

function availabilityJson({ availability }: Side): object {
  return {
    epochs: availability.epochCount,
    fixes: availability.fixCount,
    availability: availability.share,
    no_fix_s: seconds(availability.noFixMs),
    silent_s: seconds(availability.silentMs),
    outages: availability.outageCount,
    longest_outage_s: seconds(availability.longestOutageMs),
  };
}

export function accuracyJson(accuracy: Accuracy, limits: readonly LimitCheck[]): object {
  const { input, reference, centre, biasM, count } = accuracy;
  return {
    kind: accuracy.kind,
    simulated: accuracy.simulated,
    input: logJson(input),
    against: reference && { ...logJson(reference), ...availabilityJson(reference) },
    centre: centre && {
      latitude_deg: centre.latitudeDeg,
      longitude_deg: centre.longitudeDeg,
      altitude_msl_m: figure(centre.altitudeMslM),
      altitude_ellipsoid_m: figure(centre.altitudeEllipsoidM),
    },
    count,
    unmatched: input.availability.fixCount - count,
    ...availabilityJson(input),
    horizontal_m: spreadJson(accuracy.horizontalM),
    vertical_m: spreadJson(accuracy.verticalM),
    heights: accuracy.datum,
    bias_m: biasM && { east: figure(biasM.east), north: figure(biasM.north), up: figure(biasM.up) },
    along_track_m: spreadJson(reference?.alongM),
    cross_track_m: spreadJson(reference?.crossM),
    lag_s: figure(reference?.lag?.seconds),
    cn0_difference_db: figure(reference?.cn0?.meanDb),
    cn0_by_signal: (reference?.cn0?.signals ?? []).map((pair) => ({
      satellite: pair.satellite,
      band: pair.band,
      count: pair.count,
      input_dbhz: figure(pair.inputDbHz),
      reference_dbhz: figure(pair.referenceDbHz),
      difference_db: figure(pair.inputDbHz - pair.referenceDbHz),
    })),
    limits,
    warnings: accuracy.warnings,
  };
}
