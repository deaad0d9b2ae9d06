import { Command, CommanderError } from 'commander';
import { codeOf, InputError, messageOf } from '../../shared/base/errors';
import { VERSION } from '../../shared/base/version';
import { addAppCommands } from './app-commands';
import { EXIT, tell } from './exit';
import { addFileCommands } from './file-commands';
import { limitHeapGrowth } from './heap';
import { addReceiverCommands } from './receiver-commands';
import { addSessionCommands } from './session-commands';
import { addSimulateCommand } from './simulate-command';
import { addTtffCommands } from './ttff-commands';

// The files above only declare commands. Each loads its work on use, which keeps `--help` quick.

const oneLine = (text: string): string => text.trim().replace(/\s*\n\s*/g, ' ');

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return;
  }
  tell(`firstfix: ${oneLine(messageOf(error))}`);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.benchFailure;
}

process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

// A reader such as `head` has all that it wants. Behind a socket, its leaving can show as a reset.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE' && codeOf(error) !== 'ECONNRESET') fail(error);
  process.exit();
});
// A lost terminal must not end a recording.
process.stderr.on('error', () => undefined);

const program = new Command('firstfix')
  .description('Watch, command, log and measure time to first fix of NMEA and SiRF GPS receivers.')
  .version(VERSION)
  .option('--db <file>', 'the database (default: the one the app uses)')
  .helpCommand('help [command]', 'Show the help of a command.')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({
    outputError: (text) => tell(`firstfix: ${oneLine(text.replace(/^error: /, ''))}`),
  })
  .hook('preAction', limitHeapGrowth)
  .exitOverride();

addAppCommands(program);
addReceiverCommands(program);
addFileCommands(program);
addSessionCommands(program);
addTtffCommands(program);
addSimulateCommand(program);

program.parseAsync(process.argv.slice(2), { from: 'user' }).catch(fail);
