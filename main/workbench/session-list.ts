import type { ListedSession } from '../../shared/ipc/views';
import { recordedAtOf } from '../store/recorded-at';
import type { Sessions } from '../store/sessions';

/** Live links share this thread, so a long list gets its dates over several turns. */
const MAX_READING_MS = 30;

/** Lists the stored sessions, each imported log with the time when it was recorded. */
export class SessionList {
  private readonly recordedAts = new Map<number, string | null>();

  of(sessions: Sessions): ListedSession[] {
    const listed = sessions.list();
    const endMs = performance.now() + MAX_READING_MS;
    return listed.map((session) => {
      const { id, sourceKind } = session;
      if (sourceKind === 'log' && !this.recordedAts.has(id) && performance.now() < endMs)
        this.recordedAts.set(id, readDate(sessions, id));
      return { ...session, recordedAt: this.recordedAts.get(id) ?? null };
    });
  }
}

function readDate(sessions: Sessions, id: number): string | null {
  try {
    return recordedAtOf(sessions.read(id));
  } catch {
    // A damaged session must still be listed. Opening it tells the cause.
    return null;
  }
}
