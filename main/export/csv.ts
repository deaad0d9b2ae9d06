import { escapeControlCodes } from '../../shared/base/control-codes';

export type CsvValue = string | number | boolean | null | undefined;

/** A spreadsheet runs a cell that starts with one of these, also after white space. */
const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

/** Text that a spreadsheet would run gets an apostrophe before it. Numbers stay as they are. */
export function csvCell(value: CsvValue): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  if (typeof value === 'boolean') return String(value);
  // Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell after one.
  const text = escapeControlCodes(FORMULA_START.test(value) ? `'${value}` : value).replace(
    /[;\t](?=[ "]*[=+\-@])/g,
    "$&'",
  );
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(values: readonly CsvValue[]): string {
  return `${values.map(csvCell).join(',')}\n`;
}
