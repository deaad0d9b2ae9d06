import type { Satellite } from '../../../shared/epoch/epoch';
import { satelliteName } from '../../../shared/epoch/satellite-ids';
import { RADIANS_PER_DEGREE } from '../../../shared/gnss/geodesy';
import type { ChartFrame } from '../../charts/look';
import { statusOf } from '../../history/satellites';
import { skyPointOf, type SkyHistory, type SkyPoint } from '../../history/sky-history';
import { symbolsAt, textAt, type Mark, type Pixel, type Plot } from '../../plots/plot';
import { colorOf, SHAPES, spotsOf, symbolOf } from './marks';
import { spreadInCircle, type Point } from './spread';

const COMPASS = ['N', 'E', 'S', 'W'];
const RING_ELEVATIONS_DEG = [30, 60];
const SPOKE_DEG = 30;
const RIM_EM = 1.7;
/** For a mark's border, and some clear space around it. */
const MARK_MARGIN_PX = 1.5;
const CROWD = 24;
const DRAWING_ORDER = ['searching', 'tracked', 'used'] as const;

/** From the middle of the plot, with y downwards. A satellite below the horizon is drawn on it. */
function offsetOf({ azimuthDeg, elevationDeg }: SkyPoint, radiusPx: number): Point {
  const distancePx = (radiusPx * (90 - Math.max(elevationDeg, 0))) / 90;
  const angle = azimuthDeg * RADIANS_PER_DEGREE;
  return { x: distancePx * Math.sin(angle), y: -distancePx * Math.cos(angle) };
}

const pixelOf = ({ x, y }: Point, { widthPx, heightPx }: ChartFrame): Pixel => [
  widthPx / 2 + x,
  heightPx / 2 + y,
];

function skyGrid(radiusPx: number, frame: ChartFrame): Mark[] {
  const { fontPx, gridLine } = frame;
  const at = (azimuthDeg: number, elevationDeg: number, outPx = 0): Pixel =>
    pixelOf(offsetOf({ azimuthDeg, elevationDeg }, radiusPx + outPx), frame);
  const ring = (elevationDeg: number, color: string): Mark =>
    symbolsAt([at(0, 90)], {
      shape: 'circle',
      sizePx: (2 * radiusPx * (90 - elevationDeg)) / 90,
      border: { color, widthPx: 1 },
    });
  const spokes = Array.from({ length: 180 / SPOKE_DEG }, (_, n) => n * SPOKE_DEG).flatMap(
    (azimuthDeg) => [at(azimuthDeg, 0), at(azimuthDeg + 180, 0), null],
  );
  return [
    { kind: 'line', points: spokes, color: gridLine, widthPx: 1 },
    ring(0, frame.axisLine),
    ...RING_ELEVATIONS_DEG.flatMap((elevationDeg) => {
      const [x, y] = at(0, elevationDeg);
      const style = { sizePx: fontPx * 0.9, align: 'right' } as const;
      return [ring(elevationDeg, gridLine), textAt([x - 3, y], `${elevationDeg}°`, style)];
    }),
    ...COMPASS.map((letter, n) => textAt(at(n * 90, 0, fontPx), letter, { color: frame.text })),
  ];
}

export function skyPlot(
  satellites: readonly Satellite[],
  sky: SkyHistory,
  frame: ChartFrame,
): Plot {
  const { widthPx, heightPx, fontPx } = frame;
  const radiusPx = Math.max(Math.min(widthPx, heightPx) / 2 - RIM_EM * fontPx, 1);
  const known = satellites.flatMap((satellite) => {
    const point = skyPointOf(satellite);
    return point === null ? [] : [{ satellite, offset: offsetOf(point, radiusPx) }];
  });
  // Smaller in a crowd, where large marks would push each other far from their places.
  const leastPx = fontPx * (known.length > CROWD ? 1.25 : 1.5);
  const markPx = Math.min(Math.max(radiusPx / 7, leastPx), fontPx * 2.4);
  const spread = spreadInCircle(
    known.map(({ satellite, offset }) => ({
      ...offset,
      radiusPx: (markPx * SHAPES[satellite.system].span) / 2 + MARK_MARGIN_PX,
    })),
    radiusPx,
  );
  const placed = known.map(({ satellite, offset }, index) => ({
    satellite,
    at: pixelOf(spread[index] ?? offset, frame),
    trulyAt: pixelOf(offset, frame),
  }));
  // A mark that had to make room stays tied to its true place.
  const points = placed.flatMap(({ at, trulyAt }) => [at, trulyAt, null]);
  const ties: Mark = { kind: 'line', points, color: frame.muted, widthPx: 1 };
  const trails = placed.map(({ satellite }): Mark => {
    const trail = sky.records.get(satelliteName(satellite))?.trail ?? [];
    const points = trail.map((point) => pixelOf(offsetOf(point, radiusPx), frame));
    const color = colorOf(satellite.system, frame);
    return { kind: 'line', points, color, widthPx: fontPx / 5, opacity: 0.5 };
  });
  const numbered = DRAWING_ORDER.flatMap((status) =>
    placed
      .filter(({ satellite }) => statusOf(satellite) === status)
      .flatMap(({ satellite, at }) => [
        symbolsAt([at], symbolOf(satellite, markPx, frame)),
        textAt(at, String(satellite.prn), {
          sizePx: markPx * (satellite.prn > 99 ? 0.46 : 0.58),
          weight: 600,
          color: { used: frame.surface, tracked: frame.text, searching: frame.muted }[status],
        }),
      ]),
  );
  return {
    marks: [...skyGrid(radiusPx, frame), ...trails, ties, ...numbered],
    tooltips: { spots: () => spotsOf(placed), reachPx: [markPx * 0.6, markPx * 0.6] },
  };
}
