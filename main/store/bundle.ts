import { setImmediate as nextTurn } from 'node:timers/promises';
import Sqlite, { type Database } from 'better-sqlite3';
import { CancelledError, InputError } from '../../shared/base/errors';
import type { SessionInfo } from '../../shared/link/session';
import { writeOutput } from '../system/output-file';
import { BlockCutter, type CutBlock } from './block-cutter';
import { copyCampaigns } from './copy-campaigns';
import { copySweeps } from './copy-sweeps';
import { BULK_BLOCK_BYTES, BULK_BLOCKS_PER_TRANSACTION, type JobOptions } from './incoming-session';
import { applyMigrations } from './migrate';
import { insertBlock, insertMark, insertSession, updateSession } from './statements';
import { explainStorageError } from './storage-errors';
import type { Store } from './store';
import { runBatch, type Statement } from './writer-thread';

// A saved session is a database of our own format that holds just that one session.
const SAVED_ID = 1;

function run(bundle: Database, batch: readonly Statement[]): void {
  const { error } = runBatch(bundle, batch);
  if (error !== null) throw Object.assign(new Error(error.message), error);
}

async function fill(
  bundle: Database,
  store: Store,
  session: SessionInfo,
  { signal, onProgress }: JobOptions,
): Promise<void> {
  // The file is a draft until it is complete, so it needs no journal beside it.
  bundle.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF');
  applyMigrations(bundle);
  run(bundle, [insertSession(session, 'importing')]);
  // First, so that no trial of a running campaign lies beyond the bytes that are saved.
  const newIds = new Map([[session.id, SAVED_ID]]);
  const copy = bundle.transaction(() => {
    copyCampaigns(store.database, bundle, newIds);
    copySweeps(store.database, bundle, newIds);
  });
  store.database.transaction(() => copy())();
  const marks = store.sessions.marks(session.id).map((mark) => insertMark(SAVED_ID, mark));

  const cutter = new BlockCutter(BULK_BLOCK_BYTES);
  const blocks: CutBlock[] = [];
  const writeBlocks = (): void =>
    run(
      bundle,
      blocks.splice(0).map(({ block }) => insertBlock(SAVED_ID, block)),
    );
  for (const chunk of store.sessions.read(session.id)) {
    const cut = cutter.add(chunk);
    if (cut === null || blocks.push(cut) < BULK_BLOCKS_PER_TRANSACTION) continue;
    writeBlocks();
    onProgress?.(Math.min(1, cut.totals.bytesReceived / session.bytesReceived));
    await nextTurn();
    if (signal?.aborted === true) break;
  }
  if (signal?.aborted === true) throw new CancelledError();
  const last = cutter.cut();
  if (last !== null) blocks.push(last);
  writeBlocks();
  const totals = {
    ...cutter.totals,
    durationMs: Math.max(cutter.totals.durationMs, session.durationMs),
  };
  const state = session.state === 'complete' ? 'complete' : 'interrupted';
  run(bundle, [...marks, updateSession(SAVED_ID, state, totals)]);
}

/** Writes a session with its campaigns and sweeps as one file. One still being recorded is saved so far. */
export async function saveSession(
  store: Store,
  id: number,
  path: string,
  options: JobOptions = {},
): Promise<void> {
  const session = store.sessions.get(id);
  const databaseFiles = ['', '-wal', '-shm'].map((suffix) => store.path + suffix);
  await writeOutput(path, databaseFiles, async (_write, draftPath) => {
    if (draftPath === undefined)
      throw new InputError(`A session can be saved only to a file, and ${path} is not one.`);
    const bundle = new Sqlite(draftPath);
    try {
      await fill(bundle, store, session, options);
    } catch (error) {
      throw explainStorageError(error, path);
    } finally {
      bundle.close();
    }
  });
}
