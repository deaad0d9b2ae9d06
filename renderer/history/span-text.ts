import { formatDuration } from '../../shared/base/format';
import type { TimeRange } from '../../shared/epoch/series';
import type { Overview } from '../../shared/ipc/views';

export const SPAN_NAMES = { recent: 'Recent', whole: 'Whole session' } as const;

export type SpanChoice = keyof typeof SPAN_NAMES;

/** Such as `Recent, 0:01:00 to 0:31:00`. Without an overview, the recent epochs are shown. */
export function describeSpan(overview: Overview | null, { fromMs, toMs }: TimeRange): string {
  const fractionRead = overview?.fractionRead ?? 1;
  const name =
    fractionRead < 1
      ? `First ${Math.floor(fractionRead * 100)}% of the session`
      : SPAN_NAMES[overview === null ? 'recent' : 'whole'];
  return `${name}, ${formatDuration(fromMs)} to ${formatDuration(toMs)}`;
}
