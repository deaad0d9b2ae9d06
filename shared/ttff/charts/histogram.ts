import { roundStep } from '../../base/round-step';
import { counted } from '../../base/format';
import type { Subject } from '../subject';
import type { Figure } from '../sample';
import { beyond } from '../tables/cells';
import {
  axisOf,
  chartOf,
  coloursOf,
  emptyChart,
  textStyleOf,
  type Frame,
  type Option,
} from '../../charts/parts';
import { extentOf } from './scale';

export const HISTOGRAM_TITLE = 'Histogram';

const MIN_BIN_MS = 100;
const MAX_BINS = 30;

export interface Bin {
  /** Included; `toMs` is not. */
  fromMs: number;
  toMs: number;
  count: number;
}

/** Of the fixes only: a failure belongs to no bin. */
export function binsOf(sample: readonly Figure[]): Bin[] {
  const values = sample.filter(({ censored }) => !censored).map(({ ms }) => ms);
  const extent = extentOf(values);
  if (extent === null) return [];
  const wanted = Math.min(MAX_BINS, 2 * Math.sqrt(values.length));
  const widthMs = roundStep(Math.max((extent.most - extent.least) / wanted, MIN_BIN_MS));
  const indexOf = (ms: number): number => Math.floor(ms / widthMs);
  const firstIndex = indexOf(extent.least);
  return Array.from({ length: indexOf(extent.most) - firstIndex + 1 }, (_, offset) => {
    const index = firstIndex + offset;
    const count = values.filter((ms) => indexOf(ms) === index).length;
    return { fromMs: index * widthMs, toMs: (index + 1) * widthMs, count };
  });
}

export function histogramChart(frame: Frame, { sample, summary }: Subject): Option {
  if (sample.length === 0) return emptyChart(frame, HISTOGRAM_TITLE, 'No valid trial yet');
  const bars = binsOf(sample).map(({ fromMs, toMs, count }) => {
    const label = `${fromMs / 1000}–${toMs / 1000}`;
    return { label, name: `${label} s: ${counted(count, 'trial')}`, value: count };
  });
  const failures = {
    name: `${beyond(summary.timeoutMs)}: ${counted(summary.failures, 'failure')}`,
    value: summary.failures,
    itemStyle: { color: frame.error },
    // On the bar, because a crowded axis leaves labels out.
    label: {
      ...textStyleOf(frame),
      color: frame.text,
      show: true,
      position: 'top' as const,
      formatter: beyond(summary.timeoutMs),
    },
  };
  const hasFailures = summary.failures > 0;
  const gap = hasFailures && bars.length > 0 ? [null] : [];
  const data = [
    ...bars.map(({ name, value }) => ({ name, value })),
    ...gap,
    ...(hasFailures ? [failures] : []),
  ];
  return {
    ...chartOf(
      frame,
      HISTOGRAM_TITLE,
      [
        {
          type: 'bar',
          name: 'Trials',
          data,
          color: coloursOf(frame).own,
          barCategoryGap: '8%',
          barMaxWidth: frame.fontPx * 6,
        },
      ],
      { left: 3.2 },
    ),
    xAxis: {
      type: 'category',
      data: data.map((_, index) => bars[index]?.label ?? ''),
      ...axisOf(frame, { name: 'TTFF (s)', hasGrid: false }),
    },
    yAxis: { type: 'value', minInterval: 1, splitNumber: 4, ...axisOf(frame, {}) },
  };
}
