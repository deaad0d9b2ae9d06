import { InputError } from '../../shared/base/errors';

export type OnUnreadable = (error: InputError) => void;

/** A stored row that cannot be read goes to `onUnreadable`, and hides no other. */
export function readEach<Row, Item>(
  rows: Row[],
  read: (row: Row) => Item,
  onUnreadable?: OnUnreadable,
): Item[] {
  return rows.flatMap((row) => {
    try {
      return [read(row)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onUnreadable?.(error);
      return [];
    }
  });
}
