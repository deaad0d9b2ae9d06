import { counted } from '../../base/format';
import { ascending, meanOf } from '../../statistics/describe';
import { roundedDb, type SweepPlan } from './plan';
import type { Level, Sweep } from './sweep';

/** C/N0 should fall by 1 dB for each dB of attenuation. */
const SLOPE = { min: 0.9, max: 1.1 };
/** Over a narrower span of levels, NMEA's whole numbers hide the slope. */
const MIN_SLOPE_SPAN_DB = 5;
/** A receiver can coast, or live on its filters, for about this long. */
const MIN_SAFE_DWELL_S = 30;

export type LimitResult = 'met' | 'missed' | 'inconclusive';

export interface SweepResult {
  /** Both null unless the sweep is complete. With one of them null, the other is only a bound. */
  lastPass: Level | null;
  firstFail: Level | null;
  /** The dB of C/N0 lost for each dB of attenuation. Null if too little was heard. */
  cn0Slope: number | null;
  /** Null without a limit, or without a result. */
  limit: LimitResult | null;
  warnings: string[];
}

/** The mean of the four strongest satellites. */
export function cn0DbHzOf({ signals }: Level): number | null {
  const mean = meanOf(ascending(signals.map(({ cn0DbHz }) => cn0DbHz)).slice(-4));
  return mean === null ? null : Number(mean.toFixed(1));
}

/** Null unless the level at 0 dB was given. */
export function dbmOf({ levelAtZeroDbm }: SweepPlan, attenuationDb: number): number | null {
  return levelAtZeroDbm === null ? null : roundedDb(levelAtZeroDbm - attenuationDb);
}

export const ttffsSOf = ({ starts }: Level): number[] => starts.flatMap(({ ttffS }) => ttffS ?? []);

/** Over the satellites that both levels have: weak ones drop out, which would lift a plain mean. */
function lossBetweenDb(earlier: Level, later: Level): number | null {
  const before = new Map(earlier.signals.map(({ satellite, cn0DbHz }) => [satellite, cn0DbHz]));
  return meanOf(
    later.signals
      .map(({ satellite, cn0DbHz }) => (before.get(satellite) ?? NaN) - cn0DbHz)
      .filter(Number.isFinite),
  );
}

/** By least squares, over the levels that passed. */
function cn0SlopeOf(levels: readonly Level[]): number | null {
  const points: { level: Level; lossDb: number }[] = [];
  for (const level of levels.filter(
    ({ passed, signals }) => passed === true && signals.length > 0,
  )) {
    const last = points.at(-1);
    const stepDb = last === undefined ? 0 : lossBetweenDb(last.level, level);
    if (stepDb !== null) points.push({ level, lossDb: (last?.lossDb ?? 0) + stepDb });
  }
  const levelsDb = points.map(({ level }) => level.attenuationDb);
  if (Math.max(...levelsDb) - Math.min(...levelsDb) < MIN_SLOPE_SPAN_DB) return null;
  const meanDb = meanOf(levelsDb) ?? 0;
  let [products, squares] = [0, 0];
  for (const { level, lossDb } of points) {
    products += (level.attenuationDb - meanDb) * lossDb;
    squares += (level.attenuationDb - meanDb) ** 2;
  }
  return Number((products / squares).toFixed(2)) + 0;
}

function slopeWarning(slope: number | null): string | null {
  if (slope === null) {
    return `C/N0 was not heard over ${MIN_SLOPE_SPAN_DB} dB or more of passed levels, so nothing shows that it falls one for one with the attenuation.`;
  }
  if (slope >= SLOPE.min && slope <= SLOPE.max) return null;
  const cause =
    slope < SLOPE.min
      ? 'The receiver looks better than it is. Look for amplified noise before the attenuator, a leak around it, or a signal so strong that C/N0 is at its ceiling.'
      : 'Check the attenuator, and that the source is steady.';
  return `C/N0 does not fall one for one: it fell ${slope.toFixed(2)} dB for each dB of attenuation. ${cause}`;
}

function warningsOf(
  { plan, levels, attenuatorReadsBack, state }: Sweep,
  slope: number | null,
): string[] {
  const starts = levels.flatMap((level) => level.starts);
  const errorCount = starts.filter(({ isBenchError }) => isBenchError).length;
  const unconfirmedCount = starts.filter(({ upperBound }) => upperBound).length;
  return [
    (slope !== null || state === 'complete') && slopeWarning(slope),
    plan.test === 'tracking' &&
      plan.dwellS < MIN_SAFE_DWELL_S &&
      `A dwell under ${MIN_SAFE_DWELL_S} s can pass a level at which the receiver would soon lose its fix.`,
    errorCount > 0 && `Left out: ${counted(errorCount, 'start')} with a bench error.`,
    unconfirmedCount > 0 &&
      `Counted as fixed: ${counted(unconfirmedCount, 'start')} whose restart was not confirmed.`,
    !attenuatorReadsBack && 'The attenuator’s settings could not be read back.',
  ].filter((warning) => typeof warning === 'string');
}

function limitResultOf(
  { plan, state }: Sweep,
  lastPass: Level | null,
  slope: number | null,
): LimitResult | null {
  if (plan.limitDb === null || state !== 'complete') return null;
  if (lastPass === null || lastPass.attenuationDb < plan.limitDb) return 'missed';
  // The receiver was given a stronger signal than the attenuation says.
  return slope !== null && slope < SLOPE.min ? 'inconclusive' : 'met';
}

export function resultOf(sweep: Sweep): SweepResult {
  const levels = sweep.state === 'complete' ? sweep.levels : [];
  const lastPass = levels.findLast(({ passed }) => passed === true) ?? null;
  const cn0Slope = cn0SlopeOf(sweep.levels);
  return {
    lastPass,
    firstFail: levels.find(({ passed }) => passed === false) ?? null,
    cn0Slope,
    limit: limitResultOf(sweep, lastPass, cn0Slope),
    warnings: warningsOf(sweep, cn0Slope),
  };
}
