import type { LineSeriesOption } from 'echarts';
import type { Epoch } from '../../../shared/epoch/epoch';
import { satelliteKey, satelliteName } from '../../../shared/epoch/satellite-ids';
import { thinned, type Sample, type TimeRange } from '../../../shared/epoch/series';
import { formatElapsed } from '../../../shared/base/format';
import { plotBoxOf, timeAxis, type PlotBox } from '../../charts/axes';
import type { ChartOption } from '../../charts/echarts';
import type { ChartFrame } from '../../charts/look';
import { timeCursor, timeLine } from '../../charts/time-lines';
import { inDisplayOrder, type SatelliteId } from '../../history/satellites';
import { breakAtSilences, valueAt, within } from '../../history/series';
import { cn0CeilingOf, colorOf, formatCn0 } from './marks';

export interface SignalTrace extends SatelliteId {
  name: string;
  samples: Sample[];
}

/** Dozens of lines are drawn, so each is thinned harder than a line on its own. */
const PX_PER_STRETCH = 4;
const CURSOR_COLUMNS = 3;

/** Every satellite that had a signal. Its line breaks in each view that gives it none. */
export function signalTracesOf(epochs: readonly Epoch[]): SignalTrace[] {
  const traces = new Map<number, SignalTrace>();
  for (const { atMs, satellites, satellitesFresh } of epochs) {
    if (!satellitesFresh) continue;
    for (const satellite of satellites) {
      const { system, prn, cn0DbHz } = satellite;
      if (cn0DbHz === null) continue;
      const key = satelliteKey(system, prn);
      let trace = traces.get(key);
      if (trace === undefined) {
        trace = { system, prn, name: satelliteName(satellite), samples: [] };
        traces.set(key, trace);
      }
      trace.samples.push([atMs, cn0DbHz]);
    }
    for (const { samples } of traces.values()) {
      const last = samples[samples.length - 1];
      if (last?.[0] !== atMs && last?.[1] !== null) samples.push([atMs, null]);
    }
  }
  return inDisplayOrder(traces.values()).map((trace) => ({
    ...trace,
    samples: breakAtSilences(trace.samples),
  }));
}

export const historyBoxOf = (frame: ChartFrame): PlotBox =>
  plotBoxOf(frame, { left: 2.6, right: 3.8, top: 3 });

function cursorLines(traces: readonly SignalTrace[], atMs: number): string[] {
  const texts = traces.flatMap(({ name, samples }) => {
    const value = valueAt(samples, atMs);
    return value === null ? [] : `${name}: ${value.toFixed(1)}`;
  });
  return Array.from({ length: Math.ceil(texts.length / CURSOR_COLUMNS) }, (_, line) =>
    texts.slice(line * CURSOR_COLUMNS, (line + 1) * CURSOR_COLUMNS).join('    '),
  );
}

/** With a `focus`, that satellite stands out and the others are a faint background. */
export function historyOption(
  traces: readonly SignalTrace[],
  strongestFour: readonly Sample[],
  focus: string | null,
  range: TimeRange,
  frame: ChartFrame,
): ChartOption {
  const { fontPx } = frame;
  const box = historyBoxOf(frame);
  const msPerPx = (range.toMs - range.fromMs) / box.width;
  const shown = (samples: readonly Sample[], stretchPx: number): Sample[] =>
    thinned(within(samples, range), msPerPx * stretchPx);
  const lines = traces.map((trace) => {
    const isFaint = focus !== null && trace.name !== focus;
    const samples = shown(trace.samples, trace.name === focus ? 1 : PX_PER_STRETCH);
    return { trace, samples, isFaint };
  });
  const values = lines.flatMap(({ samples }) => samples.flatMap(([, value]) => value ?? []));
  const lowest = values.reduce((least, value) => Math.min(least, value), 30);
  // Few lines get a colour each, and every name; many share that of their constellation.
  const isCrowded = traces.length > Math.min(box.height / fontPx, 2 * frame.series.length);
  const named = (name: string, color: string): LineSeriesOption => ({
    endLabel: { show: true, formatter: name, color, fontSize: fontPx * 0.9, distance: 4 },
    labelLayout: isCrowded ? { hideOverlap: true } : { moveOverlap: 'shiftY' },
  });

  return {
    grid: { ...box, outerBoundsMode: 'none' },
    xAxis: timeAxis(range, box, fontPx),
    yAxis: {
      type: 'value',
      min: Math.floor(lowest / 10) * 10,
      max: cn0CeilingOf(values),
      interval: 10,
      axisLine: { show: false },
      axisTick: { show: false },
    },
    axisPointer: { lineStyle: { color: frame.muted } },
    tooltip: timeCursor((atMs) => [
      formatElapsed(atMs),
      `Strongest four: ${formatCn0(valueAt(strongestFour, atMs))}`,
      ...cursorLines(
        traces.filter(({ name }) => focus === null || name === focus),
        atMs,
      ),
    ]),
    series: [
      ...timeLine(shown(strongestFour, 1), frame.text, {
        lineStyle: { width: fontPx / 5 },
        z: 4,
      }),
      ...lines.flatMap(({ trace: { name, system }, samples, isFaint }, index) => {
        if (isFaint)
          return timeLine(samples, frame.muted, { lineStyle: { width: 1, opacity: 0.22 } });
        const ownColor = frame.series[index % frame.series.length] ?? frame.accent;
        const color = isCrowded ? colorOf(system, frame) : ownColor;
        const lineStyle = name === focus ? { width: fontPx / 5 } : { width: 1, opacity: 0.8 };
        return timeLine(samples, color, { ...named(name, color), lineStyle, z: 3 });
      }),
    ],
  };
}
