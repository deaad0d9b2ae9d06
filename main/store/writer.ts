import { setTimeout as pause } from 'node:timers/promises';
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { CancelledError } from '../../shared/base/errors';
import type { DatabaseFile } from './database-file';
import { LOCK_WAIT_MS } from './open-database';
import { explainStorageError, isBusy } from './storage-errors';
import {
  runBatch,
  startWriterThread,
  type Outcome,
  type Reply,
  type Request,
  type Statement,
} from './writer-thread';

interface Written {
  error: null;
  rowId: number;
  changes: number;
}

export type WriteResult = Written | { error: Error; isBusy: boolean };

interface Job {
  batch: readonly Statement[];
  onDone: (result: WriteResult) => void;
}

/** Node's own types leave the message untyped. */
type Receive = (port: MessagePort) => { message: Reply } | undefined;
const receive: Receive = receiveMessageOnPort;

const CLOSE_WAIT_MS = 30_000;
const BUSY_PAUSE_MS = 20;
/**
 * A checkpoint waits for the disk twice. Left to itself, SQLite makes one after every commit while
 * the log is long, as beside an import, and on a slow disk the recordings then fall far behind.
 */
const LIVE_CHECKPOINT_PERIOD_MS = 15_000;

/**
 * Runs transactions in order on a thread of its own, so that no lock, checkpoint or slow disk can
 * delay the thread that stamps the ports' bytes. Without that thread, it writes on this one.
 */
export class Writer {
  private port: MessagePort | null = null;
  private canUseThread: boolean;
  private readonly replyCount = new Int32Array(new SharedArrayBuffer(4));
  /** With the thread, oldest first. */
  private readonly jobs: Job[] = [];
  private nextCheckpointAtMs = 0;

  constructor(private readonly file: DatabaseFile) {
    this.canUseThread = !file.isInMemory;
  }

  /** For recordings. Never waits and never throws. `onDone` may be called before this returns. */
  submit(batch: readonly Statement[], onDone: Job['onDone']): void {
    const nowMs = performance.now();
    const mayCheckpoint = nowMs >= this.nextCheckpointAtMs;
    if (mayCheckpoint) this.nextCheckpointAtMs = nowMs + LIVE_CHECKPOINT_PERIOD_MS;
    this.start({ batch, onDone }, mayCheckpoint);
  }

  /** For long work: outwaits other writers, and rejects with the cause in words. */
  async write(batch: readonly Statement[], signal?: AbortSignal): Promise<Written> {
    const deadlineMs = performance.now() + 2 * LOCK_WAIT_MS;
    for (;;) {
      if (signal?.aborted === true) throw new CancelledError();
      const result = await new Promise<WriteResult>((onDone) =>
        this.start({ batch, onDone }, true),
      );
      if (result.error === null) return result;
      if (!result.isBusy || performance.now() > deadlineMs) throw result.error;
      await pause(BUSY_PAUSE_MS);
    }
  }

  /** Blocks this thread, for up to `lockWaitMs` if another writer is at work. Never throws. */
  runHere(batch: readonly Statement[], lockWaitMs: number): WriteResult {
    try {
      const database = this.file.forWriting();
      database.pragma(`busy_timeout = ${lockWaitMs}`);
      const outcome = runBatch(database, batch);
      database.pragma(`busy_timeout = ${LOCK_WAIT_MS}`);
      return this.resultOf(outcome);
    } catch (error) {
      return this.failure(error);
    }
  }

  /** Blocks this thread until all that was submitted is done, or the time is up. */
  settle(maxWaitMs: number): void {
    const deadlineMs = performance.now() + maxWaitMs;
    while (this.port !== null && this.jobs.length > 0 && performance.now() < deadlineMs) {
      const count = Atomics.load(this.replyCount, 0);
      const received = receive(this.port);
      if (received === undefined)
        Atomics.wait(this.replyCount, 0, count, deadlineMs - performance.now());
      else this.finishJob(received.message);
    }
  }

  /** Waits for the thread to let go of the file. Later work is done on this thread. */
  close(): void {
    this.canUseThread = false;
    this.settle(CLOSE_WAIT_MS);
    if (this.port === null) return;
    this.jobs.push({ batch: [], onDone: () => undefined });
    this.port.postMessage(null);
    this.settle(CLOSE_WAIT_MS);
    this.port.close();
    this.port = null;
  }

  private start(job: Job, mayCheckpoint: boolean): void {
    let port: MessagePort | null;
    try {
      port = this.threadPort();
    } catch (error) {
      job.onDone(this.failure(error));
      return;
    }
    if (port === null) {
      job.onDone(this.runHere(job.batch, 0));
      return;
    }
    this.jobs.push(job);
    port.ref();
    port.postMessage({ batch: job.batch, mayCheckpoint } satisfies Request);
  }

  private threadPort(): MessagePort | null {
    if (!this.canUseThread) return null;
    if (this.port !== null) return this.port;
    const database = this.file.forWriting();
    const { port1, port2 } = new MessageChannel();
    try {
      startWriterThread(this.file.path, port2, this.replyCount)
        .on('error', () => this.doWithoutThread())
        .unref();
    } catch {
      this.canUseThread = false;
      return null;
    }
    database.pragma('wal_autocheckpoint = 0');
    port1.on('message', (reply: Reply) => this.finishJob(reply));
    return (this.port = port1);
  }

  private finishJob(reply: Reply): void {
    if (reply === null) {
      this.doWithoutThread();
      return;
    }
    const job = this.jobs.shift();
    if (this.jobs.length === 0) this.port?.unref();
    job?.onDone(this.resultOf(reply));
  }

  private doWithoutThread(): void {
    this.canUseThread = false;
    this.port?.unref();
    if (!this.file.isOpen) return;
    this.file.forWriting().pragma('wal_autocheckpoint = 1000');
    for (const { batch, onDone } of this.jobs.splice(0)) {
      if (batch.length > 0) onDone(this.runHere(batch, 0));
    }
  }

  private resultOf(outcome: Outcome): WriteResult {
    if (outcome.error === null) return outcome;
    const { code, message } = outcome.error;
    return this.failure(Object.assign(new Error(message), { code }));
  }

  private failure(error: unknown): WriteResult {
    return { error: explainStorageError(error, this.file.path), isBusy: isBusy(error) };
  }
}
