import { Option, type Command } from 'commander';
import { examples, wholeNumberFrom } from './options';

export interface SimulateOptions {
  tcp?: number;
  host: string;
  serial?: string;
  button?: boolean;
}

export function addSimulateCommand(program: Command): void {
  program
    .command('simulate')
    .summary('Put the simulated L50 on a port for other programs.')
    .description('Put the simulated L50 on a port for other programs, until Ctrl-C.')
    .argument('[settings...]', 'as for a sim: source, such as seed=7,protocol=osp,cold=40')
    .option('--tcp <port>', 'listen on this TCP port (0: any free one)', wholeNumberFrom(0, 65_535))
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(
      new Option('--serial <path>', 'write to this serial device').conflicts(['tcp', 'host']),
    )
    .option('--button', 'let Enter press the ON_OFF button')
    .addHelpText(
      'after',
      examples(
        'firstfix simulate --tcp 5050',
        'firstfix simulate --serial /dev/ttyUSB1 protocol=osp,route=loop',
      ),
    )
    .action(async (settings: string[], options: SimulateOptions) => {
      const { simulate } = await import('./commands/simulate');
      await simulate(settings, options);
    });
}
