import type { Satellite } from '../../../shared/epoch/epoch';
import { satelliteName } from '../../../shared/epoch/satellite-ids';
import type { ChartFrame } from '../../charts/look';
import { systemsOf } from '../../history/satellites';
import { skyPointOf, type SatelliteRecord } from '../../history/sky-history';
import { Area } from '../../plots/area';
import { plotBoxOf, steppedAxis } from '../../plots/axes';
import { symbolsAt, textAt, titleAt, type Plot } from '../../plots/plot';
import { cn0Axis, colorOf, SHAPES, spotsOf, symbolOf, systemLegend } from './marks';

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

export function elevationPlot(
  satellites: readonly Satellite[],
  records: readonly SatelliteRecord[],
  frame: ChartFrame,
): Plot {
  const { fontPx, heightPx } = frame;
  const now = satellites.filter(hasLevel);
  const systems = systemsOf([...now, ...records]);
  const levels = records.flatMap(levelsOf);
  const legend = systemLegend(systems, frame);
  const area = new Area(
    plotBoxOf(frame, {
      left: 2.6,
      right: 1.6,
      top: 3,
      bottom: 2.1 + (heightPx - legend.box.top) / fontPx,
    }),
    steppedAxis(0, 90, 10, (elevationDeg) => `${elevationDeg}°`),
    cn0Axis([...levels.map(([, cn0DbHz]) => cn0DbHz), ...now.map(({ cn0DbHz }) => cn0DbHz)]),
  );
  const earlier = records.map((record) =>
    area.symbols(levelsOf(record), {
      shape: SHAPES[record.system].shape,
      sizePx: fontPx * 0.45,
      fill: colorOf(record.system, frame),
      opacity: 0.45,
    }),
  );
  const placed = now.flatMap((satellite) => {
    const at = area.place([Math.max(satellite.elevationDeg ?? 0, 0), satellite.cn0DbHz]);
    return at === null ? [] : { satellite, at };
  });
  const nameStyle = { color: frame.text, sizePx: fontPx * 0.9, mayGiveWay: true };
  return {
    marks: [
      titleAt([fontPx * 0.7, fontPx * 1.25], 'C/N0 in dB-Hz against elevation', frame),
      legend,
      ...area.grid(frame),
      ...earlier,
      area.line(meanByBand(levels), { color: frame.muted, widthPx: 1.5 }),
      ...placed.map(({ satellite, at }) =>
        symbolsAt([at], symbolOf(satellite, fontPx * 0.85, frame)),
      ),
      ...placed.map(({ satellite, at: [x, y] }) =>
        textAt([x, y - fontPx * 1.05], satelliteName(satellite), nameStyle),
      ),
    ],
    tooltips: { spots: () => spotsOf(placed), reachPx: [fontPx, fontPx] },
  };
}
