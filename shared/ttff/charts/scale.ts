import { roundStep } from '../../base/round-step';
import { axisOf, type Frame, type Option } from '../../charts/parts';
import { formatPercent } from '../format';
import type { Figure } from '../sample';
import { beyond } from '../tables/cells';

export function extentOf(values: readonly number[]): { least: number; most: number } | null {
  if (values.length === 0) return null;
  return {
    least: values.reduce((a, b) => Math.min(a, b)),
    most: values.reduce((a, b) => Math.max(a, b)),
  };
}

const MIN_STEP_MS = 100;
const ROUGH_TICKS = 6;

/** An axis of milliseconds, labelled in seconds. */
export interface TimeScale {
  range: { type: 'value'; min: number; max: number; interval: number };
  /** Where the axis stops being to scale. */
  endMs: number;
  /** Where failures are drawn. */
  censoredAtMs: number;
  placeOf: (figure: Figure) => number;
  label: (ms: number) => string;
}

/**
 * Failures have no value, so they get a tick of their own past the slowest fix. Drawn at their
 * limit they would look measured, and would squeeze the fixes into a corner.
 */
export function timeScale(figures: readonly Figure[], origin: 'zero' | 'fitted'): TimeScale {
  const measuredMs = figures.filter(({ censored }) => !censored).map(({ ms }) => ms);
  const timeoutsMs = figures.filter(({ censored }) => censored).map(({ ms }) => ms);
  const { least, most } = extentOf(measuredMs) ??
    extentOf([0, ...timeoutsMs]) ?? { least: 0, most: 0 };
  const fromMs = origin === 'zero' ? 0 : least;
  const interval = roundStep(Math.max((most - fromMs) / ROUGH_TICKS, MIN_STEP_MS));
  const min = Math.floor(fromMs / interval) * interval;
  const endMs = Math.max(Math.ceil(most / interval) * interval, min + interval);
  const censoredAtMs = endMs + interval;
  const [limitMs, ...otherLimits] = new Set(timeoutsMs);
  const censoredLabel =
    limitMs !== undefined && otherLimits.length === 0 ? beyond(limitMs) : 'Failed';
  return {
    range: { type: 'value', min, max: limitMs === undefined ? endMs : censoredAtMs, interval },
    endMs,
    censoredAtMs,
    placeOf: ({ ms, censored }) => (censored ? censoredAtMs : ms),
    label: (ms) => (ms > endMs ? censoredLabel : `${ms / 1000} s`),
  };
}

/** An axis from 0 to 1, labelled in per cent. */
export function shareAxis(frame: Frame): Option['yAxis'] {
  return {
    type: 'value',
    min: 0,
    max: 1,
    interval: 0.25,
    ...axisOf(frame, { label: formatPercent }),
  };
}
