import { formatDuration, formatElapsed } from '../../shared/base/format';
import { anchorAt, anchoredRanges, type UtcAnchor } from '../../shared/epoch/utc-anchors';
import { utcAt } from '../../shared/gnss/receiver-clock';
import { DAY_MS, dayOfDate, formatDate, formatTimeOfDay } from '../../shared/gnss/time';
import { parseSeconds } from '../../shared/input/quantities';

/** To the millisecond: UTC by the anchors, or without any the time since the session began. */
export function formatMoment(atMs: number, anchors: readonly UtcAnchor[]): string {
  const anchor = anchorAt(anchors, atMs);
  if (anchor === null) return formatElapsed(atMs);
  return `${formatTimeOfDay(utcAt(Math.round(anchor.utcMs), false).timeOfDayMs)}Z`;
}

/** `2024-06-15 12:00:00 UTC`, with no date where the log has none. Null without a fix. */
export function formatUtcAt(atMs: number, anchors: readonly UtcAnchor[]): string | null {
  const anchor = anchorAt(anchors, atMs);
  if (anchor === null) return null;
  const { utcDay, timeOfDayMs } = utcAt(Math.round(anchor.utcMs), anchor.isDated);
  const time = `${formatTimeOfDay(timeOfDayMs).slice(0, 8)} UTC`;
  return utcDay === null ? time : `${formatDate(utcDay)} ${time}`;
}

const TYPED =
  /^(\+)?(?:(\d{4})-(\d\d)-(\d\d)[T ])?(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(Z|UTC)?$/i;

interface Session {
  anchors: readonly UtcAnchor[];
  durationMs: number;
}

/** The first time that the session passes this UTC. Without a day, that is on any day. */
function timeAtUtc(day: number | null, timeOfDayMs: number, session: Session): number | null {
  if (timeOfDayMs >= DAY_MS) return null;
  for (const { anchor, fromMs, toMs } of anchoredRanges(session.anchors, session.durationMs)) {
    const offsetMs = anchor.utcMs - anchor.atMs;
    // Times are shown without their fraction, so the first second counts as inside.
    const earliestMs = fromMs - 999;
    const firstDay = Math.ceil((earliestMs + offsetMs - timeOfDayMs) / DAY_MS);
    const atMs = (anchor.isDated ? (day ?? firstDay) : firstDay) * DAY_MS + timeOfDayMs - offsetMs;
    if (atMs >= earliestMs && atMs <= toMs) return Math.max(atMs, fromMs);
  }
  return null;
}

/**
 * A typed time as a time in the session, or else why it is none. `h:mm:ss` could be either kind of
 * time: the kind that is shown is tried first.
 */
export function findTime(typed: string, session: Session, isUtcShown: boolean): number | string {
  const { anchors, durationMs } = session;
  const [, plus, year, month, dayOfMonth, hours, minutes, seconds = 0, zone] =
    TYPED.exec(typed.trim()) ?? [];
  const day =
    year === undefined ? null : dayOfDate(Number(year), Number(month), Number(dayOfMonth));
  const typedMs =
    hours === undefined
      ? parseSeconds(typed) * 1000
      : ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  if (Number.isNaN(typedMs) || (year !== undefined && day === null))
    return 'Write 14:05:00, 2024-03-09 14:05:00, or +0:05:00 from the start.';
  const isElapsed = (year ?? zone) === undefined && typedMs >= 0 && typedMs <= durationMs;
  const elapsedMs = isElapsed ? typedMs : null;
  const utcMs = hours !== undefined && plus === undefined ? timeAtUtc(day, typedMs, session) : null;
  const [from, to] = [0, durationMs].map((atMs) => formatUtcAt(atMs, anchors));
  const covered = from && to ? `, from ${from} to ${to}` : ', and has no UTC';
  return (
    (isUtcShown ? (utcMs ?? elapsedMs) : (elapsedMs ?? utcMs)) ??
    `That is not in the session. It is ${formatDuration(durationMs)} long${covered}.`
  );
}
