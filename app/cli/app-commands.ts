import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { baudRate, databaseOption, examples, wholeNumberFrom } from './options';

const SOURCE_HELP = 'a serial port, tcp://HOST:PORT, sim: or a log to replay';
const BAUD_HELP = 'the baud rate of a serial port (default: detected)';

/** A bare word that names no file was meant as a command: say so, with the nearest one. */
function rejectMistypedCommand(program: Command): void {
  const [word = ''] = program.args;
  if (!/^[a-z][a-z-]*$/i.test(word) || existsSync(word)) return;
  const withoutDefault = new Command().copyInheritedSettings(program);
  for (const command of program.commands) withoutDefault.command(command.name());
  withoutDefault.parse([word], { from: 'user' });
}

export function addAppCommands(program: Command): void {
  program
    .usage('[options] [source | command]')
    .addHelpText('after', examples('firstfix sim:', 'firstfix ttff run --help'))
    .hook('preSubcommand', (_program, command) => {
      if (command.name() === 'open') rejectMistypedCommand(program);
    });

  program
    .command('open', { isDefault: true })
    .summary('Open the app (the default command).')
    .description('Open the app. Without Electron or a display, do what "serve" does.')
    .argument('[source]', SOURCE_HELP)
    .option('--baud <rate>', BAUD_HELP, baudRate)
    .addHelpText('after', examples('firstfix', 'firstfix /dev/ttyUSB0 --baud 4800'))
    .action(async (source: string | undefined, { baud }: { baud?: number }, command: Command) => {
      const { open } = await import('./commands/open');
      await open({ source, baud, databasePath: databaseOption(command) });
    });

  program
    .command('serve')
    .summary("Serve the app's windows to a browser.")
    .description("Serve the app's windows to a browser on this machine, and print the address.")
    .argument('[source]', SOURCE_HELP)
    .option('--port <number>', 'the TCP port (default: a free one)', wholeNumberFrom(0, 65_535))
    .option('--baud <rate>', BAUD_HELP, baudRate)
    .addHelpText('after', examples('firstfix serve --port 8750 sim:'))
    .action(
      async (
        source: string | undefined,
        { port = 0, baud }: { port?: number; baud?: number },
        command: Command,
      ) => {
        const { serve } = await import('./commands/serve');
        await serve({ source, baud, databasePath: databaseOption(command) }, port);
      },
    );
}
