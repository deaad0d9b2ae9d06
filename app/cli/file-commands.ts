import type { Command } from 'commander';
import type { ExportFlags } from './commands/export';
import { databaseOption, examples, wholeNumberFrom } from './options';

const INPUT_HELP = 'a log of any kind (NMEA, OSP, gzip, hex, .gp2), or - for standard input';

function names(text: string): string[] {
  return text
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name !== '');
}

export function addFileCommands(program: Command): void {
  program
    .command('decode')
    .description('Print every frame of a log as one line of JSON.')
    .argument('<input>', INPUT_HELP)
    .addHelpText('after', examples('firstfix decode drive.nmea', 'firstfix decode - < bench.gp2'))
    .action(async (input: string) => {
      const { decode } = await import('./commands/decode');
      await decode(input);
    });

  program
    .command('export')
    .description('Convert a log or a stored session to CSV, KML, KMZ, GPX or raw bytes.')
    .argument('[input]', INPUT_HELP)
    .option('--session <id>', 'a stored session, in place of a log', wholeNumberFrom(1, 2 ** 48))
    .option(
      '-f, --format <format>',
      'csv, kml, kmz, gpx or raw (default: by the output’s name, else csv)',
    )
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .option(
      '--table <table>',
      'for CSV: track (default), satellites, or a message such as GGA or 41',
    )
    .option('--columns <names>', 'for CSV: the columns to write, with commas between', names)
    .option('--list-columns', 'print the table’s columns and stop')
    .option('--from <time>', 'leave out what is earlier, in the receiver’s UTC (ISO 8601)')
    .option('--to <time>', 'leave out what is later')
    .option('--add-rollovers <n>', 'add n × 1,024 weeks to every date', wholeNumberFrom(0, 4))
    .addHelpText(
      'after',
      examples(
        'firstfix export drive.nmea --format kml -o drive.kml',
        'firstfix export --session 3 --format csv --table satellites --from 12:00 --to 12:05',
      ),
    )
    .action(async (input: string | undefined, flags: ExportFlags, command: Command) => {
      const { runExport } = await import('./commands/export');
      await runExport(input, flags, databaseOption(command));
    });
}
