import { basename } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { ClockKind, SessionInfo } from '../../shared/link/session';
import type { Clock } from '../system/clock';
import { defaultDatabasePath } from '../system/paths';
import { DatabaseFile } from './database-file';
import { Recording } from './recording';
import { Sessions } from './sessions';
import { Writer } from './writer';

export type { Recording };

type Origin = Pick<SessionInfo, 'source' | 'sourceKind' | 'simulated'> & {
  clock?: ClockKind | undefined;
};

export class Store {
  readonly sessions: Sessions;
  readonly writer: Writer;
  /** Resolves once what dead processes left behind is cleared away, or that has been put off. */
  readonly tidied: Promise<void>;
  /** Those that still have something to store. */
  private readonly recordings = new Set<Recording>();

  constructor(private readonly file: DatabaseFile) {
    this.writer = new Writer(file);
    this.sessions = new Sessions(file, this.writer);
    this.tidied = this.sessions.tidy().catch(() => undefined);
  }

  get path(): string {
    return this.file.path;
  }

  /** Read-only while the file cannot be written, and then another object: do not keep it. */
  get database(): Database {
    return this.file.forReading();
  }

  /** Never throws: a failure shows in the recording's `status`. */
  startRecording(origin: Origin, clock: Clock): Recording {
    const { source, sourceKind, simulated } = origin;
    const name = sourceKind === 'log' ? basename(source) : source;
    const startedAt = new Date(clock.unixMs()).toISOString();
    const recording = new Recording(
      {
        name,
        notes: '',
        source,
        sourceKind,
        simulated,
        clock: origin.clock ?? 'arrival',
        startedAt,
      },
      clock,
      {
        writer: this.writer,
        file: this.file,
        mayWait: (one) =>
          [...this.recordings].every((other) => other === one || !other.isStampingInRealTime),
        onFinished: (one) => this.recordings.delete(one),
      },
    );
    this.recordings.add(recording);
    return recording;
  }

  /** Ends any recording, and waits until all is stored that can be. */
  close(): void {
    if (!this.file.isOpen) return;
    this.sessions.close();
    this.writer.close();
    for (const recording of this.recordings) recording.close();
    for (const recording of this.recordings) recording.finish();
    this.file.close();
  }
}

/**
 * Refuses a file that is damaged, newer or not ours. A full disk or a read-only folder is no
 * refusal: the store then reads what there is, and writes as soon as it can.
 */
export function openStore(path = defaultDatabasePath()): Store {
  return new Store(new DatabaseFile(path));
}
