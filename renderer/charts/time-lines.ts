import type { LineSeriesOption, TooltipComponentOption } from 'echarts';
import type { Sample } from '../../shared/epoch/series';
import { loneSamples } from '../history/series';
import type { ChartSeries } from './echarts';

/** A stretch keeps its lowest and its highest value, so this leaves a line no more points than pixels. */
export const PX_PER_STRETCH = 2;

const CURSOR_GAP_PX = 16;

/** A line, and dots for the values that have no neighbour to be joined to. */
export function timeLine(samples: Sample[], color: string, line: LineSeriesOption): ChartSeries[] {
  const series: ChartSeries[] = [
    {
      type: 'line',
      data: samples,
      color,
      symbol: 'none',
      silent: true,
      emphasis: { disabled: true },
      ...line,
    },
  ];
  const data = loneSamples(samples);
  if (data.length === 0) return series;
  const { xAxisIndex, yAxisIndex } = line;
  const itemStyle = { opacity: line.lineStyle?.opacity ?? 1 };
  return [
    ...series,
    {
      type: 'scatter',
      data,
      color,
      symbolSize: 4,
      silent: true,
      itemStyle,
      xAxisIndex,
      yAxisIndex,
    },
  ];
}

/** A cursor that snaps to the nearest sample, and lists the values of that moment. */
export function timeCursor(linesAt: (atMs: number) => string[]): TooltipComponentOption {
  return {
    trigger: 'axis',
    axisPointer: { axis: 'x', snap: true },
    // Beside the pointer, and never flipped up under the chart's buttons.
    position: ([x, y], _params, _element, _rect, { contentSize: [width], viewSize }) => [
      x + CURSOR_GAP_PX + width > viewSize[0] ? x - CURSOR_GAP_PX - width : x + CURSOR_GAP_PX,
      y,
    ],
    formatter(params) {
      const value = [params].flat()[0]?.value;
      const atMs: unknown = Array.isArray(value) ? value[0] : null;
      return typeof atMs === 'number' ? linesAt(atMs).join('\n') : '';
    },
  };
}
