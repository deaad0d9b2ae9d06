import type { Sample } from '../../../shared/epoch/series';
import type { ChartFrame } from '../../charts/look';
import { valueAt } from '../../history/series';
import { Area } from '../../plots/area';
import { plotBoxOf, timeAxis } from '../../plots/axes';
import { textAt, type Mark, type Pixel, type Plot, type PlotBox } from '../../plots/plot';
import { samplesShown, timeCursor, timeLine } from '../../plots/time-lines';
import { timeMarks, type TimeLine } from '../../plots/time-marks';
import { formatMoment } from '../../history/session-time';
import { cn0Axis, colorOf, formatCn0 } from './marks';
import type { SignalTrace } from './signal-traces';
import { spreadInColumn } from './spread';

/** Dozens of lines are drawn, so each is thinned harder than a line on its own. */
const CROWD_PX_PER_STRETCH = 4;
const CURSOR_COLUMNS = 3;

export const historyBoxOf = (frame: ChartFrame): PlotBox =>
  plotBoxOf(frame, { left: 2.6, right: 4.4, top: 3 });

function cursorLines(traces: readonly SignalTrace[], atMs: number): string[] {
  const texts = traces.flatMap(({ name, samples }) => {
    const value = valueAt(samples, atMs);
    return value === null ? [] : `${name}: ${value.toFixed(1)}`;
  });
  return Array.from({ length: Math.ceil(texts.length / CURSOR_COLUMNS) }, (_, line) =>
    texts.slice(line * CURSOR_COLUMNS, (line + 1) * CURSOR_COLUMNS).join('    '),
  );
}

interface EndLabel {
  name: string;
  color: string;
  cn0DbHz: number;
}

/** Names beside the plot, each tied to the end of its line. The weakest go where room is short. */
function endLabels(area: Area, labels: readonly EndLabel[], { fontPx }: ChartFrame): Mark[] {
  const { left, top, width, height } = area.box;
  const sizePx = fontPx * 0.85;
  const linePx = sizePx * 1.1;
  const shown = labels
    .toSorted((a, b) => b.cn0DbHz - a.cn0DbHz)
    .slice(0, Math.floor(height / linePx) + 1);
  const endsPx = shown.map(({ cn0DbHz }) => area.yPx(cn0DbHz));
  const placesPx = spreadInColumn(endsPx, linePx, top, top + height);
  const xPx = left + width + fontPx * 1.4;
  return shown.flatMap(({ name, color, cn0DbHz }, index): Mark[] => {
    const yPx = placesPx[index] ?? top;
    const points: Pixel[] = [
      [left + width, area.yPx(cn0DbHz)],
      [xPx - 2, yPx],
    ];
    return [
      { kind: 'line', points, color, widthPx: 1, opacity: 0.5 },
      textAt([xPx, yPx], name, { color, sizePx, align: 'left' }),
    ];
  });
}

/** With a `focus`, that satellite stands out and the others are a faint background. */
export function historyPlot(
  traces: readonly SignalTrace[],
  strongestFour: readonly Sample[],
  focus: string | null,
  time: TimeLine,
  frame: ChartFrame,
): Plot {
  const { range, anchors } = time;
  const { fontPx } = frame;
  const box = historyBoxOf(frame);
  // Few lines get a colour each; many share that of their constellation.
  const isCrowded = traces.length > 2 * frame.series.length;
  const lines = traces.map(({ name, system, samples }, index) => ({
    name,
    samples: samplesShown(samples, range, box, name === focus ? undefined : CROWD_PX_PER_STRETCH),
    isFaint: focus !== null && name !== focus,
    color: isCrowded
      ? colorOf(system, frame)
      : (frame.series[index % frame.series.length] ?? frame.accent),
    lastDbHz: valueAt(samples, range.toMs),
  }));
  const bold = samplesShown(strongestFour, range, box);
  const drawn = [bold, ...lines.map(({ samples }) => samples)];
  const levels = drawn.flat().map((sample) => sample[1]);
  const area = new Area(box, timeAxis(range, box, fontPx, anchors), cn0Axis(levels));
  const labels = lines.flatMap(({ name, color, isFaint, lastDbHz }) =>
    isFaint || lastDbHz === null ? [] : { name, color, cn0DbHz: lastDbHz },
  );
  const lineMarks = ({ name, samples, isFaint, color }: (typeof lines)[number]): Mark[] => {
    if (isFaint) return timeLine(area, samples, { color: frame.muted, widthPx: 1, opacity: 0.22 });
    const weight = name === focus ? { widthPx: fontPx / 5 } : { widthPx: 1, opacity: 0.8 };
    return timeLine(area, samples, { color, ...weight });
  };

  return {
    marks: [
      ...area.grid(frame),
      ...lines.toSorted((a, b) => Number(b.isFaint) - Number(a.isFaint)).flatMap(lineMarks),
      ...timeLine(area, bold, { color: frame.text, widthPx: fontPx / 5 }),
      ...timeMarks(area, time, true, frame),
      ...endLabels(area, labels, frame),
    ],
    tooltips: timeCursor(box, range, drawn, (atMs) => [
      formatMoment(atMs, anchors),
      `Strongest four: ${formatCn0(valueAt(strongestFour, atMs))}`,
      ...cursorLines(
        traces.filter(({ name }) => focus === null || name === focus),
        atMs,
      ),
    ]),
  };
}
