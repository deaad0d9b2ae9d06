import type { LengthUnit } from '../base/length-unit';
import {
  axisOf,
  chartOf,
  coloursOf,
  emptyChart,
  MARGINS,
  markSizePx,
  ruleOf,
  type Frame,
  type Option,
  type Series,
} from '../charts/parts';
import { circleOf, planeAxesOf } from '../charts/plane';
import { DAY_MS, formatDate, formatTimeOfDay } from '../gnss/time';
import type { Accuracy } from './accuracy';
import type { PlottedError } from './error-plots';
import { utcAt } from '../gnss/receiver-clock';
import type { Span } from './span';
import { decimalsFor, signalName, signed } from './tables';

const MIN_REACH_M = 0.01;
const TIME_STEPS_MS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 43_200].map(
  (seconds) => seconds * 1000,
);

export const ERROR_NAMES: Record<PlottedError, string> = {
  horizontalM: 'Horizontal',
  upM: 'Vertical',
  alongM: 'Along track',
  crossM: 'Cross track',
};

export function scatterChart(frame: Frame, accuracy: Accuracy, unit: LengthUnit): Option {
  const { kind, horizontalM, plots, count } = accuracy;
  const isSample = count > plots.scatterM.length;
  const title = `Fixes around the ${kind === 'precision' ? 'mean' : 'reference'}${isSample ? ' (an even sample)' : ''}`;
  if (horizontalM === null) return emptyChart(frame, title, 'No fix was compared');
  const data = plots.scatterM.map((point) => point.map((metres) => unit.fromSi(metres)));
  const leastReach = unit.fromSi(Math.max(MIN_REACH_M, horizontalM.p95));
  const reachOf = (axis: number): number =>
    1.1 * Math.max(leastReach, ...data.map((point) => Math.abs(point[axis] ?? 0)));
  const ring = (
    name: string,
    radiusM: number,
    type: 'solid' | 'dashed',
  ): ReturnType<typeof ruleOf> => {
    const radius = unit.fromSi(radiusM);
    const label = `${name} ${radius.toFixed(decimalsFor(accuracy))} ${unit.symbol}`;
    return { ...ruleOf(label, circleOf(radius), frame.text, type), z: 3 };
  };
  const itemStyle = { color: coloursOf(frame).own, opacity: 0.6 };
  return {
    ...chartOf(frame, title, [
      {
        type: 'scatter',
        data,
        symbolSize: markSizePx(frame, data.length),
        itemStyle,
        silent: true,
      },
      ring('50%:', horizontalM.p50, 'solid'),
      ring('95%:', horizontalM.p95, 'dashed'),
    ]),
    ...planeAxesOf(frame, reachOf(0), reachOf(1), unit.symbol),
  };
}

function utcAxis(frame: Frame, { fromMs, toMs, isDated }: Span): Option['xAxis'] {
  const roughStepMs = ((toMs - fromMs) * frame.fontPx * 6.5) / frame.widthPx;
  const stepMs =
    TIME_STEPS_MS.find((ms) => ms >= roughStepMs) ?? Math.ceil(roughStepMs / DAY_MS) * DAY_MS;
  const customValues: number[] = [];
  for (let atMs = Math.ceil(fromMs / stepMs) * stepMs; atMs <= toMs; atMs += stepMs)
    customValues.push(atMs);
  const label = (atMs: number): string => {
    const { utcDay, timeOfDayMs } = utcAt(atMs, isDated);
    if (timeOfDayMs === 0 && utcDay !== null) return formatDate(utcDay).slice(5);
    return formatTimeOfDay(timeOfDayMs).slice(0, stepMs < 60_000 ? 8 : 5);
  };
  const axis = axisOf(frame, { name: 'UTC', label });
  return {
    ...axis,
    type: 'value',
    min: fromMs,
    max: Math.max(toMs, fromMs + 1000),
    axisLabel: { ...axis.axisLabel, customValues },
    axisTick: { show: false, customValues },
  };
}

export function errorChart(
  frame: Frame,
  { kind, plots, input: { span } }: Accuracy,
  names: readonly PlottedError[],
  unit: LengthUnit,
): Option {
  const title = `${{ precision: 'Distance from the mean', accuracy: 'Error', difference: 'Position difference' }[kind]} over time`;
  // The first two colours stand for the input and the reference.
  const colours = [coloursOf(frame).second, frame.muted];
  const series = names
    .map((name, index) => ({ name, samples: plots.series[name], color: colours[index] }))
    .filter(({ samples }) => samples.some(([, metres]) => metres !== null));
  if (span === null || series.length === 0) return emptyChart(frame, title, 'Nothing to show');
  return {
    ...chartOf(
      frame,
      title,
      series.map(({ name, samples, color }) => ({
        type: 'line',
        name: ERROR_NAMES[name],
        color,
        data: samples.map(([atMs, metres], index) => ({
          value: [atMs, metres === null ? NaN : unit.fromSi(metres)],
          // A value between two gaps has no line to show it.
          symbol:
            (samples[index - 1]?.[1] ?? samples[index + 1]?.[1] ?? null) === null
              ? 'circle'
              : 'none',
        })),
        symbolSize: 3,
        lineStyle: { width: 1.25 },
        silent: true,
      })),
    ),
    xAxis: utcAxis(frame, span),
    yAxis: { type: 'value', ...axisOf(frame, { name: unit.symbol }), nameGap: frame.fontPx * 3.4 },
  };
}

export function cn0Chart(frame: Frame, { reference }: Accuracy): Option {
  if (!reference?.cn0) return emptyChart(frame, 'C/N0', 'No signal is tracked by both receivers');
  const { signals, meanDb } = reference.cn0;
  const hasBands = signals.some(({ band }) => band !== signals[0]?.band);
  const plotWidthPx = frame.widthPx - (MARGINS.left + MARGINS.right) * frame.fontPx;
  const isCrowded = plotWidthPx / signals.length < frame.fontPx * (hasBands ? 5 : 2.8);
  const { own, baseline } = coloursOf(frame);
  const bars = (name: string, color: string, level: 'inputDbHz' | 'referenceDbHz'): Series => ({
    type: 'bar',
    name,
    color,
    barGap: '0%',
    barMaxWidth: frame.fontPx * 1.8,
    data: signals.map((pair) => ({
      value: pair[level],
      name: `${signalName(pair)}: ${pair.inputDbHz.toFixed(1)} against ${pair.referenceDbHz.toFixed(1)} dB-Hz, ${signed(pair.inputDbHz - pair.referenceDbHz, 1)} dB`,
    })),
  });
  const names = axisOf(frame, { hasGrid: false });
  return {
    ...chartOf(
      frame,
      `Mean C/N0 of each signal. Difference: ${signed(meanDb, 1)} dB`,
      [bars('Input', own, 'inputDbHz'), bars('Reference', baseline, 'referenceDbHz')],
      { bottom: !isCrowded ? 2.2 : hasBands ? 5 : 3.2 },
    ),
    xAxis: {
      ...names,
      type: 'category',
      data: signals.map((pair) => (hasBands ? signalName(pair) : pair.satellite)),
      axisLabel: { ...names.axisLabel, interval: 0, rotate: isCrowded ? 90 : 0 },
    },
    yAxis: { type: 'value', ...axisOf(frame, { name: 'dB-Hz' }), nameGap: frame.fontPx * 3.4 },
  };
}
