import type { MessageRates, Periods } from '../families/family';
import type { MessageCount } from '../ipc/views';

/** Long enough to hear GSV twice at its usual 5 s. */
const LISTENING_MS = 11_000;

/**
 * The periods that the receiver seems to be set to. It leaves out a message that is silent, until
 * `listenedMs` is long enough to call that off.
 */
export function heardPeriods(
  { ids }: MessageRates,
  counts: readonly MessageCount[],
  listenedMs: number,
): Periods {
  const periodMsOf = (id: string): number | null =>
    counts.find((own) => own.direction === 'out' && own.id === id)?.periodMs ?? null;
  const heardFixMs = Math.min(1000, ...['GGA', 'RMC'].flatMap((id) => periodMsOf(id) ?? []));
  const fixPeriodMs = 1000 / Math.round(1000 / heardFixMs);
  return Object.fromEntries(
    ids.flatMap((id) => {
      const periodMs = periodMsOf(id);
      if (periodMs === null) return listenedMs < LISTENING_MS ? [] : [[id, 0]];
      return [[id, Math.max(1, Math.round(periodMs / fixPeriodMs))]];
    }),
  );
}
