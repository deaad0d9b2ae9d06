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
import { LastReading } from './last-reading';
import { scanLetter, scanNumber, scanText, skipField, unreadable } from './scan';
import { DIGITS, exactLetter, LETTER, NUMBER } from './shortcuts';

/** How a field is read. */
export type Reading<Value> = Pick<Field<Value>, 'read' | 'shortcut' | 'last'>;

/** `convert` gets NaN for a field that is empty or no number. */
function readingNumber<Value>(convert: (number: number) => Value): Reading<Value> {
  return {
    read: (cursor) => convert(scanNumber(cursor)),
    shortcut: { scan: [NUMBER], convert },
    last: new LastReading(),
  };
}

/** `convert` must leave a plain whole number as it is. */
function readingInteger(convert: (number: number) => number | null): Reading<number | null> {
  return {
    read: (cursor) => convert(scanNumber(cursor)),
    shortcut: { scan: [DIGITS], convert: (number) => (number < 0 ? null : number) },
  };
}

/** A field that spans `width` commas and is empty when its value is unknown. */
export function nullable<Value>(
  info: FieldInfo,
  reading: Reading<Value | null>,
  format: (value: FieldValue) => string,
  width = 1,
): Field<Value | null> {
  return {
    info,
    ...reading,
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
function within(value: number, min: number, max: number, factor: number): number | null {
  if (value >= min && value <= max) return value * factor;
  return Number.isNaN(value) ? null : unreadable();
}

export function decimal({ decimals, wireUnit, ...options }: DecimalOptions): Field<number | null> {
  const { min = -Infinity, max = Infinity } = options;
  const factor = wireUnit?.factor ?? 1;
  return nullable(
    { ...options, kind: 'number', wireType: wireUnit?.name ?? 'decimal' },
    readingNumber((number) => within(number * factor, min, max, 1)),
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
      if (length <= 0) return value * usualFactor;
      const factor = factors[toLatin1(cursor.bytes, start, start + length).toUpperCase()];
      return factor === undefined ? unreadable() : value * factor;
    },
    shortcut: {
      scan: [NUMBER, exactLetter(unit)],
      convert: (number) => within(number, min, max, usualFactor),
    },
    last: bareFieldsLeft > 0 ? undefined : new LastReading(),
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
    readingInteger((number) => (Number.isNaN(number) ? null : number)),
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
    ...readingInteger((number) => {
      if (number >= 0 && Number.isInteger(number)) return number;
      return Number.isNaN(number) ? null : unreadable();
    }),
  };
}

function hexValueOf(code: number): number | undefined {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  return code >= 0x41 && code <= 0x46 ? code - 0x37 : undefined;
}

/** NMEA 4.10's system and signal numbers. Undefined for anything else, as some makers put there. */
export function hexDigit(options: FieldOptions): Field<number | undefined> {
  return {
    info: { ...options, kind: 'number', wireType: 'hex digit, optional', step: 1 },
    read: (cursor) => hexValueOf(scanLetter(cursor)),
    shortcut: { scan: [LETTER], convert: (_, code) => hexValueOf(code) },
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
  return nullable(info, { read: scanText, last: new LastReading() }, (value) =>
    formatText(value, /[^ -~]|[$*,]/),
  );
}

export function letter(options: FieldOptions): Field<string | null> {
  return nullable(
    { ...options, kind: 'text', wireType: 'letter' },
    {
      read(cursor) {
        const start = cursor.at;
        const code = scanLetter(cursor);
        if (code !== 0) return String.fromCharCode(code);
        return cursor.at - start > 1 ? unreadable() : null;
      },
      shortcut: {
        scan: [LETTER],
        convert: (_, code) => (code === 0 ? null : String.fromCharCode(code)),
      },
    },
    (value) => formatText(value, /[^0-9A-Z]|(?<=.)./),
  );
}

/** All that remains of the sentence, commas included. */
export function restOfLine(options: FieldOptions): Field<string | null> {
  return nullable(
    { ...options, kind: 'text', wireType: 'text to the end' },
    {
      read(cursor) {
        const { bytes, at, end } = cursor;
        cursor.at = end + 1;
        return at < end ? toLatin1(bytes, at, end) : null;
      },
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
