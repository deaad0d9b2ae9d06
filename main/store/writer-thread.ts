import { createRequire } from 'node:module';
import { Worker, type MessagePort } from 'node:worker_threads';
import type Sqlite from 'better-sqlite3';
import type { Database } from 'better-sqlite3';
import { CONNECTION_SETUP } from './open-database';

// `runBatch` and `serve` reach the thread as source text, so they may use nothing but their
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
export type Request = readonly Statement[] | null;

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

function serve(
  data: ThreadData,
  load: (path: string) => typeof Sqlite,
  run: typeof runBatch,
): void {
  const lockWaitMs = 500;
  const syncPeriodMs = 5000;
  let database: Database | null = null;
  try {
    const Driver = load(data.driverPath);
    database = new Driver(data.path, { fileMustExist: true, timeout: lockWaitMs });
    database.exec(data.setup);
  } catch {
    database?.close();
    database = null;
  }
  // A checkpoint is what forces the log to the disk, so its period bounds what a power cut loses.
  const timer = setInterval(() => {
    try {
      database?.pragma('wal_checkpoint(PASSIVE)');
    } catch {
      // The log still holds everything. If the fault lasts, a write reports it.
    }
  }, syncPeriodMs);
  data.port.on('message', (request: Request) => {
    if (request === null) {
      clearInterval(timer);
      database?.close();
    }
    const reply = request === null || database === null ? null : run(database, request);
    // This thread seldom collects garbage, so it gives its copies of the bytes away to be freed.
    const buffers = (request ?? [])
      .flatMap(({ values }) => Object.values(values ?? {}))
      .flatMap((value) =>
        value instanceof Uint8Array && value.buffer instanceof ArrayBuffer ? [value.buffer] : [],
      );
    data.port.postMessage(reply, [...new Set(buffers)]);
    Atomics.add(data.replyCount, 0, 1);
    Atomics.notify(data.replyCount, 0);
    if (request === null) data.port.unref();
  });
}

export function startWriterThread(path: string, port: MessagePort, replyCount: Int32Array): Worker {
  const driverPath = createRequire(import.meta.url).resolve('better-sqlite3');
  const workerData: ThreadData = { driverPath, path, setup: CONNECTION_SETUP, port, replyCount };
  const source = `(${serve.toString()})(require('node:worker_threads').workerData, require, ${runBatch.toString()})`;
  return new Worker(source, { eval: true, workerData, transferList: [port], execArgv: [] });
}
