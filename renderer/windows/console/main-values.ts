import type { DecodedMessage } from '../../../shared/protocol/catalogue';
import { isList, type FieldInfo, type FieldValue } from '../../../shared/protocol/field';
import { fieldsOf, formatField } from '../../field-text';

const MAX_VALUES = 6;

/** What people read first in a message with too many fields for a line, whichever it is. */
const MAIN_FIELDS = [
  'latitudeDeg',
  'longitudeDeg',
  'altitudeMslM',
  'ecefXM',
  'ecefYM',
  'ecefZM',
  'satellitesUsed',
  'satellites',
  'prn',
  'clockDriftHz',
  'hdop',
  'towS',
  'week',
];

function briefly(value: FieldValue, info: FieldInfo): string {
  return isList(value) && value.length > 4 ? String(value.length) : formatField(value, info);
}

/** A few of a message's values, for a console line. The selected line shows them all. */
export function mainValuesOf(message: DecodedMessage): string {
  const { fields } = message;
  const known = Object.entries(fieldsOf(message)).filter(
    ([name]) => (fields[name] ?? null) !== null,
  );
  const main = MAIN_FIELDS.flatMap((wanted) => known.filter(([name]) => name === wanted));
  return (known.length > MAX_VALUES && main.length > 1 ? main : known)
    .slice(0, MAX_VALUES)
    .map(([name, info]) => `${info.label} ${briefly(fields[name], info)}`)
    .join(', ');
}
