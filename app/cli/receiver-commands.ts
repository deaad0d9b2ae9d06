import { Argument, type Command } from 'commander';
import type { ControlLines } from '../../shared/link/status';
import type { RecordOptions } from './commands/record';
import type { SendOptions } from './commands/send';
import { baudRate, databaseOption, examples, numberFrom } from './options';

const BAUD_HELP = 'the serial port’s baud rate (default: detected)';

export function addReceiverCommands(program: Command): void {
  program
    .command('ports')
    .description('List serial ports.')
    .option('--json', 'print an array of objects')
    .addHelpText('after', examples('firstfix ports --json'))
    .action(async ({ json = false }: { json?: boolean }) => {
      await (await import('./commands/ports')).printPorts(json);
    });

  program
    .command('record')
    .description('Log a session until the time ends, a replayed log ends or Ctrl-C.')
    .argument('<source>', 'a serial port, tcp://HOST:PORT, sim: or a log')
    .option('--baud <rate>', BAUD_HELP, baudRate)
    .option('--duration <seconds>', 'stop after this long', numberFrom(0.001, 1e9))
    .option('--fast', 'run a simulator or a log on the virtual clock')
    .option('--json', 'print the session as an object')
    .addHelpText('after', examples('firstfix record /dev/ttyUSB0 --duration 3600'))
    .action(async (source: string, options: RecordOptions, command: Command) => {
      await (await import('./commands/record')).record(source, options, databaseOption(command));
    });

  program
    .command('send')
    .description('Send a command and print its outcome.')
    .argument('<source>', 'a serial port, tcp://HOST:PORT or sim:')
    .argument('<command>', 'a name such as psrf103 or osp132, a $ sentence, or hex')
    .argument('[fields...]', 'FIELD=VALUE; the others keep their defaults')
    .option('--baud <rate>', BAUD_HELP, baudRate)
    .option('--fast', 'run a simulator on the virtual clock')
    .option('--json', 'print the outcome as an object')
    .addHelpText(
      'after',
      examples(
        'firstfix send /dev/ttyUSB0 psrf103 sentence=GSV periodS=1',
        "firstfix send sim: '$PSRF125'",
        'firstfix send sim:protocol=osp 8400',
      ),
    )
    .action(
      async (
        source: string,
        name: string,
        fields: string[],
        options: SendOptions,
        command: Command,
      ) => {
        await (
          await import('./commands/send')
        ).send(source, name, fields, options, databaseOption(command));
      },
    );

  program
    .command('pulse')
    .description('Pulse DTR or RTS, on a board that wires it to ON_OFF or reset.')
    .argument('<source>', 'a serial port or sim:')
    .addArgument(new Argument('<line>', 'the line to invert for 100 ms').choices(['dtr', 'rts']))
    .addHelpText('after', examples('firstfix pulse /dev/ttyUSB0 dtr'))
    .action(async (source: string, line: keyof ControlLines) => {
      await (await import('./commands/pulse')).pulse(source, line);
    });

  program
    .command('commands')
    .description('List the commands that "send" knows, or the fields of one.')
    .argument('[command]', 'a name such as psrf103')
    .addHelpText('after', examples('firstfix commands osp151'))
    .action(async (name: string | undefined) => {
      (await import('./commands/list-commands')).printCommands(name);
    });
}
