import type { Mark } from '../../shared/link/status';
import type { RecordingStatus, TimedBytes } from '../../shared/link/session';
import { Emitter } from '../../shared/base/emitter';
import { systemClock, type Clock } from '../system/clock';
import { Backlog, MAX_BACKLOG_BYTES } from './backlog';
import type { DatabaseFile } from './database-file';
import { LOCK_WAIT_MS } from './open-database';
import { insertSession, labelSimulated, type NewSession } from './statements';
import type { Writer, WriteResult } from './writer';
import type { Statement } from './writer-thread';

// These are real times, whatever the session's clock: they bound what a real crash can lose.
const WRITE_PERIOD_MS = 250;
const SIGN_OF_LIFE_MS = 10_000;
/** A lock or a slow disk is no failure until it has lasted this long. */
const PATIENCE_MS = 2000;
const BRIEF_WAIT_MS = 5;

/** Only a source that runs faster than real time gets this far ahead of a working disk. */
const CATCH_UP_BYTES = MAX_BACKLOG_BYTES / 4;

const SLOW_DISK = new Error('The disk that holds the database is not answering.');

interface RecordingHost {
  writer: Writer;
  file: DatabaseFile;
  /** True while a wait would delay the time stamps of no other port. */
  mayWait(recording: Recording): boolean;
  onFinished(recording: Recording): void;
}

/** Logs one session. Times count from the session's start. Nothing here throws. */
export class Recording {
  /** Null until the session's row could be written; `onStatus` fires when it is. */
  sessionId: number | null = null;
  status: RecordingStatus = { state: 'recording', problem: null };
  readonly onStatus = new Emitter();

  private readonly backlog = new Backlog();
  private readonly startMs: number;
  private readonly timer = setInterval(() => this.tick(), WRITE_PERIOD_MS).unref();
  private isSimulated = false;
  private endMs: number | null = null;
  private isFinished = false;
  private isWriting = false;
  private isWantedAtOnce = false;
  private storedAtMs = performance.now();
  /** When the first write since the last good one began. */
  private tryingSinceMs: number | null = null;
  private lastError: Error | null = null;

  constructor(
    private readonly session: NewSession,
    private readonly clock: Clock,
    private readonly host: RecordingHost,
  ) {
    this.startMs = clock.monotonicMs();
    // Callers want the id at once, which is worth a wait too short to matter to other ports.
    this.storeNow(host.mayWait(this) ? PATIENCE_MS : BRIEF_WAIT_MS);
  }

  get isStampingInRealTime(): boolean {
    return this.isLive && this.clock === systemClock;
  }

  private get isLive(): boolean {
    return this.endMs === null;
  }

  append(chunk: TimedBytes): void {
    if (!this.isLive) return;
    const wasLosing = this.backlog.isLosingBytes;
    this.backlog.append(chunk);
    if (this.backlog.isLosingBytes !== wasLosing) this.report(this.lastError);
    if (this.backlog.sizeBytes >= CATCH_UP_BYTES && this.status.state === 'recording') {
      this.storeNow(PATIENCE_MS);
    }
  }

  mark(mark: Mark): void {
    if (this.isLive) this.backlog.mark(mark);
  }

  /** For a source that turns out to be the simulator. Every later write carries the label. */
  labelSimulated(): void {
    this.isSimulated = true;
  }

  /** Stores what is held at once, instead of within a quarter of a second. */
  flush(): void {
    this.store(0);
  }

  /** If the rest cannot be stored, `status` says so, and it is tried again until the store closes. */
  close(): void {
    if (!this.isLive) return;
    this.endMs = this.clock.monotonicMs();
    this.backlog.end();
    this.store(LOCK_WAIT_MS);
  }

  /** For the store as it closes: the last try. */
  finish(): void {
    this.storeNow(PATIENCE_MS);
    clearInterval(this.timer);
  }

  private get hasWork(): boolean {
    return !this.isFinished && (this.sessionId === null || !this.backlog.isEmpty || !this.isLive);
  }

  private tick(): void {
    const nowMs = performance.now();
    if (this.isWriting && nowMs - (this.tryingSinceMs ?? nowMs) > 2 * PATIENCE_MS) {
      this.report(this.lastError ?? SLOW_DISK);
    }
    if (this.hasWork || nowMs - this.storedAtMs > SIGN_OF_LIFE_MS) this.storeLater();
  }

  private store(lockWaitMs: number): void {
    if (this.host.mayWait(this)) this.storeNow(lockWaitMs);
    else if (this.isWriting) this.isWantedAtOnce = true;
    else if (this.hasWork) this.storeLater();
  }

  private storeLater(): void {
    if (this.isWriting) return;
    const { batch, onDone } = this.beginWrite();
    this.host.writer.submit(batch, (result) => {
      onDone(result);
      const isBehind = this.backlog.sizeBytes > 0 || !this.isLive || this.isWantedAtOnce;
      if (result.error === null && this.hasWork && isBehind) this.storeLater();
    });
  }

  private storeNow(lockWaitMs: number): void {
    if (this.isWriting) this.host.writer.settle(Math.max(lockWaitMs, BRIEF_WAIT_MS));
    while (this.hasWork && !this.isWriting) {
      const { batch, onDone } = this.beginWrite();
      const result = this.host.writer.runHere(batch, lockWaitMs);
      onDone(result);
      if (result.error !== null) break;
    }
    if (this.isWriting) this.isWantedAtOnce = true;
    const hasWaitedInVain = lockWaitMs >= PATIENCE_MS && this.hasWork;
    if (hasWaitedInVain) this.report(this.lastError ?? SLOW_DISK);
  }

  private beginWrite(): { batch: Statement[]; onDone: (result: WriteResult) => void } {
    const { sessionId, isLive } = this;
    const elapsedMs = Math.round((this.endMs ?? this.clock.monotonicMs()) - this.startMs);
    const write = sessionId === null ? null : this.backlog.nextWrite(sessionId, elapsedMs, !isLive);
    if (sessionId !== null && this.isSimulated) write?.batch.push(labelSimulated(sessionId));
    const sinceMs = (this.tryingSinceMs ??= performance.now());
    this.isWriting = true;
    this.isWantedAtOnce = false;
    const onDone = (result: WriteResult): void => {
      this.isWriting = false;
      this.lastError = result.error;
      if (result.error !== null) {
        if (!result.isBusy || performance.now() - sinceMs >= PATIENCE_MS) this.report(result.error);
        return;
      }
      this.storedAtMs = performance.now();
      this.tryingSinceMs = null;
      this.sessionId ??= result.rowId;
      write?.onStored();
      if (write !== null && !isLive && this.backlog.isEmpty) this.end();
      this.report(this.host.file.disappearance(), sessionId === null);
    };
    return { batch: write?.batch ?? [insertSession(this.session, 'recording')], onDone };
  }

  private end(): void {
    this.isFinished = true;
    clearInterval(this.timer);
    this.host.onFinished(this);
  }

  private report(error: Error | null, hasNewId = false): void {
    const loss = this.backlog.isLosingBytes ? ' New bytes are being lost.' : '';
    const problem = error === null ? null : error.message + loss;
    const working = this.isFinished ? 'off' : 'recording';
    const state = problem === null ? working : 'failing';
    if (state === this.status.state && problem === this.status.problem && !hasNewId) return;
    this.status = { state, problem };
    this.onStatus.emit();
  }
}
