import { thinned, type Sample, type TimeRange } from '../../../shared/epoch/series';
import type { UtcAnchor } from '../../../shared/epoch/utc-anchors';
import { formatTimeOfDay } from '../../../shared/gnss/time';
import {
  formatTick,
  HEAD_EM,
  plotBoxOf,
  roundScale,
  timeAxis,
  type PlotBox,
} from '../../charts/axes';
import type { ChartOption } from '../../charts/echarts';
import type { ChartFrame } from '../../charts/look';
import { PX_PER_STRETCH, timeCursor, timeLine } from '../../charts/time-lines';
import { markLineOf, type TimeLine } from '../../charts/time-marks';
import { formatElapsed, UNKNOWN } from '../../../shared/base/format';
import { hasValues, valueAt, within } from '../../history/series';
import { formatMoment } from '../../history/session-time';
import type { Trace } from './quantities';

const TITLE_EM = 2;
const STEP_EM = 2.2;
/** The least height at which a strip reads well, title included. */
export const STRIP_EM = 6;

export const seriesBoxOf = (frame: ChartFrame): PlotBox =>
  plotBoxOf(frame, { top: HEAD_EM - 0.2, right: 2.3 });

function textAt({ quantity, measured, held }: Trace, atMs: number): string {
  const heldValue = valueAt(held, atMs);
  if (heldValue !== null) return `${quantity.format(heldValue)}, held`;
  const value = valueAt(measured, atMs);
  return value === null ? UNKNOWN : quantity.format(value);
}

function extremesText({ quantity, measured, held }: Trace, { fromMs, toMs }: TimeRange): string {
  const valuesIn = (samples: Sample[]): number[] =>
    samples.flatMap(([atMs, value]) => (atMs >= fromMs && atMs < toMs ? (value ?? []) : []));
  const heldValues = valuesIn(held);
  const values = [...valuesIn(measured), ...heldValues];
  if (values.length === 0) return UNKNOWN;
  const ends = new Set([Math.min(...values), Math.max(...values)].map(quantity.format));
  return `${[...ends].join(' to ')}${heldValues.length > 0 ? ', held' : ''}`;
}

/** Thinned series do not know their values at one moment, only each stretch's lowest and highest. */
export function cursorLines(
  traces: readonly Trace[],
  atMs: number,
  stretchMs: number,
  timeOfDayMs: number | null,
  anchors: readonly UtcAnchor[] = [],
): string[] {
  const lines = (textOf: (trace: Trace) => string): string[] =>
    traces.map((trace) => `${trace.quantity.label}: ${textOf(trace)}`);
  const utcLines = timeOfDayMs === null ? [] : [`UTC: ${formatTimeOfDay(timeOfDayMs)}`];
  if (stretchMs === 0)
    return [formatElapsed(atMs), ...utcLines, ...lines((trace) => textAt(trace, atMs))];
  const fromMs = Math.floor(atMs / stretchMs) * stretchMs;
  const toMs = fromMs + stretchMs;
  return [
    `${formatMoment(fromMs, anchors)} to ${formatMoment(toMs, anchors)}`,
    ...lines((trace) => extremesText(trace, { fromMs, toMs })),
  ];
}

function titleOf({ quantity, held }: Trace): string {
  const { label, unit } = quantity;
  return `${label}${unit.symbol && `, ${unit.symbol}`}${hasValues(held) ? ' (dashed: held)' : ''}`;
}

/** One strip for each trace, all on the same time axis and under one cursor. */
export function seriesOption(
  traces: readonly Trace[],
  time: TimeLine,
  linesAt: (atMs: number) => string[],
  frame: ChartFrame,
): ChartOption {
  const { fontPx } = frame;
  const { range } = time;
  const box = seriesBoxOf(frame);
  const stripPx = box.height / traces.length;
  const height = Math.max(stripPx - TITLE_EM * fontPx, 1);
  const axis = timeAxis(range, box, fontPx, time.anchors);
  const shown = (samples: Sample[]): Sample[] =>
    thinned(within(samples, range), ((range.toMs - range.fromMs) / box.width) * PX_PER_STRETCH);
  const strips = traces.map((trace, index) => ({
    trace,
    index,
    top: box.top + index * stripPx,
    measured: shown(trace.measured),
    held: shown(trace.held),
  }));
  return {
    title: strips.map(({ trace, top }) => ({
      text: titleOf(trace),
      left: box.left,
      top: top + 0.65 * fontPx,
    })),
    grid: strips.map(({ top }) => ({
      ...box,
      top: top + TITLE_EM * fontPx,
      height,
      outerBoundsMode: 'none',
    })),
    xAxis: strips.map(({ index }) => ({
      ...axis,
      gridIndex: index,
      axisLabel: { ...axis.axisLabel, show: index === strips.length - 1 },
    })),
    yAxis: strips.map(({ trace, index, measured, held }) => {
      const values = [...measured, ...held].flatMap(([, value]) => value ?? []);
      const steps = Math.max(height / (STEP_EM * fontPx), 1.5);
      const scale = roundScale(values, steps, trace.quantity.minStep);
      const formatter = (value: number): string => formatTick(value, scale.interval);
      return {
        ...scale,
        type: 'value',
        gridIndex: index,
        axisLine: { show: false },
        axisTick: { show: false },
        axisLabel: { formatter, hideOverlap: true, margin: 6 },
      };
    }),
    axisPointer: { link: [{ xAxisIndex: 'all' }], lineStyle: { color: frame.muted } },
    tooltip: timeCursor(linesAt),
    series: strips.flatMap(({ index, measured, held }) => {
      const axes = { xAxisIndex: index, yAxisIndex: index };
      const width = fontPx / 8;
      const line = {
        ...axes,
        lineStyle: { width },
        markLine: markLineOf(time, index === 0, frame),
      };
      return [
        ...timeLine(measured, frame.accent, line),
        ...(hasValues(held)
          ? timeLine(held, frame.warning, { ...axes, lineStyle: { width, type: 'dashed' } })
          : []),
      ];
    }),
  };
}
