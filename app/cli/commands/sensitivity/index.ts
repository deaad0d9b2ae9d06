import { Option, type Command } from 'commander';
import {
  baudOption,
  examples,
  familyOption,
  numberFrom,
  secondsFrom,
  wholeNumberFrom,
} from '../../options';
import type { SensitivityFlags } from './run';

const DAY_S = 86_400;

/** The unit may be typed too, as in 20dB or -130dBm. */
function decibelsFrom(min: number, max: number, unit: RegExp): (text: string) => number {
  return (text) => numberFrom(min, max)(text.replace(unit, ''));
}

const db = decibelsFrom(0, 200, /\s*dB$/i);
const dbm = decibelsFrom(-200, 0, /\s*dBm$/i);

export function addSensitivity(program: Command): void {
  const command = program
    .command('sensitivity')
    .summary('Find the weakest signal that a receiver can track or start on.')
    .description(
      'Raise the attenuation step by step, and stop at the first level that the receiver fails.',
    )
    .argument('<source>', 'a serial port, tcp://HOST:PORT or sim:')
    .optionsGroup('The sweep:')
    .addOption(
      new Option('--test <kind>', 'hold a fix, or find one from cold')
        .choices(['tracking', 'acquisition'])
        .makeOptionMandatory(),
    )
    .requiredOption('--from <db>', 'the first attenuation', db)
    .requiredOption('--to <db>', 'the last attenuation', db)
    .option('--step <db>', 'between levels (default: 1)', db)
    .option(
      '--settle <seconds>',
      'tracking: with a fix, before the first level (default: 60)',
      secondsFrom(0, DAY_S),
    )
    .option(
      '--dwell <seconds>',
      'tracking: the whole time at each level (default: 60)',
      secondsFrom(1, DAY_S),
    )
    .option(
      '--trials <n>',
      'acquisition: cold starts at each level (default: 5)',
      wholeNumberFrom(1, 100),
    )
    .option(
      '--timeout <seconds>',
      'for each cold start, or for tracking’s first fix (default: 180)',
      secondsFrom(0.1, DAY_S),
    )
    .option('--delay <min..max>', 'acquisition: random seconds before each reset (default: 0..30)')
    .option('--seed <n>', 'of the random delays', wholeNumberFrom(0, 2 ** 31 - 1))
    .option('--level-at-zero <dbm>', 'the signal at the receiver with 0 dB of attenuation', dbm)
    .option('--name <text>', 'of the sweep')
    .optionsGroup('A limit (exit code 1 if missed):')
    .option('--limit <db>', 'it must pass at this attenuation or more', db)
    .addOption(
      new Option('--limit-dbm <dbm>', 'or at this level or less; needs --level-at-zero')
        .argParser(dbm)
        .conflicts('limit'),
    )
    .optionsGroup('The bench:')
    .option(
      '--attenuator <instrument>',
      'minicircuits:HOST[:PORT], scpi:HOST[:PORT] or run:COMMAND; sim: has its own',
    )
    .addOption(baudOption())
    .addOption(familyOption())
    .option('--fast', 'run a simulator on the virtual clock')
    .option('--json', 'print JSON')
    .option('-o, --output <file>', 'also write it to an .html, .json or .txt file')
    .addHelpText(
      'after',
      examples(
        'firstfix sensitivity sim: --fast --test tracking --from 20 --to 40 --step 1',
        'firstfix sensitivity COM3 --attenuator minicircuits:10.0.0.5 --test acquisition --from 10 --to 25 -o sweep.html',
      ),
    )
    .action(async (source: string, flags: SensitivityFlags) =>
      (await import('./run')).run(source, flags, command),
    );
}
