import {
  formatBytes,
  formatDuration,
  formatElapsed,
  formatLocalTime,
} from '../../../../shared/base/format';
import type { Mark } from '../../../../shared/link/status';
import type { ClockKind, SessionInfo } from '../../../../shared/link/session';
import { alignColumns } from '../../table';

const CLOCK_NAMES: Readonly<Record<ClockKind, string>> = {
  arrival: 'arrival at this computer',
  logStamps: 'the stamps in the log',
  receiver: 'the times in the receiver’s messages',
};

function sourceOf({ simulated, sourceKind }: SessionInfo): string {
  return simulated ? 'simulated' : sourceKind;
}

export function sessionTable(sessions: readonly SessionInfo[]): string {
  const rows = sessions.map((session) => [
    String(session.id),
    formatLocalTime(session.startedAt),
    formatDuration(session.durationMs),
    formatBytes(session.bytesReceived),
    session.state,
    sourceOf(session),
    session.name,
  ]);
  return alignColumns(
    [['ID', 'STARTED', 'LENGTH', 'RECEIVED', 'STATE', 'SOURCE', 'NAME'], ...rows],
    [0, 2, 3],
  );
}

export function describeSession(session: SessionInfo, marks: readonly Mark[]): string {
  const noteLines = session.notes === '' ? [] : session.notes.split(/\r?\n/);
  const facts = alignColumns([
    ['Session', String(session.id)],
    ['Name', session.name],
    ['Source', `${session.source} (${sourceOf(session)})`],
    ['Started', formatLocalTime(session.startedAt)],
    ['Length', formatDuration(session.durationMs)],
    ['Time source', CLOCK_NAMES[session.clock]],
    ['State', session.state],
    ['Received', formatBytes(session.bytesReceived)],
    ['Sent', formatBytes(session.bytesSent)],
    ...noteLines.map((line, index) => [index === 0 ? 'Notes' : '', line]),
  ]);
  const events = marks.map(({ atMs, kind, text }) => [formatElapsed(atMs), kind, text]);
  return marks.length === 0 ? facts : `${facts}\n\n${alignColumns(events, [0])}`;
}

const toSeconds = (ms: number): number => Math.round(ms * 10) / 10_000;

/** The released field names, which stay whatever becomes of `SessionInfo`. */
export function sessionJson(session: SessionInfo): Record<string, string | number | boolean> {
  return {
    id: session.id,
    name: session.name,
    notes: session.notes,
    source: session.source,
    source_kind: session.sourceKind,
    simulated: session.simulated,
    clock: session.clock,
    started_at: session.startedAt,
    duration_s: toSeconds(session.durationMs),
    state: session.state,
    bytes_received: session.bytesReceived,
    bytes_sent: session.bytesSent,
  };
}

export function markJson({ atMs, kind, text }: Mark): Record<string, string | number> {
  return { at_s: toSeconds(atMs), kind, text };
}
