import type { Accuracy } from '../../../../shared/accuracy/accuracy';
import type { LimitCheck } from '../../../../shared/accuracy/limits';
import {
  cn0Table,
  errorTable,
  KIND_TITLES,
  resultFacts,
  sourceFacts,
  type Table,
} from '../../../../shared/accuracy/tables';
import { METRES } from '../../../../shared/base/length-unit';
import { alignColumns } from '../../table';

const figures = (table: Table): string =>
  alignColumns(table, table[0]?.map((_, column) => column).slice(1));

export function describeAccuracy(accuracy: Accuracy, limits: readonly LimitCheck[]): string {
  const cn0 = accuracy.reference?.cn0;
  return [
    `${KIND_TITLES[accuracy.kind]}\n${alignColumns(sourceFacts(accuracy))}`,
    accuracy.count > 0 ? figures(errorTable(accuracy, METRES)) : '',
    alignColumns(resultFacts(accuracy, METRES)),
    cn0 ? figures(cn0Table(cn0)) : '',
    limits.map(({ met, text }) => `${met ? 'Limit met' : 'LIMIT MISSED'}: ${text}`).join('\n'),
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}
