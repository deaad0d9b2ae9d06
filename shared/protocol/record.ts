import { compile } from '../base/generated-code';
import {
  FieldRefusal,
  isList,
  type Cursor,
  type Decoded,
  type Field,
  type FieldInfo,
  type FieldReading,
  type Fields,
  type FieldValue,
  type FieldValues,
  type InlineRead,
} from './field';

/** A list's reader is told how many items to read. */
export type Reader<Value> = (cursor: Cursor, count?: number) => Value;

type RecordReader = Reader<FieldValues>;

function interpretedReader(fields: Fields): RecordReader {
  const entries = Object.entries(fields);
  return (cursor) => {
    const values: Record<string, FieldValue> = {};
    for (const [name, field] of entries) {
      const value = field.read(cursor);
      if (field.info.kind !== 'reserved') values[name] = value;
    }
    return values;
  };
}

function objectSource(fields: Fields, valueSources: readonly string[]): string {
  const properties = Object.entries(fields).flatMap(([name, { info }], n) =>
    info.kind === 'reserved' ? [] : [`${JSON.stringify(name)}: ${valueSources[n] ?? ''}`],
  );
  return `{ ${properties.join(', ')} }`;
}

function readingSource({ shortcut }: Field<FieldValue>, n: number): string {
  const byCall = `cursor.at = at; value${n} = read${n}(cursor); at = cursor.at;`;
  if (shortcut === undefined) return byCall;
  return `field: {
    shortcut: {
      let next = at, number = NaN, letter = 0; ${shortcut.scan.join('')}
      value${n} = convert${n}(number, letter); at = next; break field;
    }
    ${byCall}
  }`;
}

/** Statements that read a field into `value<n>`. */
function fieldSource(field: Field<FieldValue>, n: number): string {
  const { inline, last } = field;
  if (inline !== undefined) return `value${n} = ${inline.expression(0)}; at += ${inline.size};`;
  if (last === undefined) return readingSource(field, n);
  return `if (${last.isRepeatedSource(`last${n}`)}) {
    value${n} = last${n}.value; at += last${n}.length;
  } else {
    const start = at; ${readingSource(field, n)}
    last${n}.keep(cursor, start, at, value${n});
  }`;
}

/** A view throws where bytes run out, so a short payload is left to the plain reader. */
function lengthCheckSource(list: readonly Field<FieldValue>[], n: number): string {
  if (list[n - 1]?.inline !== undefined) return '';
  const runEnd = list.findIndex(({ inline }, index) => index >= n && inline === undefined);
  const run = list.slice(n, runEnd < 0 ? undefined : runEnd);
  const size = run.reduce((sum, { inline }) => sum + (inline?.size ?? 0), 0);
  return size === 0 ? '' : `if (at + ${size} > end) { cursor.at = first; return plain(cursor); }`;
}

/**
 * Reads fields in order into one object. It writes out the loop of the plain reader, so that the
 * engine sees one fixed path and shape. That is costly, so callers wait until they need it.
 */
export function recordReader<F extends Fields>(fields: F): (cursor: Cursor) => Decoded<F>;
export function recordReader(fields: Fields): RecordReader {
  const list = Object.values(fields);
  const names = list.map((_, n) => `value${n}`);
  const helpers: Record<string, unknown> = {};
  const steps = list.map((field, n) => {
    helpers[`read${n}`] = field.read;
    helpers[`convert${n}`] = field.shortcut?.convert;
    helpers[`last${n}`] = field.last;
    return `${lengthCheckSource(list, n)} let value${n}; ${fieldSource(field, n)}`;
  });
  return compile(
    interpretedReader(fields),
    `(cursor) => {
      let { bytes, view, at, end } = cursor, word;
      const first = at, limit = Math.min(end + 1, bytes.length);
      ${steps.join('\n')}
      cursor.at = at; return ${objectSource(fields, names)};
    }`,
    helpers,
  );
}

/** Undefined unless every field can be read inline. */
function inlineRecord(fields: Fields): InlineRead | undefined {
  const parts: { start: number; inline: InlineRead }[] = [];
  let size = 0;
  for (const { inline } of Object.values(fields)) {
    if (inline === undefined) return undefined;
    parts.push({ start: size, inline });
    size += inline.size;
  }
  const expression = (offset: number): string =>
    objectSource(
      fields,
      parts.map(({ start, inline }) => inline.expression(offset + start)),
    );
  return { size, expression };
}

export function inspectField(name: string, field: Field<FieldValue>, cursor: Cursor): FieldReading {
  const start = Math.min(cursor.at, cursor.end);
  const children = field.children?.({ ...cursor }) ?? [];
  const value = field.read(cursor);
  return { name, info: field.info, value, start, end: Math.min(cursor.at, cursor.end), children };
}

export function inspectRecord(fields: Fields, cursor: Cursor): FieldReading[] {
  return Object.entries(fields)
    .map(([name, field]) => inspectField(name, field, cursor))
    .filter(({ value }) => value !== undefined);
}

export function infoOf(fields: Fields): Record<string, FieldInfo> {
  return Object.fromEntries(Object.entries(fields).map(([name, { info }]) => [name, info]));
}

/** Fields that repeat together, such as one satellite's. */
export function group<F extends Fields>(label: string, fields: F): Field<Decoded<F>> {
  let reader: Reader<Decoded<F>> | undefined;
  const self: Field<Decoded<F>> = {
    info: { label, kind: 'group', wireType: 'block', members: infoOf(fields) },
    // Replaces itself on first use, so that later calls go straight to the reader.
    read: (cursor) => (self.read = reader ??= recordReader(fields))(cursor),
    inline: inlineRecord(fields),
    children: (cursor) => inspectRecord(fields, cursor),
    write(value = {}, writer) {
      if (typeof value !== 'object' || value === null || isList(value)) {
        throw new FieldRefusal('must be a group of values');
      }
      for (const [name, field] of Object.entries(fields)) field.write(value[name], writer);
    },
  };
  return self;
}

/** A last field that older firmware leaves out. */
export function optional<Value>(field: Field<Value>): Field<Value | undefined> {
  return {
    info: { ...field.info, wireType: `${field.info.wireType}, optional` },
    read: (cursor) => (cursor.at < cursor.end ? field.read(cursor) : undefined),
    write(value, writer) {
      if (value !== undefined) field.write(value, writer);
    },
  };
}
