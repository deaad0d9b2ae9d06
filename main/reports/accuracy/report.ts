import type { Accuracy } from '../../../shared/accuracy/accuracy';
import { accuracyJson } from '../../../shared/accuracy/json';
import type { LimitCheck } from '../../../shared/accuracy/limits';
import { measureLogs, type AccuracyRequest, type Control } from '../../accuracy/measure-logs';
import { writeOutput } from '../../system/output-file';
import { ERROR_HEADER, errorRows } from './csv';

export const ACCURACY_FORMATS = ['html', 'csv', 'json'] as const;

export interface AccuracyOutput {
  /** Null is standard output. */
  path: string | null;
  format: (typeof ACCURACY_FORMATS)[number];
}

/** Measures, and writes the result. `judge` may refuse it by throwing, and no file is then made. */
export function writeAccuracyReport(
  request: AccuracyRequest,
  { path, format }: AccuracyOutput,
  control: Control,
  judge: (accuracy: Accuracy) => LimitCheck[] = () => [],
): Promise<Accuracy> {
  const inputs = [request.input, request.reference].flatMap((side) => {
    if (side === null || 'latitudeDeg' in side) return [];
    return 'path' in side
      ? side.path
      : ['', '-wal', '-shm'].map((suffix) => side.store.path + suffix);
  });
  return writeOutput(path, inputs, async (write) => {
    const isCsv = format === 'csv';
    if (isCsv) await write(ERROR_HEADER);
    const accuracy = await measureLogs(request, {
      ...control,
      onErrors: isCsv ? (errors, simulated) => write(errorRows(errors, simulated)) : undefined,
    });
    const limits = judge(accuracy);
    if (format === 'json') await write(`${JSON.stringify(accuracyJson(accuracy, limits))}\n`);
    // Loaded on use: it brings the chart library.
    if (format === 'html') await write((await import('./html')).accuracyReport(accuracy, limits));
    return accuracy;
  });
}
