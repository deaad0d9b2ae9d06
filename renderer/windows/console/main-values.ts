import type { DecodedMessage } from '../../../shared/protocol/catalogue';
import { isList, type FieldInfo, type FieldValue } from '../../../shared/protocol/field';
import { fieldsOf, formatField } from '../../field-text';

const MAX_VALUES = 6;

/** What people read first in any message that has it, by the field's name, with a short label. */
const MAIN_FIELDS = new Map(
  Object.entries({
    latitudeDeg: 'Lat',
    longitudeDeg: 'Lon',
    altitudeMslM: 'Alt',
    ecefXM: 'X',
    ecefYM: 'Y',
    ecefZM: 'Z',
    clockDriftHz: 'Drift',
    clockBiasS: 'Bias',
    satellitesUsed: 'Used',
    satellites: 'Satellites',
    prn: 'PRN',
    hdop: 'HDOP',
    towS: 'TOW',
  }),
);

function briefly(value: FieldValue, info: FieldInfo): string {
  return isList(value) && value.length > 4 ? String(value.length) : formatField(value, info);
}

/** A few of a message's values, for a console line. The selected line shows them all. */
export function mainValuesOf(message: DecodedMessage): string {
  const { fields } = message;
  const known = Object.entries(fieldsOf(message)).filter(
    ([name]) => (fields[name] ?? null) !== null,
  );
  const main = [...MAIN_FIELDS.keys()].flatMap((wanted) =>
    known.filter(([name]) => name === wanted),
  );
  return [...new Set([...main, ...known])]
    .slice(0, MAX_VALUES)
    .map(
      ([name, info]) =>
        `${MAIN_FIELDS.get(name) ?? info.label.replace(/,.*/, '')} ${briefly(fields[name], info)}`,
    )
    .join(' · ');
}
