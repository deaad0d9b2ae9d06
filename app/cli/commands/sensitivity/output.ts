import { sweepJson } from '../../../../shared/ttff/sweep/json';
import { resultOf } from '../../../../shared/ttff/sweep/result';
import type { Sweep } from '../../../../shared/ttff/sweep/sweep';
import {
  levelTable,
  limitText,
  resultText,
  ruleText,
  sweepFacts,
  sweepTitle,
} from '../../../../shared/ttff/sweep/text';
import { alignColumns, printable } from '../../table';

export type SweepFormat = 'html' | 'json';

export const FORMAT_OF_EXTENSION = new Map<string, SweepFormat>([
  ['html', 'html'],
  ['json', 'json'],
]);

export function describeSweep(sweep: Sweep): string {
  const result = resultOf(sweep);
  const rows = levelTable(sweep);
  const conclusion = [
    resultText(sweep, result),
    ruleText(sweep.plan),
    limitText(sweep, result) ?? [],
  ];
  return [
    `Sweep ${sweep.id}: ${printable(sweepTitle(sweep))}${sweep.simulated ? ' (SIMULATED)' : ''}`,
    alignColumns(sweepFacts(sweep, result)),
    ...(sweep.levels.length > 0 ? [alignColumns(rows, [0, 3, 4, 5, 6, 7])] : []),
    [...conclusion.flat(), ...result.warnings.map((text) => `Warning: ${text}`)].join('\n'),
  ].join('\n\n');
}

/** Without a format, plain text. */
export async function sweepText(sweep: Sweep, format: SweepFormat | undefined): Promise<string> {
  // Loaded on use: it brings the chart library.
  if (format === 'html') return (await import('../../../../main/reports/sweep')).sweepReport(sweep);
  return `${format === 'json' ? JSON.stringify(sweepJson(sweep)) : describeSweep(sweep)}\n`;
}
