import type { LineSeriesOption } from 'echarts';
import type { TimeRange } from '../../shared/epoch/series';
import type { UtcAnchor } from '../../shared/epoch/utc-anchors';
import type { OverviewMark } from '../../shared/ipc/views';
import type { ChartFrame } from './look';

const NOTE_EM = 12;

/** What is shown along the time axis, besides the values. */
export interface TimeLine {
  range: TimeRange;
  anchors: readonly UtcAnchor[];
  marks: readonly OverviewMark[];
  /** Where a replay is in the whole session. */
  positionMs: number | null;
}

export function markLineOf(
  { marks, positionMs }: TimeLine,
  isNamed: boolean,
  frame: ChartFrame,
): LineSeriesOption['markLine'] {
  if (marks.length === 0 && positionMs === null) return undefined;
  const markers = marks.filter(({ kind }) => kind === 'marker');
  return {
    silent: true,
    symbol: 'none',
    lineStyle: { color: frame.muted, type: 'dotted', width: 1 },
    label: { show: false },
    data: [
      ...marks
        .filter(({ kind }) => kind === 'reset' || kind === 'gap')
        .map(({ atMs }) => ({ xAxis: atMs })),
      ...markers.map(({ atMs, text }) => ({
        xAxis: atMs,
        lineStyle: { color: frame.ok, type: 'dashed' as const },
        label: {
          show: isNamed,
          // A function, so that braces in a note are not read as a template.
          formatter: () => text,
          position: 'insideEndTop' as const,
          rotate: 0,
          align: 'left' as const,
          verticalAlign: 'top' as const,
          offset: [9, frame.fontPx * 0.7],
          color: frame.ok,
          textBorderColor: frame.surface,
          textBorderWidth: 3,
          fontSize: frame.fontPx,
          width: frame.fontPx * NOTE_EM,
          overflow: 'truncate' as const,
        },
      })),
      ...(positionMs === null
        ? []
        : [
            {
              xAxis: positionMs,
              lineStyle: { color: frame.series[1], type: 'solid' as const, width: 2 },
            },
          ]),
    ],
  };
}
