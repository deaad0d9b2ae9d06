import type { Overview, OverviewMark } from '../../shared/ipc/views';

/** The overview's own markers are only those that the session had when it was read. */
export function withMarkers(
  overview: Overview | null,
  markers: readonly OverviewMark[] | null,
): OverviewMark[] {
  return [...(overview?.marks.filter(({ kind }) => kind !== 'marker') ?? []), ...(markers ?? [])];
}
