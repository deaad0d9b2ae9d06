import type { FieldReading } from '../../../shared/protocol/field';
import { formatBit, formatField } from '../../field-text';

/** One line of the inspector: a field, a member of a block, or a field's bit. */
export interface FieldRow {
  label: string;
  text: string;
  note: string | undefined;
  depth: number;
  /** Its bytes in the frame. */
  start: number;
  end: number;
}

export function fieldRows(readings: readonly FieldReading[], depth = 0): FieldRow[] {
  return readings.flatMap(({ name, info, value, start, end, children }) => {
    const isListItem = /^\d+$/.test(name);
    const row = {
      label: isListItem ? `${info.label} ${Number(name) + 1}` : info.label,
      text: children.length > 0 ? '' : formatField(value, info),
      note: info.note,
      depth,
      start,
      end,
    };
    const bits = (info.bits ?? []).flatMap((bit) =>
      typeof value === 'number'
        ? { ...row, label: bit.label, text: formatBit(bit, value), depth: depth + 1 }
        : [],
    );
    return [row, ...bits, ...fieldRows(children, depth + 1)];
  });
}
