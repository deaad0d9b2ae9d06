import { counted } from '../../base/format';
import { formatPercent, formatSeconds } from '../format';
import { baselineNameOf, type Subject } from '../subject';
import type { Figure } from '../sample';
import { beyond } from '../tables/cells';
import {
  axisOf,
  chartOf,
  coloursOf,
  emptyChart,
  markSizePx,
  ruleOf,
  type Frame,
  type Option,
  type Series,
} from '../../charts/parts';
import { shareAxis, timeScale, type TimeScale } from './scale';

export const CUMULATIVE_TITLE = 'Cumulative distribution';

/** The share of all valid trials that had a fix by each time. With failures it stays below 1. */
export function sharesFixed(sample: readonly Figure[]): { ms: number; share: number }[] {
  return sample.flatMap(({ ms, censored }, index) => {
    const next = sample[index + 1];
    const isTied = next?.ms === ms && !next.censored;
    return censored || isTied ? [] : { ms, share: (index + 1) / sample.length };
  });
}

function curveOf(
  frame: Frame,
  scale: TimeScale,
  { sample, summary }: Subject,
  side: 'own' | 'baseline',
  title: string,
): Series[] {
  const color = coloursOf(frame)[side];

  const steps = sharesFixed(sample);
  const reached = steps.at(-1)?.share ?? 0;
  const { failures, timeoutMs } = summary;
  // Nothing is known past the time-out.
  const knownToMs = failures > 0 ? Math.min(timeoutMs, scale.endMs) : scale.endMs;
  const corners = [
    [scale.range.min, 0],
    ...steps.map(({ ms, share }) => [ms, share]),
    [Math.max(knownToMs, scale.range.min), reached],
  ];
  return [
    {
      type: 'line',
      name: `${title} (${sample.length})`,
      step: 'end',
      symbol: 'none',
      color,
      lineStyle: { width: 2, type: side === 'own' ? 'solid' : [4, 2] },
      data: corners,
      silent: true,
    },
    {
      // Unseen: these only carry the tooltips.
      type: 'scatter',
      symbolSize: markSizePx(frame, 0) * 2,
      itemStyle: { color: 'transparent' },
      data: steps.map(({ ms, share }) => ({
        value: [ms, share],
        name: `${title}: ${formatPercent(share)} have a fix within ${formatSeconds(ms)}`,
      })),
    },
    {
      type: 'scatter',
      symbol: 'triangle',
      symbolSize: frame.fontPx * (side === 'own' ? 0.8 : 1.1),
      itemStyle: { color: side === 'own' ? color : frame.surface, borderColor: color, opacity: 1 },
      data:
        failures === 0
          ? []
          : [
              {
                value: [scale.censoredAtMs, reached],
                name: `${title}: ${counted(failures, 'failure')}, ${beyond(timeoutMs)}`,
              },
            ],
    },
  ];
}

export function cumulativeChart(frame: Frame, subject: Subject, baseline: Subject | null): Option {
  if (subject.sample.length === 0) return emptyChart(frame, CUMULATIVE_TITLE, 'No valid trial yet');
  const overlaid = baseline !== null && baseline.sample.length > 0 ? [baseline] : [];
  const figures = [subject, ...overlaid].flatMap(({ sample }) => sample);
  const scale = timeScale(figures, 'fitted');
  const { min, max } = scale.range;
  return {
    ...chartOf(
      frame,
      CUMULATIVE_TITLE,
      [
        ...overlaid.flatMap((other) =>
          curveOf(frame, scale, other, 'baseline', baselineNameOf(subject, other)),
        ),
        ...curveOf(frame, scale, subject, 'own', overlaid.length > 0 ? 'Candidate' : 'Trials'),
        ruleOf(
          '95%',
          [
            [min, 0.95],
            [max, 0.95],
          ],
          frame.muted,
          'dotted',
        ),
      ],
      { left: 4.4 },
    ),
    xAxis: {
      ...scale.range,
      ...axisOf(frame, { name: 'TTFF', label: scale.label, keepsLast: true }),
    },
    yAxis: shareAxis(frame),
  };
}
