import type { Command } from 'commander';
import { databaseOption, examples, wholeNumberFrom } from './options';

const sessionId = wholeNumberFrom(1, Number.MAX_SAFE_INTEGER);
const ID_HELP = 'a session, as `firstfix sessions` lists it';

function addImport(program: Command): void {
  program
    .command('import')
    .description('Store logs as sessions, or open saved .firstfix files. Prints the new ids.')
    .argument('<file...>', 'a log of any kind that FirstFix reads, a saved session, or -')
    .addHelpText('after', examples('firstfix import monday.nmea tuesday.gp2 bench.firstfix'))
    .action(async (paths: string[], _options: unknown, command: Command) => {
      const { importFiles } = await import('./commands/import');
      await importFiles(paths, databaseOption(command));
    });
}

function addSessions(program: Command): void {
  const load = (): Promise<typeof import('./commands/sessions')> => import('./commands/sessions');
  const sessions = program
    .command('sessions')
    .description('List the stored sessions, newest first, or work on one.')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('firstfix sessions', 'firstfix sessions --json'))
    .action(async ({ json }: { json?: true }) =>
      (await load()).list(json === true, databaseOption(program)),
    );

  sessions
    .command('show')
    .description('Show a session with its notes, resets and gaps.')
    .argument('<id>', ID_HELP, sessionId)
    .addHelpText('after', examples('firstfix sessions show 3'))
    .action(async (id: number) =>
      (await load()).show(
        id,
        sessions.opts<{ json?: true }>().json === true,
        databaseOption(program),
      ),
    );

  sessions
    .command('rename')
    .description('Give a session another name.')
    .argument('<id>', ID_HELP, sessionId)
    .argument('<name>', 'the new name')
    .addHelpText('after', examples('firstfix sessions rename 3 "Roof antenna, unit 7"'))
    .action(async (id: number, name: string) =>
      (await load()).update(id, { name }, databaseOption(program)),
    );

  sessions
    .command('annotate')
    .description('Set the notes of a session.')
    .argument('<id>', ID_HELP, sessionId)
    .argument('<notes>', 'replaces any earlier notes')
    .addHelpText('after', examples('firstfix sessions annotate 3 "Heavy rain after 02:00"'))
    .action(async (id: number, notes: string) =>
      (await load()).update(id, { notes }, databaseOption(program)),
    );

  sessions
    .command('save')
    .description('Save a session with its campaigns as one file, which `firstfix import` opens.')
    .argument('<id>', ID_HELP, sessionId)
    .option('-o, --output <file>', 'the file to write (default: session-ID.firstfix)')
    .addHelpText('after', examples('firstfix sessions save 3 -o bench.firstfix'))
    .action(async (id: number, { output }: { output?: string }) =>
      (await load()).save(id, output ?? `session-${id}.firstfix`, databaseOption(program)),
    );

  sessions
    .command('delete')
    .description('Delete sessions for good. Their campaigns’ results stay.')
    .argument('<id...>', ID_HELP, (text, ids: number[] | undefined) => [
      ...(ids ?? []),
      sessionId(text),
    ])
    .addHelpText('after', examples('firstfix sessions delete 1 2'))
    .action(async (ids: number[]) => (await load()).remove(ids, databaseOption(program)));
}

export function addSessionCommands(program: Command): void {
  addImport(program);
  addSessions(program);
}
