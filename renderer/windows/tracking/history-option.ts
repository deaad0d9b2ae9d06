import { thinned, type Sample } from '../../../shared/epoch/series';
import { plotBoxOf, timeAxis, type PlotBox } from '../../charts/axes';
import type { ChartOption, ChartSeries } from '../../charts/echarts';
import type { ChartFrame } from '../../charts/look';
import { PX_PER_STRETCH, timeCursor, timeLine } from '../../charts/time-lines';
import { markLineOf, type TimeLine } from '../../charts/time-marks';
import { valueAt, within } from '../../history/series';
import { formatMoment } from '../../history/session-time';
import { cn0CeilingOf, colorOf, formatCn0 } from './marks';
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
function endLabelSeries(
  labels: readonly EndLabel[],
  atMs: number,
  [minDbHz, maxDbHz]: readonly [number, number],
  frame: ChartFrame,
): ChartSeries {
  const { left, top, width, height } = historyBoxOf(frame);
  const fontSize = frame.fontPx * 0.85;
  const linePx = fontSize * 1.1;
  const shown = labels
    .toSorted((a, b) => b.cn0DbHz - a.cn0DbHz)
    .slice(0, Math.floor(height / linePx) + 1);
  const placesPx = spreadInColumn(
    shown.map(({ cn0DbHz }) => top + (height * (maxDbHz - cn0DbHz)) / (maxDbHz - minDbHz)),
    linePx,
    top,
    top + height,
  );
  return {
    type: 'scatter',
    symbolSize: 1,
    silent: true,
    clip: false,
    tooltip: { show: false },
    labelLayout: ({ dataIndex = 0 }) => ({
      x: left + width + frame.fontPx * 1.4,
      y: placesPx[dataIndex],
      align: 'left',
      verticalAlign: 'middle',
    }),
    data: shown.map(({ name, color, cn0DbHz }) => ({
      value: [atMs, cn0DbHz],
      itemStyle: { color, opacity: 1 },
      label: { show: true, formatter: name, color, fontSize, lineHeight: linePx },
      labelLine: { show: true, length2: 2, lineStyle: { color, opacity: 0.5 } },
    })),
  };
}

/** One line of each look, broken between satellites: each series costs ECharts more than its points. */
function joined<Line extends { samples: Sample[]; color: string; isFaint: boolean }>(
  lines: readonly Line[],
): Line[] {
  const byLook = new Map<string, Line>();
  for (const line of lines) {
    const look = line.isFaint ? 'faint' : line.color;
    const earlier = byLook.get(look)?.samples ?? [];
    const gap: Sample[] = earlier.slice(-1).map(([atMs]) => [atMs, null]);
    byLook.set(look, { ...line, samples: earlier.concat(gap, line.samples) });
  }
  return [...byLook.values()];
}

/** With a `focus`, that satellite stands out and the others are a faint background. */
export function historyOption(
  traces: readonly SignalTrace[],
  strongestFour: readonly Sample[],
  focus: string | null,
  time: TimeLine,
  frame: ChartFrame,
): ChartOption {
  const { range, anchors } = time;
  const { fontPx } = frame;
  const box = historyBoxOf(frame);
  const msPerPx = (range.toMs - range.fromMs) / box.width;
  const shown = (samples: readonly Sample[], stretchPx: number): Sample[] =>
    thinned(within(samples, range), msPerPx * stretchPx);
  // Few lines get a colour each; many share that of their constellation.
  const isCrowded = traces.length > 2 * frame.series.length;
  const lines = traces.map(({ name, system, samples }, index) => ({
    name,
    samples: shown(samples, name === focus ? PX_PER_STRETCH : CROWD_PX_PER_STRETCH),
    isFaint: focus !== null && name !== focus,
    color: isCrowded
      ? colorOf(system, frame)
      : (frame.series[index % frame.series.length] ?? frame.accent),
    lastDbHz: valueAt(samples, range.toMs),
  }));
  const values = lines.flatMap(({ samples }) => samples.flatMap(([, value]) => value ?? []));
  const lowest = values.reduce((least, value) => Math.min(least, value), 30);
  const [min, max] = [Math.floor(lowest / 10) * 10, cn0CeilingOf(values)];
  const labels = lines.flatMap(({ name, color, isFaint, lastDbHz }) =>
    isFaint || lastDbHz === null ? [] : { name, color, cn0DbHz: lastDbHz },
  );

  return {
    grid: { ...box, outerBoundsMode: 'none' },
    xAxis: timeAxis(range, box, fontPx, anchors),
    yAxis: {
      type: 'value',
      min,
      max,
      interval: 10,
      axisLine: { show: false },
      axisTick: { show: false },
    },
    axisPointer: { lineStyle: { color: frame.muted } },
    tooltip: timeCursor((atMs) => [
      formatMoment(atMs, anchors),
      `Strongest four: ${formatCn0(valueAt(strongestFour, atMs))}`,
      ...cursorLines(
        traces.filter(({ name }) => focus === null || name === focus),
        atMs,
      ),
    ]),
    series: [
      ...timeLine(shown(strongestFour, PX_PER_STRETCH), frame.text, {
        lineStyle: { width: fontPx / 5 },
        z: 4,
        markLine: markLineOf(time, true, frame),
      }),
      ...joined(lines).flatMap(({ name, samples, isFaint, color }) => {
        if (isFaint)
          return timeLine(samples, frame.muted, { lineStyle: { width: 1, opacity: 0.22 } });
        const lineStyle = name === focus ? { width: fontPx / 5 } : { width: 1, opacity: 0.8 };
        return timeLine(samples, color, { lineStyle, z: 3 });
      }),
      endLabelSeries(labels, range.toMs, [min, max], frame),
    ],
  };
}
