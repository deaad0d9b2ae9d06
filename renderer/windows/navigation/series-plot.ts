import type { Sample, TimeRange } from '../../../shared/epoch/series';
import type { UtcAnchor } from '../../../shared/epoch/utc-anchors';
import { formatTimeOfDay } from '../../../shared/gnss/time';
import type { ChartFrame } from '../../charts/look';
import { Area } from '../../plots/area';
import { HEAD_EM, plotBoxOf, roundScale, steppedAxis, timeAxis } from '../../plots/axes';
import { titleAt, type Plot, type PlotBox } from '../../plots/plot';
import { samplesShown, timeCursor, timeLine } from '../../plots/time-lines';
import { timeMarks, type TimeLine } from '../../plots/time-marks';
import { formatElapsed, UNKNOWN } from '../../../shared/base/format';
import { hasValues, valueAt } from '../../history/series';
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
export function seriesPlot(
  traces: readonly Trace[],
  time: TimeLine,
  linesAt: (atMs: number) => string[],
  frame: ChartFrame,
): Plot {
  const { fontPx } = frame;
  const { range } = time;
  const box = seriesBoxOf(frame);
  const stripPx = box.height / traces.length;
  const height = Math.max(stripPx - TITLE_EM * fontPx, 1);
  const axis = timeAxis(range, box, fontPx, time.anchors);
  const steps = Math.max(height / (STEP_EM * fontPx), 1.5);
  const strips = traces.map((trace, index) => {
    const top = box.top + index * stripPx + TITLE_EM * fontPx;
    const measured = samplesShown(trace.measured, range, box);
    const held = samplesShown(trace.held, range, box);
    const values = [...measured, ...held]
      .map(([, value]) => value)
      .filter((value) => value !== null);
    const { min, max, interval } = roundScale(values, steps, trace.quantity.minStep);
    const area = new Area({ ...box, top, height }, axis, steppedAxis(min, max, interval));
    const widthPx = fontPx / 8;
    const marks = [
      titleAt([box.left, top - 0.85 * fontPx], titleOf(trace), frame),
      ...area.grid(frame, index === traces.length - 1),
      ...timeLine(area, measured, { color: frame.accent, widthPx }),
      ...timeLine(area, held, {
        color: frame.warning,
        widthPx,
        dashPx: [4 * widthPx, 2 * widthPx],
      }),
      ...timeMarks(area, time, index === 0, frame),
    ];
    return { marks, drawn: [measured, held] };
  });
  return {
    marks: strips.flatMap(({ marks }) => marks),
    tooltips: timeCursor(
      box,
      range,
      strips.flatMap(({ drawn }) => drawn),
      linesAt,
    ),
  };
}
