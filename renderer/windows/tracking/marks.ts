import type { LegendComponentOption } from 'echarts';
import type { Satellite, System } from '../../../shared/epoch/epoch';
import { satelliteName } from '../../../shared/epoch/satellite-ids';
import type { ChartLook } from '../../charts/look';
import { UNKNOWN } from '../../../shared/base/format';
import {
  letterOf,
  otherBandsOf,
  rankOf,
  STATUS_NAMES,
  statusOf,
  type SatelliteStatus,
} from '../../history/satellites';

// A constellation has a colour, a shape and a letter. A satellite's status is in its fill.

interface Shape {
  name: string;
  symbol: string;
  /** Evens out the room inside the shapes. */
  scale: number;
  /** The diameter of a circle through the scaled shape's corners. */
  span: number;
}

export const SHAPES: Readonly<Record<System, Shape>> = {
  GPS: { name: 'Circle', symbol: 'circle', scale: 1, span: 1 },
  SBAS: { name: 'Diamond', symbol: 'diamond', scale: 1.35, span: 1.35 },
  GLONASS: { name: 'Square', symbol: 'rect', scale: 0.9, span: 1.27 },
  Galileo: {
    name: 'Pentagon',
    symbol: 'path://M50 0L100 38L81 100H19L0 38Z',
    scale: 1.1,
    span: 1.3,
  },
  BeiDou: {
    name: 'Hexagon',
    symbol: 'path://M25 0H75L100 50L75 100H25L0 50Z',
    scale: 1.05,
    span: 1.17,
  },
  QZSS: { name: 'Shield', symbol: 'path://M19 0H81L100 62L50 100L0 62Z', scale: 1.1, span: 1.3 },
  NavIC: { name: 'Trapezium', symbol: 'path://M25 0H75L100 100H0Z', scale: 1.05, span: 1.48 },
};

export const STATUS_KEY = 'Filled: used. Hollow: tracked. Dashed: searching.';

export function colorOf(system: System, look: ChartLook): string {
  return look.series[rankOf(system)] ?? look.accent;
}

interface MarkStyle {
  color: string;
  borderColor: string;
  borderWidth: number;
  borderType: 'solid' | number[];
  opacity: number;
}

export function markStyleOf(status: SatelliteStatus, color: string, look: ChartLook): MarkStyle {
  return {
    color: status === 'used' ? color : look.surface,
    borderColor: status === 'searching' ? look.muted : color,
    borderWidth: status === 'tracked' ? 1.5 : 1,
    borderType: status === 'searching' ? [2, 2] : 'solid',
    opacity: 1,
  };
}

export const legendNameOf = (system: System): string => `${system} (${letterOf(system)})`;

export function systemLegend(systems: readonly System[], look: ChartLook): LegendComponentOption {
  return {
    selectedMode: false,
    padding: 0,
    data: systems.map((system) => ({
      name: legendNameOf(system),
      icon: SHAPES[system].symbol,
      itemStyle: { color: colorOf(system, look), opacity: 1 },
    })),
  };
}

export function formatDegrees(angleDeg: number | null): string {
  return angleDeg === null ? UNKNOWN : `${Number(angleDeg.toFixed(1))}°`.replace('-', '−');
}

export function formatCn0(cn0DbHz: number | null): string {
  return cn0DbHz === null ? UNKNOWN : `${cn0DbHz.toFixed(1)} dB-Hz`;
}

export function describeSatellite(satellite: Satellite | undefined): string {
  if (satellite === undefined) return '';
  return [
    `${satelliteName(satellite)} (${satellite.system}): ${STATUS_NAMES[statusOf(satellite)]}`,
    `C/N0: ${formatCn0(satellite.cn0DbHz)}`,
    ...otherBandsOf(satellite).map(([band, cn0DbHz]) => `${band}: ${formatCn0(cn0DbHz)}`),
    `Elevation: ${formatDegrees(satellite.elevationDeg)}`,
    `Azimuth: ${formatDegrees(satellite.azimuthDeg)}`,
  ].join('\n');
}

/** The axis always reaches 50 dB-Hz, so that a weak sky looks weak. */
export function cn0CeilingOf(valuesDbHz: Iterable<number | null>): number {
  let highest = 50;
  for (const value of valuesDbHz) highest = Math.max(highest, value ?? 0);
  return Math.ceil(highest / 10) * 10;
}
