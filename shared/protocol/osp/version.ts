import { fromLatin1 } from '../../base/bytes';
import { FieldRefusal, requireText, type Field, type FieldValue } from '../field';
import { readPaddedText } from '../binary-fields';
import { defineOsp } from './packet';

// SiRFstarIV sends two sizes and then two strings; older chips send one string and no size.

const MAX_TEXT_BYTES = 80;

function terminated(value: FieldValue): number[] {
  const bytes = [...fromLatin1(requireText(value)), 0];
  if (bytes.length > MAX_TEXT_BYTES)
    throw new FieldRefusal(`must be under ${MAX_TEXT_BYTES} bytes`);
  return bytes;
}

const sirfVersion: Field<string> = {
  info: { label: 'SiRF version', kind: 'text', wireType: 'u8 size, u8 size, text' },
  read(cursor) {
    const { bytes, at, end } = cursor;
    const firstSize = bytes[at] ?? 0;
    const secondSize = bytes[at + 1] ?? 0;
    const hasSizes = end - at === 2 + firstSize + secondSize;
    cursor.count = hasSizes ? secondSize : -1;
    if (hasSizes) cursor.at += 2;
    return readPaddedText(cursor, hasSizes ? firstSize : end - at);
  },
  write(value = '', { parts, values: { customerVersion = null } }) {
    const text = terminated(value);
    if (customerVersion !== null) parts.push(text.length, terminated(customerVersion).length);
    parts.push(...text);
  },
};

const customerVersion: Field<string | null> = {
  info: { label: 'Customer version', kind: 'text', wireType: 'text' },
  read: (cursor) => (cursor.count < 0 ? null : readPaddedText(cursor, cursor.count)),
  write(value = null, { parts }) {
    if (value !== null) parts.push(...terminated(value));
  },
};

export const softwareVersion = defineOsp('6', {
  direction: 'out',
  title: 'Software version',
  note: 'SiRFstarIII and older send one string, without the sizes.',
  fields: { sirfVersion, customerVersion },
});
