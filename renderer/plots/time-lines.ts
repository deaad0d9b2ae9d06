import { thinned, type Sample, type TimeRange } from '../../shared/epoch/series';
import { loneSamples, within } from '../history/series';
import type { Area } from './area';
import type { Mark, PlotBox, Stroke, Tooltips } from './plot';

/** A stretch keeps its lowest and its highest value, so this leaves a line no more points than pixels. */
const PX_PER_STRETCH = 2;

const LONE_DOT_PX = 4;

export function samplesShown(
  samples: readonly Sample[],
  range: TimeRange,
  box: PlotBox,
  stretchPx = PX_PER_STRETCH,
): Sample[] {
  return thinned(within(samples, range), ((range.toMs - range.fromMs) / box.width) * stretchPx);
}

/** A line, and dots for the values that have no neighbour to be joined to. */
export function timeLine(area: Area, samples: readonly Sample[], stroke: Stroke): Mark[] {
  const { color: fill, opacity } = stroke;
  return [
    area.line(samples, stroke),
    area.symbols(loneSamples(samples), { shape: 'circle', sizePx: LONE_DOT_PX, fill, opacity }),
  ];
}

/** A cursor that snaps to the nearest sample that is drawn, and lists the values of that moment. */
export function timeCursor(
  box: PlotBox,
  { fromMs, toMs }: TimeRange,
  drawn: readonly (readonly Sample[])[],
  linesAt: (atMs: number) => string[],
): Tooltips {
  return {
    reachPx: [box.width, box.height / 2],
    hasCursorLine: true,
    spots() {
      const samples = drawn
        .flat()
        .filter(([atMs, value]) => value !== null && atMs >= fromMs && atMs <= toMs);
      return [...new Set(samples.map(([atMs]) => atMs))]
        .sort((a, b) => a - b)
        .map((atMs) => ({
          key: atMs,
          at: [
            box.left + (box.width * (atMs - fromMs)) / (toMs - fromMs),
            box.top + box.height / 2,
          ],
          text: () => linesAt(atMs).join('\n'),
        }));
    },
  };
}
