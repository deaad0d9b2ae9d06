import { isAtLeast2d } from '../../shared/epoch/epoch';
import type { Track, TrackPoint } from '../../shared/ipc/views';
import type { ChartSeries } from './echarts';
import type { ChartLook } from './look';
import type { PlanePoint } from './plane';

export interface PlacedPoint {
  source: TrackPoint;
  at: PlanePoint;
}

/** The runs of satellite fixes that no break, and no rougher position, interrupts. */
export function runsOf(
  points: readonly PlacedPoint[],
  breaksAtMs: readonly number[],
): PlanePoint[][] {
  const runs: PlanePoint[][] = [[]];
  let nextBreak = 0;
  for (const { source, at } of points) {
    const breakBefore = nextBreak;
    while ((breaksAtMs[nextBreak] ?? Infinity) < source.atMs) nextBreak++;
    if (nextBreak > breakBefore || !isAtLeast2d(source)) runs.push([]);
    if (isAtLeast2d(source)) runs.at(-1)?.push(at);
  }
  return runs.filter((run) => run.length > 0);
}

export function startMarker(at: PlanePoint | undefined, look: ChartLook): ChartSeries {
  return {
    type: 'scatter',
    name: 'Start',
    data: at === undefined ? [] : [at],
    symbol: 'rect',
    symbolSize: look.fontPx * 0.65,
    color: look.text,
    silent: true,
  };
}

/** The newest position: hollow once it is no longer current. */
export function latestMarker(
  at: PlanePoint | undefined,
  isStale: boolean,
  look: ChartLook,
): ChartSeries {
  return {
    type: 'scatter',
    name: isStale ? 'Last' : 'Now',
    data: at === undefined ? [] : [at],
    symbolSize: look.fontPx * 0.85,
    itemStyle: {
      color: isStale ? look.surface : look.series[1],
      borderColor: look.text,
      borderWidth: 1.2,
      opacity: 1,
    },
    silent: true,
    z: 5,
  };
}

/** Without the points that lie within `minStepM` of the one before. Both ends stay. */
export function spaced(run: readonly PlanePoint[], minStepM: number): PlanePoint[] {
  let last: PlanePoint = [Infinity, Infinity];
  return run.filter((point, index) => {
    const stepM2 = (point[0] - last[0]) ** 2 + (point[1] - last[1]) ** 2;
    if (stepM2 < minStepM ** 2 && index < run.length - 1) return false;
    last = point;
    return true;
  });
}

/** A thinned track is left as dots: lines would cut corners that the receiver never cut. */
export function trackSeries(
  points: readonly PlacedPoint[],
  { breaksAtMs, isThinned }: Track,
  look: ChartLook,
  metresPerPx = 0,
): ChartSeries[] {
  const runs = runsOf(points, breaksAtMs);
  const rough = points.filter(({ source }) => !isAtLeast2d(source)).map(({ at }) => at);
  const dots = { type: 'scatter', silent: true, color: look.accent } as const;
  const series: ChartSeries[] = [
    {
      type: 'line',
      data: isThinned ? [] : runs.flatMap((run) => [...spaced(run, metresPerPx), [NaN, NaN]]),
      color: look.accent,
      lineStyle: { width: look.fontPx / 7, join: 'round' },
      symbol: 'none',
      silent: true,
    },
    {
      ...dots,
      data: runs.filter((run) => isThinned || run.length === 1).flat(),
      symbolSize: 4,
      large: true,
      progressive: 0,
    },
  ];
  if (rough.length === 0) return series;
  const symbolSize = look.fontPx * 0.6;
  const roughLook = { symbol: 'triangle', symbolSize, color: look.warning, large: true };
  return [...series, { ...dots, ...roughLook, name: 'Coarse, degraded', data: rough }];
}
