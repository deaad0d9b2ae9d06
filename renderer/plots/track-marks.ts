import { isAtLeast2d } from '../../shared/epoch/epoch';
import type { Track, TrackPoint } from '../../shared/ipc/views';
import type { ChartLook } from '../charts/look';
import type { Area } from './area';
import type { PlanePoint } from './plane';
import type { Mark, Marker } from './plot';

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

export const startMarker = ({ text, fontPx }: ChartLook): Marker => ({
  name: 'Start',
  shape: 'square',
  sizePx: fontPx * 0.65,
  fill: text,
});

/** The newest position: hollow once it is no longer current. */
export const latestMarker = (isStale: boolean, look: ChartLook): Marker => ({
  name: isStale ? 'Last' : 'Now',
  shape: 'circle',
  sizePx: look.fontPx * 0.85,
  fill: isStale ? look.surface : look.series[1],
  border: { color: look.text, widthPx: 1.2 },
});

export const roughMarker = ({ warning, fontPx }: ChartLook): Marker => ({
  name: 'Coarse, degraded',
  // prettier-ignore
  shape: [[50, 0], [100, 100], [0, 100]],
  sizePx: fontPx * 0.6,
  fill: warning,
});

export const isRough = ({ source }: PlacedPoint): boolean => !isAtLeast2d(source);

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
export function trackMarks(
  area: Area,
  points: readonly PlacedPoint[],
  { breaksAtMs, isThinned }: Track,
  look: ChartLook,
  { color = look.accent, widthPx = look.fontPx / 7 } = {},
): Mark[] {
  const metresPerPx = (area.x.max - area.x.min) / area.box.width;
  const runs = runsOf(points, breaksAtMs);
  const dots = runs.filter((run) => isThinned || run.length === 1).flat();
  const rough = points.filter(isRough).map(({ at }) => at);
  return [
    ...(isThinned ? [] : runs).map((run) =>
      area.line(spaced(run, metresPerPx), { color, widthPx }),
    ),
    area.symbols(dots, { shape: 'circle', sizePx: widthPx + 2.5, fill: color }),
    area.symbols(rough, roughMarker(look)),
  ];
}
