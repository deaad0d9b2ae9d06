import type { Command } from 'commander';
import { codeOf, InputError } from '../../../shared/base/errors';
import type { ExportOptions } from '../../../shared/export/options';
import type { StreamSummary } from '../../../shared/link/session';
import { interruption, tell } from '../exit';
import { formatOfName } from '../output-format';
import {
  acceptChecksumsOption,
  databaseOption,
  examples,
  LOG_HELP,
  names,
  sessionName,
  wholeNumberFrom,
  type SessionName,
} from '../options';

interface ExportFlags extends Omit<ExportOptions, 'format'> {
  format?: string;
  output?: string;
  session?: SessionName;
  listColumns?: boolean;
}

const STANDARD_OUTPUT = new Set(['-', '/dev/stdout']);

async function formatOf({ format, output }: ExportFlags): Promise<ExportOptions['format']> {
  const { EXPORT_FORMATS } = await import('../../../shared/export/options');
  const byExtension = new Map(EXPORT_FORMATS.map((each) => [each, each]));
  if (format === undefined) return formatOfName(output, byExtension) ?? 'csv';
  const known = EXPORT_FORMATS.find((each) => each === format.toLowerCase());
  if (known !== undefined) return known;
  throw new InputError(`There is no format "${format}". Choose ${EXPORT_FORMATS.join(', ')}.`);
}

async function exportChosen(
  input: string | undefined,
  flags: ExportFlags,
  databasePath: string | undefined,
): Promise<StreamSummary> {
  const { exportLog, exportSession } = await import('../../../main/export/export');
  const options = { ...flags, format: await formatOf(flags) };
  if (flags.output === '') throw new InputError('The name of the output file is empty.');
  const output =
    flags.output === undefined || STANDARD_OUTPUT.has(flags.output) ? null : flags.output;
  // Only a file has an unfinished draft to clear away on Ctrl-C.
  const control = output === null ? {} : { signal: interruption() };
  if (input !== undefined && flags.session === undefined) {
    return exportLog(input, options, output, control);
  }
  if (input !== undefined || flags.session === undefined) {
    throw new InputError('Name one thing to export: a log, - for standard input, or --session ID.');
  }
  const { openStore } = await import('../../../main/store/store');
  const store = openStore(databasePath);
  try {
    return await exportSession(store, store.sessions.idOf(flags.session), options, output, control);
  } finally {
    store.close();
  }
}

async function runExport(
  input: string | undefined,
  flags: ExportFlags,
  command: Command,
): Promise<void> {
  if (flags.listColumns === true) {
    const { columnsOf } = await import('../../../shared/export/columns');
    process.stdout.write(`${columnsOf(flags.table ?? 'track').join('\n')}\n`);
    return;
  }
  const { describeSummary } = await import('../../../shared/epoch/summary');
  try {
    tell(describeSummary(await exportChosen(input, flags, databaseOption(command))));
  } catch (error) {
    // The reader of a named pipe has all that it wants.
    if (!(error instanceof Error && codeOf(error.cause) === 'EPIPE')) throw error;
  }
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description('Convert a log or a stored session to CSV, KML, KMZ, GPX or raw bytes.')
    .argument('[input]', LOG_HELP)
    .option('--session <id>', 'a stored session’s id or "latest", in place of a log', sessionName)
    .option(
      '-f, --format <format>',
      'csv, kml, kmz, gpx or raw (default: by the output’s name, else csv)',
    )
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .option(
      '--table <table>',
      'for CSV: track (default), epochs, satellites, signals, or a message such as GGA or 41',
      (text) => text.toLowerCase(),
    )
    .option('--columns <names>', 'for CSV: the columns to write, with commas between', names)
    .option('--list-columns', 'print the table’s columns and stop')
    .option('--from <time>', 'leave out what is earlier, in the receiver’s UTC (ISO 8601)')
    .option('--to <time>', 'leave out what is later')
    .option('--add-rollovers <n>', 'add n × 1,024 weeks to every date', wholeNumberFrom(0, 4))
    .addOption(acceptChecksumsOption())
    .addHelpText(
      'after',
      examples(
        'firstfix export drive.nmea --format kml -o drive.kml',
        'firstfix export --session 3 --format csv --table satellites --from 12:00 --to 12:05',
      ),
    )
    .action(runExport);
}
