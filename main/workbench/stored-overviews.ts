import { CancelledError } from '../../shared/base/errors';
import type { Overview, SessionPart } from '../../shared/ipc/views';
import { Emitter } from '../../shared/base/emitter';
import type { Feed } from '../ipc/feed';
import type { Workers } from '../jobs/workers';
import type { Database } from './database';

const MAX_KEPT = 8;

interface Reading {
  overview: Overview | null;
  error: Error | null;
  /** It is of a whole session that will not change, and so will be wanted again. */
  isLasting: boolean;
  watcherCount: number;
  changed: Emitter;
  stop: AbortController;
}

/** Reads stored sessions through on a worker, for as long as a window is waiting for the result. */
export class StoredOverviews {
  private readonly readings = new Map<string, Reading>();

  constructor(
    private readonly database: Database,
    private readonly workers: Workers,
  ) {}

  feed(sessionId: number, part?: SessionPart): Feed<Overview> {
    const key = JSON.stringify([sessionId, part]);
    const reading = this.readings.get(key) ?? this.read(sessionId, part);
    this.readings.set(key, reading);
    reading.watcherCount++;
    let sent: Overview | null = null;
    return {
      changed: reading.changed,
      take() {
        const { overview, error } = reading;
        if (error !== null) throw error;
        if (overview === null || overview === sent) return null;
        const reset = sent === null;
        sent = overview;
        return { reset, items: [overview], droppedCount: 0 };
      },
      close: () => {
        const isWorthKeeping =
          reading.isLasting &&
          reading.overview?.fractionRead === 1 &&
          this.readings.size <= MAX_KEPT;
        if (--reading.watcherCount > 0 || isWorthKeeping) return;
        reading.stop.abort();
        this.readings.delete(key);
      },
    };
  }

  private read(sessionId: number, part?: SessionPart): Reading {
    const { state } = this.database.require().sessions.get(sessionId);
    const reading: Reading = {
      overview: null,
      error: null,
      isLasting: state !== 'recording' && part === undefined,
      watcherCount: 0,
      changed: new Emitter(),
      stop: new AbortController(),
    };
    const onOverview = (overview: Overview): void => {
      reading.overview = overview;
      reading.changed.emit();
    };
    this.workers
      .run({ kind: 'overview', sessionId, part }, { signal: reading.stop.signal, onOverview })
      .catch((error: unknown) => {
        if (error instanceof CancelledError || !(error instanceof Error)) return;
        reading.error = error;
        reading.changed.emit();
      });
    return reading;
  }
}
