import { existsSync } from 'node:fs';
import { Command } from 'commander';
import type { LaunchRequest } from '../../../launch';
import { baudOption, databaseOption, examples, familyOption } from '../../options';
import { SOURCE_HELP } from '../serve';

/** A bare word that names no file was meant as a command: say so, with the nearest one. */
function rejectMistypedCommand(program: Command): void {
  const [word = ''] = program.args;
  if (!/^[a-z][a-z-]*$/i.test(word) || existsSync(word)) return;
  const withoutDefault = new Command().copyInheritedSettings(program);
  for (const command of program.commands) withoutDefault.command(command.name());
  withoutDefault.parse([word], { from: 'user' });
}

export function addOpen(program: Command): void {
  program.hook('preSubcommand', (_program, command) => {
    if (command.name() === 'open') rejectMistypedCommand(program);
  });
  program
    .command('open', { isDefault: true })
    .summary('Open the app (the default command).')
    .description('Open the app. Without Electron or a display, do what "serve" does.')
    .argument('[source]', SOURCE_HELP)
    .addOption(baudOption())
    .addOption(familyOption())
    .addHelpText('after', examples('firstfix', 'firstfix /dev/ttyUSB0 --baud 4800'))
    .action(async (source: string | undefined, options: LaunchRequest) => {
      const { openApp } = await import('./open-app');
      await openApp({ ...options, source, databasePath: databaseOption(program) });
    });
}
