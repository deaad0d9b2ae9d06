import { existsSync } from 'node:fs';
import { defaultDatabasePath } from '../../../main/system/paths';
import { saveSession } from '../../../main/store/bundle';
import { openStore, type Store } from '../../../main/store/store';
import { InputError } from '../../../shared/base/errors';
import { interruption, tell } from '../exit';
import { withProgress } from '../progress';
import { describeSession, markJson, sessionJson, sessionTable } from './session-text';

function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** None of these commands makes a database, so a mistyped `--db` leaves nothing behind. */
async function withStore<Result>(
  databasePath: string | undefined,
  work: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  const path = databasePath ?? defaultDatabasePath();
  if (!existsSync(path)) throw new InputError(`There is no database at "${path}".`);
  const store = openStore(path);
  try {
    const result = await work(store);
    await store.tidied;
    return result;
  } finally {
    store.close();
  }
}

export async function list(asJson: boolean, path = defaultDatabasePath()): Promise<void> {
  const isNew = path !== '' && !existsSync(path);
  const sessions = isNew ? [] : await withStore(path, (store) => store.sessions.list());
  if (asJson) print(JSON.stringify(sessions.map(sessionJson)));
  else if (sessions.length > 0) print(sessionTable(sessions));
  else tell(`No sessions in ${path}. Make one with \`firstfix record\` or \`firstfix import\`.`);
}

export function show(id: number, asJson: boolean, databasePath?: string): Promise<void> {
  return withStore(databasePath, ({ sessions }) => {
    const session = sessions.get(id);
    const marks = sessions.marks(id);
    print(
      asJson
        ? JSON.stringify({ ...sessionJson(session), marks: marks.map(markJson) })
        : describeSession(session, marks),
    );
  });
}

export function update(
  id: number,
  changes: { name?: string; notes?: string },
  databasePath?: string,
): Promise<void> {
  return withStore(databasePath, ({ sessions }) => sessions.update(id, changes));
}

export function save(id: number, path: string, databasePath?: string): Promise<void> {
  return withStore(databasePath, async (store) => {
    const isRecording = store.sessions.get(id).state === 'recording';
    const signal = interruption();
    await withProgress('Saving', (onProgress) =>
      saveSession(store, id, path, { signal, onProgress }),
    );
    tell(`Saved session ${id}${isRecording ? ', as far as it is recorded,' : ''} to ${path}.`);
  });
}

export function remove(ids: readonly number[], databasePath?: string): Promise<void> {
  return withStore(databasePath, async ({ sessions }) => {
    // A mistake in one id may be a mistake in all, so nothing goes unless all can.
    for (const id of ids) sessions.checkDeletable(id);
    for (const id of new Set(ids)) {
      await sessions.delete(id);
      tell(`Deleted session ${id}.`);
    }
  });
}
