import type { TimeRange } from '../epoch/series';
import { MAX_STEP_MS, ROLLOVER_MS, utcAt } from '../gnss/receiver-clock';
import { DAY_MS, formatDate, formatTimeOfDay } from '../gnss/time';

/** In Unix time. Without dates, it counts from the midnight before the log's first fix. */
export interface Span extends TimeRange {
  isDated: boolean;
}

export function describeSpan(span: Span | null): string {
  if (span === null) return 'no known time';
  const [from, to] = [span.fromMs, span.toMs].map((atMs) => {
    const { utcDay, timeOfDayMs } = utcAt(atMs, span.isDated);
    const time = formatTimeOfDay(timeOfDayMs).slice(0, 8);
    return utcDay === null ? time : `${formatDate(utcDay)} ${time}`;
  });
  return `${from} to ${to} UTC${span.isDated ? '' : ' (no date)'}`;
}

interface Alignment {
  /** Added to the reference's times, it gives the input's. */
  shiftMs: number;
  notes: string[];
}

/** Null when the two share no time. */
export function alignmentOf(input: Span, reference: Span): Alignment | null {
  const overlapAt = (shiftMs: number): number =>
    Math.min(input.toMs, reference.toMs + shiftMs) -
    Math.max(input.fromMs, reference.fromMs + shiftMs);

  if (input.isDated && reference.isDated) {
    const rollovers = Math.round((input.fromMs - reference.fromMs) / ROLLOVER_MS);
    const shiftMs = rollovers * ROLLOVER_MS;
    if (overlapAt(shiftMs) < 0) return null;
    const note = `The logs' dates differ by ${Math.abs(rollovers)} × 1,024 weeks, a GPS week rollover. They were paired without it.`;
    return { shiftMs, notes: rollovers === 0 ? [] : [note] };
  }

  // Every whole number of days that makes them meet, from the reference's first day on.
  const shiftsMs: number[] = [];
  const latestMs = Math.floor((input.toMs - reference.fromMs) / DAY_MS) * DAY_MS;
  for (let shiftMs = latestMs; overlapAt(shiftMs) >= 0; shiftMs -= DAY_MS) shiftsMs.push(shiftMs);
  const [shiftMs, nextBestMs] = shiftsMs.sort((a, b) => overlapAt(b) - overlapAt(a));
  if (shiftMs === undefined) return null;
  const notes = ['A log has no dates, so the two were paired by time of day.'];
  if (nextBestMs !== undefined && overlapAt(nextBestMs) >= overlapAt(shiftMs) - MAX_STEP_MS)
    notes.push('They fit equally well on several days. Check that the right day was paired.');
  return { shiftMs, notes };
}
