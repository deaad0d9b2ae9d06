import { fromLatin1, toHex, toLatin1 } from '../base/bytes';
import { compile } from '../base/generated-code';
import {
  FieldRefusal,
  requireList,
  requireNumber,
  requireText,
  type Cursor,
  type Field,
  type FieldOptions,
  type FieldValue,
  type Fields,
  type Decoded,
  type InlineRead,
} from './field';
import { group, inspectField, type Reader } from './record';

/** A field of fixed size. Reading past the payload moves the cursor past its end, which is checked. */
export interface SizedField<Value> extends Field<Value> {
  size: number;
}

interface IntegerOptions extends FieldOptions {
  /** The value of one raw count. */
  scale?: number;
}

function readU8(cursor: Cursor): number {
  return cursor.bytes[cursor.at++] ?? 0;
}

/** `wireType` is `u` or `s` and the number of bits. */
export function integerType(wireType: string, byteOrder: 'big' | 'little' = 'big') {
  const size = Number(wireType.slice(1)) / 8;
  const shifts = Array.from(
    { length: size },
    (_, n) => 8 * (byteOrder === 'big' ? size - 1 - n : n),
  );
  const range = 2 ** (size * 8);
  const minRaw = wireType.startsWith('s') ? -range / 2 : 0;
  const maxRaw = minRaw + range - 1;
  const getter = `view.get${minRaw < 0 ? 'Int' : 'Uint'}${size * 8}`;
  const rawSource = (offset: number): string =>
    `${getter}(at + ${offset}${byteOrder === 'big' ? '' : ', true'})`;
  const readRaw = (cursor: Cursor): number => {
    let raw = 0;
    for (const shift of shifts) raw |= readU8(cursor) << shift;
    return raw >>> 0 > maxRaw ? (raw >>> 0) - range : raw >>> 0;
  };
  return ({ scale = 1, ...options }: IntegerOptions): SizedField<number> => {
    // Dividing by 100 gives 0.07 where multiplying by 0.01 gives 0.07000000000000001.
    const divisor = scale < 1 ? Math.round(1 / scale) : 1;
    const multiplier = Math.max(scale, 1);
    const scaled = (raw: number): number => (raw * multiplier) / divisor;
    const scaling = scale === 1 ? '' : divisor === 1 ? ` * ${multiplier}` : ` / ${divisor}`;
    return {
      size,
      inline: { size, expression: (offset) => rawSource(offset) + scaling },
      info: { ...options, kind: 'number', wireType, step: scale },
      read: scale === 1 ? readRaw : (cursor) => (readRaw(cursor) * multiplier) / divisor,
      write(value = 0, { parts }) {
        const raw = Math.round((requireNumber(value) * divisor) / multiplier);
        if (raw < minRaw || raw > maxRaw) {
          throw new FieldRefusal(`must be from ${scaled(minRaw)} to ${scaled(maxRaw)}`);
        }
        for (const shift of shifts) parts.push((raw >>> shift) & 0xff);
      },
    };
  };
}

export const u8 = integerType('u8');
export const u16 = integerType('u16');
export const s16 = integerType('s16');
export const u32 = integerType('u32');
export const s32 = integerType('s32');

const scratch = new DataView(new ArrayBuffer(8));

function floatType(wireType: string, byteOrder: readonly number[]) {
  const isDouble = byteOrder.length === 8;
  return (options: FieldOptions, divisor = 1): SizedField<number> => ({
    size: byteOrder.length,
    info: { ...options, kind: 'number', wireType, step: divisor === 1 ? undefined : 1 / divisor },
    read(cursor) {
      for (const index of byteOrder) scratch.setUint8(index, readU8(cursor));
      return (isDouble ? scratch.getFloat64(0) : scratch.getFloat32(0)) / divisor;
    },
    write(value = 0, { parts }) {
      if (isDouble) scratch.setFloat64(0, requireNumber(value) * divisor);
      else scratch.setFloat32(0, requireNumber(value) * divisor);
      for (const index of byteOrder) parts.push(scratch.getUint8(index));
    },
  });
}

export const f32 = floatType('f32', [0, 1, 2, 3]);
/** SiRF sends a double with its two halves swapped. */
export const f64w = floatType('f64w', [4, 5, 6, 7, 0, 1, 2, 3]);

/** Bytes that have no value. They are sent as `filler`. */
export function reserved(size: number, filler = 0): SizedField<undefined> {
  return {
    size,
    inline: { size, expression: () => 'undefined' },
    info: { label: 'Reserved', kind: 'reserved', wireType: `pad[${size}]` },
    read(cursor) {
      cursor.at += size;
      return undefined;
    },
    write(_value, { parts }) {
      parts.push(...new Array<number>(size).fill(filler));
    },
  };
}

export function block<F extends Fields & Record<string, SizedField<FieldValue>>>(
  label: string,
  fields: F,
): SizedField<Decoded<F>> {
  const sizes = Object.values<SizedField<FieldValue>>(fields).map(({ size }) => size);
  return Object.assign(group(label, fields), { size: sizes.reduce((sum, size) => sum + size, 0) });
}

function itemsReader<Item extends FieldValue>({ read, inline }: SizedField<Item>): Reader<Item[]> {
  const plain: Reader<Item[]> = (cursor, count = 0) =>
    Array.from({ length: count }, () => read(cursor));
  if (inline === undefined) return plain;
  return compile(
    plain,
    `(cursor, count) => {
      let { view, at } = cursor, word; const items = new Array(count);
      for (let n = 0; n < count; n++, at += ${inline.size}) items[n] = ${inline.expression(0)};
      cursor.at = at; return items;
    }`,
  );
}

