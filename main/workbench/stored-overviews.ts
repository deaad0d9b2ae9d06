import { CancelledError } from '../../shared/errors';
import type { Overview } from '../../shared/ipc/views';
import { Signal } from '../../shared/signal';
import type { Feed } from '../ipc/feed';
import type { Workers } from '../jobs/workers';
import type { Database } from './database';

const MAX_KEPT = 8;

interface Reading {
  overview: Overview | null;
  error: Error | null;
  /** The session will not change, so neither will its overview. */
  isFinal: boolean;
  watcherCount: number;
  changed: Signal;
  stop: AbortController;
}

/** Reads stored sessions through on a worker, for as long as a window is waiting for the result. */
export class StoredOverviews {
  private readonly readings = new Map<number, Reading>();

  constructor(
    private readonly database: Database,
    private readonly workers: Workers,
  ) {}

  feed(sessionId: number): Feed<Overview> {
    const reading = this.readings.get(sessionId) ?? this.read(sessionId);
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
          reading.isFinal && reading.overview?.fractionRead === 1 && this.readings.size <= MAX_KEPT;
        if (--reading.watcherCount > 0 || isWorthKeeping) return;
        reading.stop.abort();
        this.readings.delete(sessionId);
      },
    };
  }

  private read(sessionId: number): Reading {
    const isFinal = this.database.require().sessions.get(sessionId).state !== 'recording';
    const reading: Reading = {
      overview: null,
      error: null,
      isFinal,
      watcherCount: 0,
      changed: new Signal(),
      stop: new AbortController(),
    };
    this.readings.set(sessionId, reading);
    const onOverview = (overview: Overview): void => {
      reading.overview = overview;
      reading.changed.emit();
    };
    this.workers
      .run({ kind: 'overview', sessionId }, { signal: reading.stop.signal, onOverview })
      .catch((error: unknown) => {
        if (error instanceof CancelledError || !(error instanceof Error)) return;
        reading.error = error;
        reading.changed.emit();
      });
    return reading;
  }
}
