import { createRequire } from 'node:module';
import { Worker, type MessagePort } from 'node:worker_threads';
import type Sqlite from 'better-sqlite3';
import type { Database } from 'better-sqlite3';
import { CONNECTION_SETUP } from './open-database';

// `runBatch`, `syncLog` and `serve` reach the thread as source text, so they may use only their
// arguments and globals. That spares every host, test and benchmark a file to build and to find.

export interface Statement {
  sql: string;
  /** Without values, `sql` is run as a script. */
  values?: Record<string, string | number | Uint8Array | null>;
}

/** `rowId` and `changes` are those of the batch's first statement. */
export type Outcome =
  { error: null; rowId: number; changes: number } | { error: { code: string; message: string } };

/** Null asks the thread to close. */
export type Request = { batch: readonly Statement[]; mayCheckpoint: boolean } | null;

/** Null: the thread has no database, because it is closed or could not open one. */
export type Reply = Outcome | null;

interface ThreadData {
  driverPath: string;
  path: string;
  setup: string;
  port: MessagePort;
  /** Counts the replies, for a caller that must wait without its event loop. */
  replyCount: Int32Array;
}

/** One transaction. Never throws. */
export function runBatch(database: Database, batch: readonly Statement[]): Outcome {
  try {
    const prepared = new Map<string, Sqlite.Statement>();
    const run = ({ sql, values }: Statement): Sqlite.RunResult | null => {
      if (values === undefined) {
        database.exec(sql);
        return null;
      }
      const statement = prepared.get(sql) ?? database.prepare(sql);
      prepared.set(sql, statement);
      return statement.run(values);
    };
    const [first] = database.transaction(() => batch.map(run)).immediate();
    return { error: null, rowId: Number(first?.lastInsertRowid), changes: first?.changes ?? 0 };
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? String(error.code) : 'SQLITE_ERROR';
    return { error: { code, message: error instanceof Error ? error.message : String(error) } };
  }
}

/**
 * Forces the write-ahead log to the disk, which bounds what a power cut can lose. Unlike a
 * checkpoint, it holds up no write while the disk is slow. SQLite keeps no lock on this file.
 */
async function syncLog(files: typeof import('node:fs/promises'), path: string): Promise<void> {
  const log = await files.open(`${path}-wal`, 'r+');
  await log.datasync().finally(() => log.close());
}

function serve(
  data: ThreadData,
  load: () => typeof Sqlite,
  run: typeof runBatch,
  sync: () => Promise<void>,
): void {
  const lockWaitMs = 500;
  const syncPeriodMs = 2000;
  let database: Database | null = null;
  try {
    const Driver = load();
    database = new Driver(data.path, { fileMustExist: true, timeout: lockWaitMs });
    database.exec(data.setup);
    // Many short waits: in a long one SQLite looks so seldom that it misses a busy writer's pauses.
    database.pragma('busy_timeout = 3');
  } catch {
    database?.close();
    database = null;
  }

  let syncTimer: NodeJS.Timeout | null = null;
  function syncSoon(): void {
    syncTimer ??= setTimeout(() => {
      syncTimer = null;
      // If the fault lasts, a write reports it.
      sync().catch(() => undefined);
    }, syncPeriodMs).unref();
  }

  function write(open: Database, { batch, mayCheckpoint }: NonNullable<Request>): Outcome {
    open.pragma(`wal_autocheckpoint = ${mayCheckpoint ? 1000 : 0}`);
    const deadlineMs = performance.now() + lockWaitMs;
    let outcome = run(open, batch);
    while (
      outcome.error?.code.startsWith('SQLITE_BUSY') === true &&
      performance.now() < deadlineMs
    ) {
      outcome = run(open, batch);
    }
    syncSoon();
    return outcome;
  }

  data.port.on('message', (request: Request) => {
    if (request === null) database?.close();
    const reply = request === null || database === null ? null : write(database, request);
    // This thread seldom collects garbage, so it gives its copies of the bytes away to be freed.
    const buffers = (request?.batch ?? [])
      .flatMap(({ values }) => Object.values(values ?? {}))
      .flatMap((value) =>
        value instanceof Uint8Array && value.buffer instanceof ArrayBuffer ? [value.buffer] : [],
      );
    data.port.postMessage(reply, [...new Set(buffers)]);
    Atomics.add(data.replyCount, 0, 1);
    Atomics.notify(data.replyCount, 0);
  });
}

export function startWriterThread(path: string, port: MessagePort, replyCount: Int32Array): Worker {
  const driverPath = createRequire(import.meta.url).resolve('better-sqlite3');
  const workerData: ThreadData = { driverPath, path, setup: CONNECTION_SETUP, port, replyCount };
  const source = `
    const data = require('node:worker_threads').workerData;
    const load = () => require(data.driverPath);
    const sync = () => (${syncLog.toString()})(require('node:fs/promises'), data.path);
    (${serve.toString()})(data, load, ${runBatch.toString()}, sync);`;
  return new Worker(source, { eval: true, workerData, transferList: [port], execArgv: [] });
}
