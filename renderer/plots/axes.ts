import type { TimeRange } from '../../shared/epoch/series';
import { roundStep } from '../../shared/base/round-step';
import { formatDuration, formatElapsed } from '../../shared/base/format';
import { anchorAt, type UtcAnchor } from '../../shared/epoch/utc-anchors';
import { utcAt } from '../../shared/gnss/receiver-clock';
import { formatDate, formatTimeOfDay } from '../../shared/gnss/time';
import type { ChartFrame } from '../charts/look';
import type { PlotBox } from './plot';

/** Room at the top of a chart for its buttons, in font sizes. */
export const HEAD_EM = 2.5;

const MAX_TICKS = 200;

/** Margins are in font sizes. They are fixed, so that the plot does not jump as its labels change. */
export function plotBoxOf(
  { widthPx, heightPx, fontPx }: ChartFrame,
  { left = 4.6, right = 1, top = HEAD_EM, bottom = 2.1 } = {},
): PlotBox {
  return {
    left: left * fontPx,
    top: top * fontPx,
    width: Math.max(widthPx - (left + right) * fontPx, 1),
    height: Math.max(heightPx - (top + bottom) * fontPx, 1),
  };
}

/** Round limits that hold the values, about `steps` steps apart. */
export function roundScale(
  values: Iterable<number>,
  steps: number,
  minStep: number,
): { min: number; max: number; interval: number } {
  let lowest = Infinity;
  let highest = -Infinity;
  for (const value of values) {
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
  }
  if (lowest > highest) lowest = highest = 0;
  const interval = roundStep(Math.max((highest - lowest) / steps, minStep));
  // A steady value is drawn across the middle, where it cannot be taken for the plot's edge.
  const margin = lowest === highest ? interval / 2 : 0;
  const first = Math.floor((lowest === 0 ? 0 : lowest - margin) / interval);
  const last = Math.ceil((highest + margin) / interval);
  return { min: first * interval, max: last * interval, interval };
}

export function formatTick(value: number, step: number): string {
  const decimals = Math.min(Math.max(-Math.floor(Math.log10(step)), 0), 6);
  return (Math.abs(value) < step / 2 ? 0 : value).toFixed(decimals).replace('-', '−');
}

export interface Axis {
  min: number;
  max: number;
  ticks: readonly { at: number; text: string }[];
}

/** An axis with exact ends, and a tick at each whole number of steps from `origin`. */
export function steppedAxis(
  min: number,
  max: number,
  step: number,
  textOf = (at: number): string => formatTick(at, step),
  origin = 0,
): Axis {
  // An end that is a tick may miss its multiple by rounding.
  const first = Math.ceil((min - origin) / step - 1e-6);
  const length = Math.floor((max - origin) / step + 1e-6) - first + 1;
  const places = Array.from(
    { length: Math.min(length, MAX_TICKS) },
    (_, n) => origin + (first + n) * step,
  );
  return { min, max, ticks: places.map((at) => ({ at, text: textOf(at) })) };
}

const TIME_STEPS_S = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];
const HOUR_MS = 3_600_000;
const TIME_LABEL_EM = 6.5;
const UTC_LABEL_EM = 7.5;

function timeStepMs(leastMs: number): number {
  const stepS = TIME_STEPS_S.find((seconds) => seconds * 1000 >= leastMs);
  return stepS === undefined ? roundStep(leastMs / HOUR_MS) * HOUR_MS : stepS * 1000;
}

/** The receiver's UTC by the anchors; without any, the time since the session began. */
export function timeAxis(
  { fromMs, toMs }: TimeRange,
  box: PlotBox,
  fontPx: number,
  anchors: readonly UtcAnchor[],
): Axis {
  const labelEm = anchors.length === 0 ? TIME_LABEL_EM : UTC_LABEL_EM;
  const stepMs = timeStepMs(((toMs - fromMs) * labelEm * fontPx) / box.width);
  const first = anchorAt(anchors, fromMs);
  function textOf(atMs: number): string {
    const anchor = anchorAt(anchors, atMs);
    if (anchor === null)
      return stepMs < 1000 ? formatElapsed(atMs).slice(0, -2) : formatDuration(atMs);
    const { utcDay, timeOfDayMs } = utcAt(Math.round(anchor.utcMs), anchor.isDated);
    if (utcDay !== null && timeOfDayMs < stepMs) return formatDate(utcDay);
    return `${formatTimeOfDay(timeOfDayMs).slice(0, stepMs < 1000 ? 10 : 8)}Z`;
  }
  const originMs = first === null ? 0 : fromMs - (first.utcMs % stepMs);
  return steppedAxis(fromMs, toMs, stepMs, textOf, originMs);
}
