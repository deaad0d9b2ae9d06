import { compile } from '../../shared/base/generated-code';
import type { UtcTime } from '../../shared/gnss/time';
import { NUMBER_HELPERS, numberSource, putAscii, putNumber, putUtc } from './digits';

const COMMA = 0x2c;
const LF = 0x0a;

/** Text must be a short ASCII word that needs no quotes. */
export type Cell = number | string | null | UtcTime;

export interface Column {
  /** Of its cell in a row. */
  index: number;
  decimals: number;
}

/** Writes a line of CSV at `at`, and returns where it ended. */
export type PutRow = (view: DataView, at: number, cells: readonly Cell[]) => number;

function putCell(view: DataView, at: number, cell: Cell, decimals: number): number {
  if (typeof cell === 'number') return putNumber(view, at, cell, decimals);
  if (typeof cell === 'string') return putAscii(view, at, cell);
  return cell === null ? at : putUtc(view, at, cell);
}

/** Written out column by column, a row takes about half the time that the loop does. */
export function rowPutter(columns: readonly Column[]): PutRow {
  const endOf = (n: number): number => (n === columns.length - 1 ? LF : COMMA);
  const plain: PutRow = (view, start, cells) =>
    columns.reduce((at, { index, decimals }, n) => {
      const end = putCell(view, at, cells[index] ?? null, decimals);
      view.setUint8(end, endOf(n));
      return end + 1;
    }, start);
  const steps = columns.map(
    ({ index, decimals }, n) => `cell = cells[${index}];
      if (typeof cell === 'number') { ${numberSource(decimals)} }
      else if (cell !== null) at = putCell(view, at, cell, 0);
      view.setUint8(at, ${endOf(n)}); at = (at + 1) | 0;`,
  );
  const source = `(view, at, cells) => { let cell; ${steps.join('\n')} return at; }`;
  return compile(plain, source, { ...NUMBER_HELPERS, putCell });
}
