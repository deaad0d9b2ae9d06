import type { OverviewMark } from '../../../shared/ipc/views';

/** The marks worth seeking to. Each has a shape of its own, so colour is not needed to tell them. */
export const MARK_LOOKS = [
  { kind: 'reset', symbol: '▼', name: 'reset', tone: 'text-accent' },
  { kind: 'likelyRestart', symbol: '▽', name: 'likely restart', tone: 'text-accent' },
  { kind: 'gap', symbol: '■', name: 'gap', tone: 'text-error' },
  { kind: 'fixLost', symbol: '✕', name: 'lost fix', tone: 'text-warning' },
  { kind: 'marker', symbol: '◆', name: 'marker', tone: 'text-ok' },
] as const;

export type SeekMark = OverviewMark & { look: (typeof MARK_LOOKS)[number] };

/** In time order. */
export function seekMarks(marks: readonly OverviewMark[]): SeekMark[] {
  return MARK_LOOKS.flatMap((look) =>
    marks.filter(({ kind }) => kind === look.kind).map((mark) => ({ ...mark, look })),
  ).sort((a, b) => a.atMs - b.atMs);
}
