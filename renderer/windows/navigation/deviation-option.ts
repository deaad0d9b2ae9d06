import type { ChartSeries } from '../../charts/echarts';
import type { ChartLook } from '../../charts/look';
import type { Deviation } from './deviation';

const RING_SEGMENTS = 90;
/** Squares are far quicker to paint. */
const MANY_POINTS = 1000;
/** ECharts paints smaller ones by a short cut that leaves them out of a PNG. */
const MIN_SAVED_SYMBOL_PX = 4;

/** Named at its end, which is at `labelTurn` of a turn from north. */
function ring(name: string, radiusM: number, labelTurn: number, look: ChartLook): ChartSeries[] {
  const data = Array.from({ length: RING_SEGMENTS + 1 }, (_, step) => {
    const angle = 2 * Math.PI * (labelTurn + step / RING_SEGMENTS);
    return [radiusM * Math.sin(angle), radiusM * Math.cos(angle)];
  });
  const label = {
    show: true,
    formatter: name,
    position: labelTurn < 0.5 ? 'right' : 'left',
    distance: 2,
    color: look.text,
    fontSize: look.fontPx,
    textBorderColor: look.surface,
    textBorderWidth: 3,
  } as const;
  const lineStyle = { width: 1, type: labelTurn < 0.5 ? 'dashed' : 'solid' } as const;
  return [
    { type: 'line', data, symbol: 'none', color: look.text, lineStyle, silent: true },
    { type: 'scatter', data: data.slice(0, 1), symbolSize: 1, label, silent: true, z: 4 },
  ];
}

export function deviationSeries(deviation: Deviation, look: ChartLook): ChartSeries[] {
  return [
    {
      type: 'scatter',
      data: deviation.points,
      large: true,
      largeThreshold: 0,
      progressive: 0,
      symbol: deviation.points.length < MANY_POINTS ? 'circle' : 'rect',
      symbolSize: Math.max(look.fontPx * 0.35, MIN_SAVED_SYMBOL_PX),
      itemStyle: { color: look.accent, opacity: 0.65 },
      silent: true,
    },
    ...ring('CEP50', deviation.horizontalM.p50, 0.65, look),
    ...ring('CEP95', deviation.horizontalM.p95, 0.15, look),
  ];
}
