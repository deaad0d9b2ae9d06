import type { TimeRange } from '../../shared/epoch/series';
import type { UtcAnchor } from '../../shared/epoch/utc-anchors';
import type { OverviewMark } from '../../shared/ipc/views';
import type { ChartFrame } from '../charts/look';
import type { Area } from './area';
import { textAt, type Mark } from './plot';

const MAX_NOTE_LENGTH = 24;

/** What is shown along the time axis, besides the values. */
export interface TimeLine {
  range: TimeRange;
  anchors: readonly UtcAnchor[];
  marks: readonly OverviewMark[];
  /** Where a replay is in the whole session. */
  positionMs: number | null;
}

const shortened = (note: string): string =>
  note.length > MAX_NOTE_LENGTH ? `${note.slice(0, MAX_NOTE_LENGTH - 1)}…` : note;

/** Restarts, gaps, the user's markers and the replay's position. */
export function timeMarks(
  area: Area,
  { range, marks, positionMs }: TimeLine,
  isNamed: boolean,
  { muted, ok, series, accent, fontPx }: ChartFrame,
): Mark[] {
  const isShown = (atMs: number): boolean => atMs >= range.fromMs && atMs <= range.toMs;
  const drawn = marks.flatMap(({ kind, atMs, text }): Mark[] => {
    if (!isShown(atMs)) return [];
    if (kind === 'reset' || kind === 'gap')
      return [area.upright(atMs, { color: muted, widthPx: 1, dashPx: [1, 1] })];
    if (kind !== 'marker') return [];
    const line = area.upright(atMs, { color: ok, widthPx: 1, dashPx: [4, 2] });
    if (!isNamed) return [line];
    // Towards the middle, so that the note of a marker that was just set is not cut off.
    const side = atMs > (range.fromMs + range.toMs) / 2 ? -1 : 1;
    const at = [area.xPx(atMs) + side * 4, area.box.top + fontPx * 0.8] as const;
    const align = side < 0 ? 'right' : 'left';
    return [
      line,
      textAt(at, shortened(text), { color: ok, align, hasRim: true, mayGiveWay: true }),
    ];
  });
  if (positionMs === null || !isShown(positionMs)) return drawn;
  return [...drawn, area.upright(positionMs, { color: series[1] ?? accent, widthPx: 2 })];
}
