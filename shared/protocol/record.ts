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

let mayGenerateCode = true;

/** For a page whose content security policy forbids it. Decoding is then slower, and no different. */
export function forbidCodeGeneration(): void {
  mayGenerateCode = false;
}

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

/**
 * Runs source text that was put together from the definitions, never from data. Null where that
 * is forbidden. The text sees `cursor`, `count`, and each of `helpers` by its name.
 */
export function compileReader<Value>(
  statements: string,
  helpers: Readonly<Record<string, unknown>> = {},
): Reader<Value> | null {
  if (!mayGenerateCode) return null;
  const source = `const { ${Object.keys(helpers).join()} } = helpers;
    return (cursor, count) => { ${statements} };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see above
  const make = new Function('helpers', source);
  const reader: unknown = Reflect.apply(make, undefined, [helpers]);
  const isReader = (value: unknown): value is Reader<Value> => typeof value === 'function';
  return isReader(reader) ? reader : null;
}

function objectSource(fields: Fields, valueSources: readonly string[]): string {
  const properties = Object.entries(fields).flatMap(([name, { info }], n) =>
    info.kind === 'reserved' ? [] : [`${JSON.stringify(name)}: ${valueSources[n] ?? ''}`],
  );
  return `{ ${properties.join(', ')} }`;
}

/** Statements that read a field into `value<n>`. */
function fieldSource({ inline, shortcut }: Field<FieldValue>, n: number): string {
  if (inline !== undefined) return `value${n} = ${inline.expression(0)}; at += ${inline.size};`;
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

/** Writes out the loop above for one message, so that the engine sees one fixed path and shape. */
function generatedReader(fields: Fields): RecordReader | null {
  const list = Object.values(fields);
  const names = list.map((_, n) => `value${n}`);
  const helpers: Record<string, unknown> = {};
  const steps = list.map((field, n) => {
    helpers[`read${n}`] = field.read;
    helpers[`convert${n}`] = field.shortcut?.convert;
    return `let value${n}; ${fieldSource(field, n)}`;
  });
  return compileReader(
    `let { bytes, at, end } = cursor; ${steps.join('\n')}
    cursor.at = at; return ${objectSource(fields, names)};`,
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

/** Reads fields in order into one object. Costly to make, so callers wait until they need it. */
export function recordReader<F extends Fields>(fields: F): (cursor: Cursor) => Decoded<F>;
export function recordReader(fields: Fields): RecordReader {
  return generatedReader(fields) ?? interpretedReader(fields);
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
