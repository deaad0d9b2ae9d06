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
} from './field';

let mayGenerateCode = true;

/** For a page whose content security policy forbids it. Decoding is then slower, and no different. */
export function forbidCodeGeneration(): void {
  mayGenerateCode = false;
}

type RecordReader = (cursor: Cursor) => FieldValues;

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
 * Writes out the loop above for one message, so that the engine sees fixed calls and one object
 * shape. Only field names from the definitions enter the source text, never data.
 */
function generatedReader(fields: Fields): RecordReader {
  const entries = Object.entries(fields);
  const readers = entries.map((_, n) => `read${n}`);
  const steps = readers.map((reader, n) => `const value${n} = ${reader}(cursor);`);
  const properties = entries.flatMap(([name, { info }], n) =>
    info.kind === 'reserved' ? [] : [`${JSON.stringify(name)}: value${n}`],
  );
  const body = `return (cursor) => { ${steps.join(' ')} return { ${properties.join(', ')} }; };`;
  const reads = entries.map(([, field]) => field.read);
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- see above
  const reader: unknown = Reflect.apply(new Function(...readers, body), undefined, reads);
  return isReader(reader) ? reader : interpretedReader(fields);
}

function isReader(value: unknown): value is RecordReader {
  return typeof value === 'function';
}

/** Reads fields in order into one object. */
export function recordReader<F extends Fields>(fields: F): (cursor: Cursor) => Decoded<F>;
export function recordReader(fields: Fields): RecordReader {
  let reader: RecordReader | undefined;
  return (cursor) => {
    reader ??= mayGenerateCode ? generatedReader(fields) : interpretedReader(fields);
    return reader(cursor);
  };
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
  return {
    info: { label, kind: 'group', wireType: 'block', members: infoOf(fields) },
    read: recordReader(fields),
    children: (cursor) => inspectRecord(fields, cursor),
    write(value = {}, writer) {
      if (typeof value !== 'object' || value === null || isList(value)) {
        throw new FieldRefusal('must be a group of values');
      }
      for (const [name, field] of Object.entries(fields)) field.write(value[name], writer);
    },
  };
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
