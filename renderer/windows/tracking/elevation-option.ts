import type { Satellite } from '../../../shared/epoch/epoch';
import { satelliteName } from '../../../shared/epoch/satellite-ids';
import { plotBoxOf } from '../../charts/axes';
import type { ChartOption, ChartSeries } from '../../charts/echarts';
import type { ChartFrame } from '../../charts/look';
import { statusOf, systemsOf } from '../../history/satellites';
import { skyPointOf, type SatelliteRecord } from '../../history/sky-history';
import {
  cn0CeilingOf,
  colorOf,
  describeSatellite,
  legendNameOf,
  markStyleOf,
  SHAPES,
  systemLegend,
} from './marks';

/** `[elevationDeg, cn0DbHz]` */
type Level = [number, number];

const BAND_DEG = 10;

export function hasLevel(satellite: Satellite): boolean {
  return satellite.cn0DbHz !== null && skyPointOf(satellite) !== null;
}

function levelsOf({ signals }: SatelliteRecord): Level[] {
  return [...signals].map(([degree, { sumDbHz, count }]) => [Math.max(degree, 0), sumDbHz / count]);
}

/** The antenna's pattern, roughly. Each satellite counts once for each degree, however long it stayed there. */
export function meanByBand(levels: readonly Level[]): Level[] {
  return Array.from({ length: 90 / BAND_DEG }, (_, band) =>
    levels.filter(([degree]) => Math.floor(Math.min(degree, 89) / BAND_DEG) === band),
  )
    .filter((inBand) => inBand.length > 0)
    .map((inBand) => {
      const mean = (part: 0 | 1): number =>
        inBand.reduce((sum, level) => sum + level[part], 0) / inBand.length;
      return [mean(0), mean(1)];
    });
}

export function elevationOption(
  satellites: readonly Satellite[],
  records: readonly SatelliteRecord[],
  frame: ChartFrame,
): ChartOption {
  const { fontPx } = frame;
  const now = satellites.filter(hasLevel);
  const systems = systemsOf([...now, ...records]);
  const levels = records.flatMap(levelsOf);
  const values = [
    ...levels.map(([, cn0DbHz]) => cn0DbHz),
    ...now.map(({ cn0DbHz }) => cn0DbHz ?? 0),
  ];
  const lowest = values.reduce((least, value) => Math.min(least, value), 30);
  const bare = {
    type: 'value',
    interval: 10,
    axisLine: { show: false },
    axisTick: { show: false },
  } as const;
  const earlier = systems.map((system): ChartSeries => ({
    type: 'scatter',
    name: legendNameOf(system),
    data: records.filter((record) => record.system === system).flatMap(levelsOf),
    symbol: SHAPES[system].symbol,
    symbolSize: fontPx * 0.45,
    itemStyle: { color: colorOf(system, frame), opacity: 0.45 },
    large: true,
    // ECharts throws as it paints an empty series in its quick way.
    largeThreshold: 1,
    progressive: 0,
    silent: true,
  }));
  return {
    title: { text: 'C/N0 in dB-Hz against elevation', left: fontPx * 0.7, top: fontPx * 0.75 },
    legend: { ...systemLegend(systems, frame), bottom: fontPx * 0.4, itemGap: fontPx * 0.6 },
    grid: {
      ...plotBoxOf(frame, { left: 2.6, right: 1.6, top: 3, bottom: 3.8 }),
      outerBoundsMode: 'none',
    },
    xAxis: { ...bare, min: 0, max: 90, axisLabel: { formatter: '{value}°', hideOverlap: true } },
    yAxis: { ...bare, min: Math.floor(lowest / 10) * 10, max: cn0CeilingOf(values) },
    tooltip: { formatter: (params) => describeSatellite(now[[params].flat()[0]?.dataIndex ?? -1]) },
    series: [
      ...earlier,
      {
        type: 'line',
        data: meanByBand(levels),
        symbol: 'none',
        lineStyle: { color: frame.muted, width: 1.5 },
        silent: true,
      },
      {
        type: 'scatter',
        z: 4,
        emphasis: { disabled: true },
        label: {
          show: true,
          position: 'top',
          distance: 2,
          color: frame.text,
          fontSize: fontPx * 0.9,
        },
        labelLayout: { hideOverlap: true },
        data: now.map((satellite) => ({
          value: [Math.max(satellite.elevationDeg ?? 0, 0), satellite.cn0DbHz ?? 0],
          symbol: SHAPES[satellite.system].symbol,
          symbolSize: fontPx * 0.85 * SHAPES[satellite.system].scale,
          itemStyle: markStyleOf(statusOf(satellite), colorOf(satellite.system, frame), frame),
          label: { formatter: satelliteName(satellite) },
        })),
      },
    ],
  };
}
