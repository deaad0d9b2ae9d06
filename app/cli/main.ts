import { Command, CommanderError } from 'commander';
import { exitAfterCleanUp } from '../../main/system/clean-up';
import { codeOf, InputError, messageOf } from '../../shared/base/errors';
import { VERSION } from '../../shared/base/version';
import { addAccuracy } from './commands/accuracy';
import { addCommands } from './commands/commands';
import { addDecode } from './commands/decode';
import { addExport } from './commands/export';
import { addImport } from './commands/import';
import { addOpen } from './commands/open';
import { addOrbits } from './commands/orbits';
import { addPorts } from './commands/ports';
import { addPulse } from './commands/pulse';
import { addRecord } from './commands/record';
import { addSend } from './commands/send';
import { addSensitivity } from './commands/sensitivity';
import { addSweeps } from './commands/sensitivity/sweeps';
import { addServe } from './commands/serve';
import { addSessions } from './commands/sessions';
import { addSimulate } from './commands/simulate';
import { addTtff } from './commands/ttff';
import { EXIT, tell } from './exit';
import { limitHeapGrowth } from './heap';
import { examples } from './options';
import { acceptUsualSpellings } from './spellings';
import { withoutSingleQuotes } from './windows-shells';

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
  exitAfterCleanUp(fail);
});

// A reader such as `head` has all that it wants. Its leaving shows as one of these, by the system
// and by whether it read from a pipe or a socket.
const READER_LEFT = ['EPIPE', 'ECONNRESET', 'EOF'];
process.stdout.on('error', (error) => {
  if (!READER_LEFT.includes(codeOf(error) ?? '')) fail(error);
  exitAfterCleanUp(fail);
});
// A lost terminal must not end a recording.
process.stderr.on('error', () => undefined);

const program = new Command('firstfix')
  .description(
    'Evaluate GPS receivers: watch, command, log, and measure TTFF, accuracy and sensitivity.',
  )
  .usage('[options] [source | command]')
  .addHelpText('after', examples('firstfix sim:', 'firstfix ttff run --help'))
  .version(VERSION)
  .option('--db <file>', 'the database (default: the one the app uses)')
  .helpCommand('help [command]', 'Show the help of a command.')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({
    outputError: (text) => tell(`firstfix: ${oneLine(text.replace(/^error: /, ''))}`),
  })
  .hook('preAction', limitHeapGrowth)
  .exitOverride();

// `--help` loads every command's file, so each one imports the engine only when it runs.
addOpen(program);
addServe(program);
addPorts(program);
addRecord(program);
addSend(program);
addPulse(program);
addOrbits(program);
addCommands(program);
addDecode(program);
addExport(program);
addImport(program);
addSessions(program);
addTtff(program);
addSensitivity(program);
addSweeps(program);
addAccuracy(program);
addSimulate(program);
acceptUsualSpellings(program);

program.parseAsync(withoutSingleQuotes(process.argv.slice(2)), { from: 'user' }).catch(fail);
