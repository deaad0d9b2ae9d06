import { extname } from 'node:path';
import { exportLog, exportSession } from '../../../main/export/export';
import { describeSummary } from '../../../shared/epoch/summary';
import { codeOf, InputError } from '../../../shared/errors';
import { columnsOf } from '../../../shared/export-columns';
import { EXPORT_FORMATS, type ExportOptions } from '../../../shared/export-options';
import type { StreamSummary } from '../../../shared/session';
import { interruption, tell } from '../exit';

export interface ExportFlags extends Omit<ExportOptions, 'format'> {
  format?: string;
  output?: string;
  session?: number;
  listColumns?: boolean;
}

const STANDARD_OUTPUT = new Set(['-', '/dev/stdout']);

function formatOf({ format, output = '' }: ExportFlags): ExportOptions['format'] {
  const name = (format ?? extname(output).slice(1)).toLowerCase();
  const known = EXPORT_FORMATS.find((each) => each === name);
  if (known !== undefined || format === undefined) return known ?? 'csv';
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