function list<Item extends FieldValue>(
  item: SizedField<Item>,
  label: string,
  lengthText: string,
  lengthAt: (cursor: Cursor) => number,
  lengthToWrite: (given: number, count: FieldValue) => number,
): Field<Item[]> {
  const { size } = item;
  let readItems: Reader<Item[]> | undefined;
  const wireType = `${item.info.wireType}[${lengthText}]`;
  return {
    info: { label, unit: item.info.unit, kind: 'list', wireType, item: item.info },
    read(cursor) {
      const length = lengthAt(cursor);
      if (cursor.at + length * size > cursor.end) {
        cursor.at = cursor.end + 1;
        return [];
      }
      readItems ??= itemsReader(item);
      return readItems(cursor, length);
    },
    children(cursor) {
      const fitting = Math.min(lengthAt(cursor), Math.floor((cursor.end - cursor.at) / size));
      const length = item.info.kind === 'group' ? fitting : 0;
      return Array.from({ length }, (_, index) => inspectField(`${index}`, item, cursor));
    },
    write(value, writer) {
      const items = requireList(value);
      const length = lengthToWrite(items.length, writer.values.count);
      if (items.length > length) throw new FieldRefusal(`holds at most ${length} values`);
      for (let index = 0; index < length; index++) item.write(items[index], writer);
    },
  };
}

function sourcesOf({ size, expression }: InlineRead, length: number, offset: number): string[] {
  return Array.from({ length }, (_, n) => expression(offset + n * size));
}

/** A fixed number of items. Those not given are written as zeros. */
export function array<Item extends FieldValue>(
  item: SizedField<Item>,
  length: number,
  label = item.info.label,
): SizedField<Item[]> {
  const fixed = (): number => length;
  const size = length * item.size;
  const { inline: each } = item;
  const inline = each && {
    size,
    expression: (offset: number) => `[${sourcesOf(each, length, offset).join(', ')}]`,
  };
  return { ...list(item, label, `${length}`, fixed, fixed), size, inline };
}

/** The sum of an even number of bytes, without the cost of listing them. It is written as equal bytes. */
export function sumOfU8(item: SizedField<number>, size: number): SizedField<number> {
  const items = array(item, size);
  const pairsSource = (offset: number, left: number): string => {
    const word = `view.get${left >= 4 ? 'Int32' : 'Uint16'}(at + ${offset}, true)`;
    const pairs = `((word = ${word}) & 0xff00ff) + (word >> 8 & 0xff00ff)`;
    return left > 4 ? `${pairs} + ${pairsSource(offset + 4, left - 4)}` : pairs;
  };
  return {
    size,
    info: item.info,
    inline: {
      size,
      expression: (offset) =>
        `((word = (${pairsSource(offset, size)}) | 0) + (word >> 16)) & 0xffff`,
    },
    read: (cursor) => items.read(cursor).reduce((sum, value) => sum + value, 0),
    write: (value = 0, writer) =>
      items.write(new Array<number>(size).fill(requireNumber(value) / size), writer),
  };
}

/** As many items as the payload holds: later chips have more channels, whatever they count. */
export function toEnd<Item extends FieldValue>(
  item: SizedField<Item>,
  minLength: number,
  label: string,
): Field<Item[]> {
  return list(
    item,
    label,
    `${minLength} or more`,
    ({ at, end }) => Math.max(minLength, Math.floor((end - at) / item.size)),
    (given) => Math.max(minLength, given),
  );
}

/** The field named `count`, which sizes a later `counted` list. */
export function counter(field: SizedField<number>): SizedField<number> {
  return { ...field, inline: undefined, read: (cursor) => (cursor.count = field.read(cursor)) };
}

export function counted<Item extends FieldValue>(
  item: SizedField<Item>,
  label: string,
): Field<Item[]> {
  return list(
    item,
    label,
    'count',
    ({ count }) => count,
    (_given, count = 0) => requireNumber(count),
  );
}

/** Takes `size` bytes as text, less the NULs that pad it. */
export function readPaddedText(cursor: Cursor, size: number): string {
  const { bytes, at } = cursor;
  let end = at + size;
  cursor.at = end;
  while (end > at && bytes[end - 1] === 0) end--;
  return toLatin1(bytes, at, end);
}

/** Bytes that are passed on unchanged, written as hex. Empty text stands for zeros. */
export function hexBytes(size: number, options: FieldOptions): SizedField<string> {
  return {
    size,
    info: { initial: '', ...options, kind: 'text', wireType: `hex[${size}]` },
    read: (cursor) => toHex(cursor.bytes.subarray(cursor.at, (cursor.at += size))),
    write(value = '', { parts }) {
      const hex = requireText(value).replaceAll(' ', '') || '00'.repeat(size);
      if (hex.length !== size * 2 || /[^\da-f]/i.test(hex))
        throw new FieldRefusal(`must be ${size} bytes in hex`);
      for (let at = 0; at < hex.length; at += 2) parts.push(parseInt(hex.slice(at, at + 2), 16));
    },
  };
}

export function textToEnd(options: FieldOptions): Field<string> {
  return {
    info: { ...options, kind: 'text', wireType: 'text to the end' },
    read: (cursor) => readPaddedText(cursor, cursor.end - cursor.at),
    write(value = '', { parts }) {
      parts.push(...fromLatin1(requireText(value)));
    },
  };
}
