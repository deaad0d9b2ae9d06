import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { Store } from '../../../../main/store/store';
import { InputError } from '../../../../shared/base/errors';
import { interruption, print, tell } from '../../exit';
import { databaseOption, examples, sessionName, type SessionName } from '../../options';
import { withProgress } from '../../progress';
import { describeSession, markJson, sessionJson, sessionTable } from './text';

const ID_HELP = 'a session, as `firstfix sessions` lists it, or "latest"';

/** None of these commands makes a database, so a mistyped `--db` leaves nothing behind. */
async function withStore<Result>(
  databasePath: string | undefined,
  work: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  const { defaultDatabasePath } = await import('../../../../main/system/paths');
  const { openStore } = await import('../../../../main/store/store');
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

async function list(asJson: boolean, databasePath?: string): Promise<void> {
  const { defaultDatabasePath } = await import('../../../../main/system/paths');
  const path = databasePath ?? defaultDatabasePath();
  const isNew = path !== '' && !existsSync(path);
  const sessions = isNew ? [] : await withStore(path, (store) => store.sessions.list());
  if (asJson) print(JSON.stringify(sessions.map(sessionJson)));
  else if (sessions.length > 0) print(sessionTable(sessions));
  else tell(`No sessions in ${path}. Make one with \`firstfix record\` or \`firstfix import\`.`);
}

function show(name: SessionName, asJson: boolean, databasePath?: string): Promise<void> {
  return withStore(databasePath, ({ sessions }) => {
    const session = sessions.get(sessions.idOf(name));
    const marks = sessions.marks(session.id);
    print(
      asJson
        ? JSON.stringify({ ...sessionJson(session), marks: marks.map(markJson) })
        : describeSession(session, marks),
    );
  });
}

function save(name: SessionName, output?: string, databasePath?: string): Promise<void> {
  return withStore(databasePath, async (store) => {
    const { saveSession } = await import('../../../../main/store/bundle');
    const id = store.sessions.idOf(name);
    const path = output ?? `session-${id}.firstfix`;
    const isRecording = store.sessions.get(id).state === 'recording';
    const signal = interruption();
    await withProgress('Saving', (onProgress) =>
      saveSession(store, id, path, { signal, onProgress }),
    );
    tell(`Saved session ${id}${isRecording ? ', as far as it is recorded,' : ''} to ${path}.`);
  });
}

function remove(names: readonly SessionName[], databasePath?: string): Promise<void> {
  return withStore(databasePath, async ({ sessions }) => {
    const ids = names.map((name) => sessions.idOf(name));
    // A mistake in one id may be a mistake in all, so nothing goes unless all can.
    for (const id of ids) sessions.checkDeletable(id);
    for (const id of new Set(ids)) {
      await sessions.delete(id);
      tell(`Deleted session ${id}.`);
    }
  });
}

export function addSessions(program: Command): void {
  const database = (): string | undefined => databaseOption(program);
  const group = program
    .command('sessions')
    .description('List the stored sessions, newest first, or work on one.')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('firstfix sessions', 'firstfix sessions --json'))
    .action(({ json }: { json?: true }) => list(json === true, database()));

  group
    .command('show')
    .description('Show a session with its notes, resets and gaps.')
    .argument('<id>', ID_HELP, sessionName)
    .addHelpText('after', examples('firstfix sessions show 3'))
    .action((id: SessionName) => show(id, group.opts<{ json?: true }>().json === true, database()));

  group
    .command('rename')
    .description('Give a session another name.')
    .argument('<id>', ID_HELP, sessionName)
    .argument('<name>', 'the new name')
    .addHelpText('after', examples('firstfix sessions rename 3 "Roof antenna, unit 7"'))
    .action((id: SessionName, name: string) =>
      withStore(database(), ({ sessions }) => sessions.update(sessions.idOf(id), { name })),
    );

  group
    .command('annotate')
    .description('Set the notes of a session.')
    .argument('<id>', ID_HELP, sessionName)
    .argument('<notes>', 'replaces any earlier notes')
    .addHelpText('after', examples('firstfix sessions annotate 3 "Heavy rain after 02:00"'))
    .action((id: SessionName, notes: string) =>
      withStore(database(), ({ sessions }) => sessions.update(sessions.idOf(id), { notes })),
    );

  group
    .command('save')
    .description('Save a session with its campaigns as one file, which `firstfix import` opens.')
    .argument('<id>', ID_HELP, sessionName)
    .option('-o, --output <file>', 'the file to write (default: session-ID.firstfix)')
    .addHelpText('after', examples('firstfix sessions save 3 -o bench.firstfix'))
    .action((id: SessionName, { output }: { output?: string }) => save(id, output, database()));

  group
    .command('delete')
    .description('Delete sessions for good. Their campaigns’ results stay.')
    .argument('<id...>', ID_HELP, (text, ids: SessionName[] | undefined) => [
      ...(ids ?? []),
      sessionName(text),
    ])
    .addHelpText('after', examples('firstfix sessions delete 1 2'))
    .action((ids: SessionName[]) => remove(ids, database()));
}
