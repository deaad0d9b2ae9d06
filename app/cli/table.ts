/** Keeps a name or a note on its one line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function alignColumns(
  rows: readonly string[][],
  rightAligned: readonly number[] = [],
): string {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    cell[rightAligned.includes(column) ? 'padStart' : 'padEnd'](widths[column] ?? 0);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
