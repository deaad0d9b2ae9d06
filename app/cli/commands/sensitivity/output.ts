import type { SweepFormat } from '../../../../shared/ipc/bench-contract';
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

export const FORMAT_OF_EXTENSION = new Map<string, SweepFormat>([
  ['html', 'html'],
  ['json', 'json'],
]);

export function describeConclusion(sweep: Sweep): string {
  const result = resultOf(sweep);
  const lines = [resultText(sweep, result), ruleText(sweep.plan), limitText(sweep, result) ?? []];
  return [...lines.flat(), ...result.warnings.map((text) => `Warning: ${text}`)].join('\n');
}

function describeSweep(sweep: Sweep): string {
  return [
    `Sweep ${sweep.id}: ${printable(sweepTitle(sweep))}${sweep.simulated ? ' (SIMULATED)' : ''}`,
    alignColumns(sweepFacts(sweep, resultOf(sweep))),
    ...(sweep.levels.length > 0 ? [alignColumns(levelTable(sweep), [0, 3, 4, 5, 6, 7])] : []),
    describeConclusion(sweep),
  ].join('\n\n');
}

/** Without a format, plain text. */
export async function sweepText(sweep: Sweep, format: SweepFormat | undefined): Promise<string> {
  // Loaded on use: it brings the chart library.
  if (format === 'html') return (await import('../../../../main/reports/sweep')).sweepReport(sweep);
  return `${format === 'json' ? JSON.stringify(sweepJson(sweep)) : describeSweep(sweep)}\n`;
}
