import { toLatin1 } from '../../base/bytes';
import {
  FieldRefusal,
  requireNumber,
  requireText,
  type Cursor,
  type Field,
  type FieldInfo,
  type FieldOptions,
  type FieldValue,
} from '../field';
import { scanCount, scanLetter, scanNumber, scanText, skipField, unreadable } from './scan';

/** A field that spans `width` commas and is empty when its value is unknown. */
export function nullable<Value>(
  info: FieldInfo,
  read: Field<Value | null>['read'],
  format: (value: FieldValue) => string,
  width = 1,
): Field<Value | null> {
  return {
    info,
    read,
    write(value, { parts }) {
      parts.push(value === null || value === undefined ? ','.repeat(width - 1) : format(value));
    },
  };
}

/** Writes at least `min` decimals, and up to `max` where the value has them. */
export function formatDecimals(value: number, min: number, max: number): string {
  const [whole = '', fraction = ''] = value.toFixed(max).split('.');
  const kept = fraction.replace(/0+$/, '').padEnd(min, '0');
  return kept === '' ? whole : `${whole}.${kept}`;
}

interface DecimalOptions extends FieldOptions {
  /** As the L50 writes it. More are written where the value has them. */
  decimals: number;
  /** The wire's unit, where it is not the field's. */
  wireUnit?: { name: string; factor: number };
}

/** A number beyond `min` or `max` is unreadable: it may have slipped in from the next field. */
export function decimal({ decimals, wireUnit, ...options }: DecimalOptions): Field<number | null> {
  const { min = -Infinity, max = Infinity } = options;
  const factor = wireUnit?.factor ?? 1;
  return nullable(
    { ...options, kind: 'number', wireType: wireUnit?.name ?? 'decimal' },
    (cursor) => {
      const value = scanNumber(cursor) * factor;
      if (value >= min && value <= max) return value;
      return Number.isNaN(value) ? null : unreadable();
    },
    (value) => formatDecimals(requireNumber(value) / factor, decimals, 7),
  );
}

interface MeasuredOptions extends FieldOptions {
  decimals: number;
  wireType?: string;
  /** Old firmware sends the sentence without letters: then this many fields are left, with this one. */
  bareFieldsLeft?: number;
}

/** How many fields are left, or 0 if any holds a letter. */
function bareFieldCount({ bytes, at, end }: Cursor): number {
  let fieldCount = 1;
  for (let index = end - 1; index >= at; index--) {
    const byte = bytes[index] ?? 0;
    if (byte >= 0x41) return 0;
    if (byte === 0x2c) fieldCount++;
  }
  return fieldCount;
}

/**
 * A number and the letter of its unit. `factors` turns each unit that may come into the field's;
 * the first is the standard one, which is written, and assumed where the letter is missing.
 */
export function measured(
  { decimals, wireType, bareFieldsLeft = 0, ...options }: MeasuredOptions,
  factors: Readonly<Record<string, number>>,
): Field<number | null> {
  const [unit = '', usualFactor = 1] = Object.entries(factors)[0] ?? [];
  const usualCode = unit.charCodeAt(0);
  const { min = -Infinity, max = Infinity } = options;
  return {
    info: { ...options, kind: 'number', wireType: wireType ?? `decimal,${unit}` },
    read(cursor) {
      const isBare = bareFieldsLeft > 0 && bareFieldCount(cursor) === bareFieldsLeft;
      const value = scanNumber(cursor);
      const start = cursor.at;
      const length = isBare ? 0 : skipField(cursor) - start;
      if (Number.isNaN(value)) return null;
      if (value < min || value > max) return unreadable();
      if (length <= 0 || (length === 1 && cursor.bytes[start] === usualCode))
        return value * usualFactor;
      const other = toLatin1(cursor.bytes, start, start + length).toUpperCase();
      const factor = factors[other];
      return factor === undefined ? unreadable() : value * factor;
    },
    write(value, { parts }) {
      const isKnown = value !== null && value !== undefined;
      parts.push(
        isKnown ? formatDecimals(requireNumber(value) / usualFactor, decimals, 7) : '',
        unit,
      );
    },
  };
}

export function integer(options: FieldOptions, digits = 1): Field<number | null> {
  return nullable(
    { ...options, kind: 'number', wireType: 'integer', step: 1 },
    scanCount,
    (value) => {
      const rounded = Math.round(requireNumber(value));
      return (rounded < 0 ? '-' : '') + String(Math.abs(rounded)).padStart(digits, '0');
    },
  );
}

/** A number of things. */
export function count(options: FieldOptions, digits: number): Field<number | null> {
  return {
    ...integer(options, digits),
    read(cursor) {
      const value = scanCount(cursor);
      return value === null || (value >= 0 && Number.isInteger(value)) ? value : unreadable();
    },
  };
}

/** NMEA 4.10's system and signal numbers. Undefined for anything else, as some makers put there. */
export function hexDigit(options: FieldOptions): Field<number | undefined> {
  return {
    info: { ...options, kind: 'number', wireType: 'hex digit, optional', step: 1 },
    read(cursor) {
      const code = scanLetter(cursor);
      if (code >= 0x30 && code <= 0x39) return code - 0x30;
      return code >= 0x41 && code <= 0x46 ? code - 0x37 : undefined;
    },
    write(value, { parts }) {
      if (value === undefined) return;
      const digit = requireNumber(value).toString(16).toUpperCase();
      if (digit.length !== 1) throw new FieldRefusal('must be from 0 to 15');
      parts.push(digit);
    },
  };
}

function formatText(value: FieldValue, forbidden: RegExp): string {
  const written = requireText(value);
  const [found] = forbidden.exec(written) ?? [];
  if (found !== undefined) throw new FieldRefusal(`cannot hold ${JSON.stringify(found)}`);
  return written;
}

export function text(options: FieldOptions): Field<string | null> {
  const info: FieldInfo = { ...options, kind: 'text', wireType: 'text' };
  return nullable(info, scanText, (value) => formatText(value, /[^ -~]|[$*,]/));
}

export function letter(options: FieldOptions): Field<string | null> {
  return nullable(
    { ...options, kind: 'text', wireType: 'letter' },
    (cursor) => {
      const start = cursor.at;
      const code = scanLetter(cursor);
      if (code !== 0) return String.fromCharCode(code);
      return cursor.at - start > 1 ? unreadable() : null;
    },
    (value) => formatText(value, /[^0-9A-Z]|(?<=.)./),
  );
}

/** All that remains of the sentence, commas included. */
export function restOfLine(options: FieldOptions): Field<string | null> {
  return nullable(
    { ...options, kind: 'text', wireType: 'text to the end' },
    (cursor) => {
      const { bytes, at, end } = cursor;
      cursor.at = end + 1;
      return at < end ? toLatin1(bytes, at, end) : null;
    },
    (value) => formatText(value, /[^ -~]|[$*]/),
  );
}

/** A unit letter that never changes. */
export function constant(written: string): Field<undefined> {
  return {
    info: { label: 'Unit', kind: 'reserved', wireType: written },
    read(cursor) {
      skipField(cursor);
      return undefined;
    },
    write(_value, { parts }) {
      parts.push(written);
    },
  };
}
