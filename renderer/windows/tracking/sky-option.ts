import type { Satellite } from '../../../shared/epoch/epoch';
import { satelliteName } from '../../../shared/epoch/satellite-ids';
import { RADIANS_PER_DEGREE } from '../../../shared/gnss/geodesy';
import type { ChartOption, ChartSeries } from '../../charts/echarts';
import type { ChartFrame } from '../../charts/look';
import { statusOf, systemsOf } from '../../history/satellites';
import { skyPointOf, type SkyHistory, type SkyPoint } from '../../history/sky-history';
import { colorOf, describeSatellite, markStyleOf, SHAPES } from './marks';
import { spreadInCircle, type Point } from './spread';

const COMPASS: Partial<Record<number, string>> = { 0: 'N', 90: 'E', 180: 'S', 270: 'W' };
const RIM_EM = 1.7;
/** For a mark's border, and some clear space around it. */
const MARK_MARGIN_PX = 2.5;
const DRAWING_ORDER = ['searching', 'tracked', 'used'] as const;

/** Distance from the zenith, then azimuth. A satellite below the horizon is drawn on it. */
const polarOf = ({ azimuthDeg, elevationDeg }: SkyPoint): number[] => [
  90 - Math.max(elevationDeg, 0),
  ((azimuthDeg % 360) + 360) % 360,
];

/** From the middle of the plot, with y downwards. */
function pixelsOf(point: SkyPoint, radiusPx: number): Point {
  const [fromZenithDeg = 0, azimuthDeg = 0] = polarOf(point);
  const distancePx = (radiusPx * fromZenithDeg) / 90;
  const angle = azimuthDeg * RADIANS_PER_DEGREE;
  return { x: distancePx * Math.sin(angle), y: -distancePx * Math.cos(angle) };
}

export function skyOption(
  satellites: readonly Satellite[],
  sky: SkyHistory,
  frame: ChartFrame,
): ChartOption {
  const { widthPx, heightPx, fontPx } = frame;
  const radiusPx = Math.max(Math.min(widthPx, heightPx) / 2 - RIM_EM * fontPx, 1);
  const markPx = Math.min(Math.max(radiusPx / 7, fontPx * 1.5), fontPx * 2.4);
  const known = satellites.flatMap((satellite) => {
    const point = skyPointOf(satellite);
    return point === null ? [] : [{ satellite, point, pixels: pixelsOf(point, radiusPx) }];
  });
  const spread = spreadInCircle(
    known.map(({ satellite, pixels }) => ({
      ...pixels,
      radiusPx: (markPx * SHAPES[satellite.system].span) / 2 + MARK_MARGIN_PX,
    })),
    radiusPx,
  );
  const placed = known.map(({ satellite, point, pixels }, index) => {
    const { x, y } = spread[index] ?? pixels;
    return { satellite, point, offsetPx: [x - pixels.x, y - pixels.y] };
  });
  // A layer each, so that a number does not show through the mark that covers it.
  const layers = DRAWING_ORDER.map((status) => ({
    status,
    members: placed.filter(({ satellite }) => statusOf(satellite) === status),
  }));

  const trails = systemsOf(satellites).map((system): ChartSeries => ({
    type: 'line',
    coordinateSystem: 'polar',
    data: placed
      .filter(({ satellite }) => satellite.system === system)
      .flatMap(({ satellite }) => [
        ...(sky.records.get(satelliteName(satellite))?.trail.map(polarOf) ?? []),
        [NaN, NaN],
      ]),
    symbol: 'none',
    lineStyle: { color: colorOf(system, frame), width: fontPx / 5, opacity: 0.5, cap: 'round' },
    silent: true,
  }));

  return {
    polar: { radius: radiusPx },
    angleAxis: {
      type: 'value',
      min: 0,
      max: 360,
      interval: 30,
      axisTick: { show: false },
      axisLabel: {
        margin: fontPx * 0.55,
        formatter: (azimuthDeg: number) => COMPASS[azimuthDeg] ?? '',
        color: frame.text,
      },
    },
    radiusAxis: {
      type: 'value',
      min: 0,
      max: 90,
      interval: 30,
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: {
        margin: 3,
        fontSize: fontPx * 0.9,
        showMinLabel: false,
        showMaxLabel: false,
        formatter: (fromZenithDeg: number) => `${90 - fromZenithDeg}°`,
      },
    },
    tooltip: {
      formatter(params) {
        const { seriesIndex = -1, dataIndex = -1 } = [params].flat()[0] ?? {};
        return describeSatellite(layers[seriesIndex]?.members[dataIndex]?.satellite);
      },
    },
    series: [
      ...layers.map(({ status, members }, layer): ChartSeries => ({
        type: 'scatter',
        coordinateSystem: 'polar',
        clip: false,
        z: 4 + layer,
        emphasis: { disabled: true },
        data: members.map(({ satellite: { system, prn }, point, offsetPx }) => ({
          value: polarOf(point),
          symbol: SHAPES[system].symbol,
          symbolOffset: offsetPx,
          symbolSize: markPx * SHAPES[system].scale,
          itemStyle: markStyleOf(status, colorOf(system, frame), frame),
          label: {
            show: true,
            formatter: String(prn),
            fontSize: markPx * (prn > 99 ? 0.46 : 0.58),
            fontWeight: 600,
            color: { used: frame.surface, tracked: frame.text, searching: frame.muted }[status],
          },
        })),
      })),
      ...trails,
    ],
  };
}
