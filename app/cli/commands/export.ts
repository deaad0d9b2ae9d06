import { exportLog, exportSession } from '../../../main/export/export';
import { describeSummary } from '../../../shared/epoch/summary';
import { codeOf, InputError } from '../../../shared/base/errors';
import { columnsOf } from '../../../shared/export/columns';
import { EXPORT_FORMATS, type ExportOptions } from '../../../shared/export/options';
import type { StreamSummary } from '../../../shared/link/session';
import { interruption, tell } from '../exit';
import { formatOfName } from '../output-format';

export interface ExportFlags extends Omit<ExportOptions, 'format'> {
  format?: string;
  output?: string;
  session?: number;
  listColumns?: boolean;
}

const STANDARD_OUTPUT = new Set(['-', '/dev/stdout']);
const FORMAT_OF_EXTENSION = new Map(EXPORT_FORMATS.map((format) => [format, format]));

function formatOf({ format, output }: ExportFlags): ExportOptions['format'] {
  if (format === undefined) return formatOfName(output, FORMAT_OF_EXTENSION) ?? 'csv';
  const known = EXPORT_FORMATS.find((each) => each === format.toLowerCase());
  if (known !== undefined) return known;
  throw new InputError(`There is no format "${format}". Choose ${EXPORT_FORMATS.join(', ')}.`);
}

async function exportChosen(
  input: string | undefined,
  flags: ExportFlags,
  databasePath: string | undefined,
): Promise<StreamSummary> {
  const options = { ...flags, format: formatOf(flags) };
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
    return await exportSession(store, flags.session, options, output, control);
  } finally {
    store.close();
  }
}

export async function runExport(
  input: string | undefined,
  flags: ExportFlags,
  databasePath: string | undefined,
): Promise<void> {
  if (flags.listColumns === true) {
    process.stdout.write(`${columnsOf(flags.table ?? 'track').join('\n')}\n`);
    return;
  }
  try {
    tell(describeSummary(await exportChosen(input, flags, databasePath)));
  } catch (error) {
    // The reader of a named pipe has all that it wants.
    if (!(error instanceof Error && codeOf(error.cause) === 'EPIPE')) throw error;
  }
}
