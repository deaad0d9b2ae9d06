import type { TimedBytes } from '../../shared/link/session';
import { LineSplitter, type LogReader } from './lines';

/** A sentence's address, and what a spreadsheet put after it in place of a bare comma. */
const FIRST_CELL = /^"?\$[A-Z][A-Z\d]{2,}(?:"?([;\t])|",|, )/;

/** Most sentences were split into cells and saved again. */
export function isFromSpreadsheet(sample: string): boolean {
  const lines = sample.match(/^"?\$[A-Z]{3}.*/gm)?.slice(0, 200) ?? [];
  return lines.filter((line) => FIRST_CELL.test(line)).length > lines.length / 2;
}

function asSentence(line: string): string {
  const cell = FIRST_CELL.exec(line);
  if (cell === null) return line;
  const [, separator] = cell;
  const bare = line.replaceAll('"', '');
  // Where commas do not separate the cells, they are decimal commas.
  return separator === undefined
    ? bare.replaceAll(', ', ',')
    : bare.replaceAll(',', '.').replaceAll(separator, ',');
}

/** Joins the cells again. The checksums then tell whether the spreadsheet changed any value. */
export class SpreadsheetReader implements LogReader {
  private readonly lines = new LineSplitter();

  read(chunk: Uint8Array): TimedBytes[] {
    return this.joined(this.lines.split(chunk));
  }

  finish(): TimedBytes[] {
    return this.joined(this.lines.finish());
  }

  private joined(lines: readonly string[]): TimedBytes[] {
    return [
      { direction: 'out', bytes: Buffer.from(lines.map(asSentence).join(''), 'latin1'), atMs: 0 },
    ];
  }
}
