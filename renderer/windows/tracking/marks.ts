import type { Satellite, System } from '../../../shared/epoch/epoch';
import { satelliteName } from '../../../shared/epoch/satellite-ids';
import type { ChartFrame, ChartLook } from '../../charts/look';
import { UNKNOWN } from '../../../shared/base/format';
import {
  letterOf,
  otherBandsOf,
  rankOf,
  STATUS_NAMES,
  statusOf,
  type SatelliteStatus,
} from '../../history/satellites';
import { steppedAxis, type Axis } from '../../plots/axes';
import { LEGEND_ROW_EM } from '../../plots/painter';
import type { Legend, LegendEntry, Pixel, Shape, Spot, SymbolStyle } from '../../plots/plot';

// A constellation has a colour, a shape and a letter. A satellite's status is in its fill.

interface SystemShape {
  name: string;
  shape: Shape;
  /** Evens out the room inside the shapes. */
  scale: number;
  /** The diameter of a circle through the scaled shape's corners. */
  span: number;
}

// prettier-ignore
export const SHAPES: Readonly<Record<System, SystemShape>> = {
  GPS: { name: 'Circle', scale: 1, span: 1, shape: 'circle' },
  SBAS: { name: 'Diamond', scale: 1.35, span: 1.35, shape: [[50, 0], [100, 50], [50, 100], [0, 50]] },
  GLONASS: { name: 'Square', scale: 0.9, span: 1.27, shape: 'square' },
  Galileo: { name: 'Pentagon', scale: 1.1, span: 1.3, shape: [[50, 0], [100, 38], [81, 100], [19, 100], [0, 38]] },
  BeiDou: { name: 'Hexagon', scale: 1.05, span: 1.17, shape: [[25, 0], [75, 0], [100, 50], [75, 100], [25, 100], [0, 50]] },
  QZSS: { name: 'Shield', scale: 1.1, span: 1.3, shape: [[19, 0], [81, 0], [100, 62], [50, 100], [0, 62]] },
  NavIC: { name: 'Trapezium', scale: 1.05, span: 1.48, shape: [[25, 0], [75, 0], [100, 100], [0, 100]] },
};

const LEGEND_ENTRY_EM = 7.6;

export const STATUS_KEY = 'Filled: used. Hollow: tracked. Dashed: searching.';

export function colorOf(system: System, look: ChartLook): string {
  return look.series[rankOf(system)] ?? look.accent;
}

export function markStyleOf(
  status: SatelliteStatus,
  color: string,
  look: ChartLook,
): Pick<SymbolStyle, 'fill' | 'border'> {
  if (status === 'used') return { fill: color, border: { color, widthPx: 1 } };
  const dashed = { color: look.muted, widthPx: 1, dashPx: [2, 2] };
  return { fill: look.surface, border: status === 'tracked' ? { color, widthPx: 1.5 } : dashed };
}

export function symbolOf(satellite: Satellite, sizePx: number, look: ChartLook): SymbolStyle {
  const { shape, scale } = SHAPES[satellite.system];
  const color = colorOf(satellite.system, look);
  return { shape, sizePx: sizePx * scale, ...markStyleOf(statusOf(satellite), color, look) };
}

/** At the foot of the plot, in as many rows as its entries may need. */
export function systemLegend(
  systems: readonly System[],
  frame: ChartFrame,
  more: readonly LegendEntry[] = [],
): Legend {
  const { fontPx, widthPx, heightPx } = frame;
  const entries = [
    ...systems.map((system) => ({
      name: `${system} (${letterOf(system)})`,
      shape: SHAPES[system].shape,
      fill: colorOf(system, frame),
    })),
    ...more,
  ];
  const width = widthPx - fontPx;
  const rowCount = Math.ceil(
    entries.length / Math.max(Math.floor(width / (LEGEND_ENTRY_EM * fontPx)), 1),
  );
  const top = heightPx - (0.3 + rowCount * LEGEND_ROW_EM) * fontPx;
  return { kind: 'legend', entries, box: { left: fontPx * 0.7, top, width } };
}

export const spotsOf = (placed: readonly { satellite: Satellite; at: Pixel }[]): Spot[] =>
  placed.map(({ satellite, at }, key) => ({ key, at, text: () => describeSatellite(satellite) }));

export function formatDegrees(angleDeg: number | null): string {
  return angleDeg === null ? UNKNOWN : `${Number(angleDeg.toFixed(1))}°`.replace('-', '−');
}

export function formatCn0(cn0DbHz: number | null): string {
  return cn0DbHz === null ? UNKNOWN : `${cn0DbHz.toFixed(1)} dB-Hz`;
}

function describeSatellite(satellite: Satellite): string {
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

export function cn0Axis(valuesDbHz: readonly (number | null)[]): Axis {
  const lowest = valuesDbHz.reduce<number>((least, value) => Math.min(least, value ?? least), 30);
  return steppedAxis(Math.floor(lowest / 10) * 10, cn0CeilingOf(valuesDbHz), 10);
}
