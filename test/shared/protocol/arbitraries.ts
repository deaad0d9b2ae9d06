import * as fc from 'fast-check';
import { toHex } from '../../../shared/base/bytes';
import { MESSAGES } from '../../../shared/protocol/catalogue';
import { MPS_PER_KMH, MPS_PER_KNOT } from '../../../shared/protocol/messages';
import { formatDate, formatTimeOfDay } from '../../../shared/gnss/time';

// Values are drawn from what each definition says of its fields, so a new message is covered too.

const between = (min, max) => fc.integer({ min, max });
const text = (pattern) => fc.stringMatching(pattern);
const steps = (min, max, step) =>
  between(Math.round(min / step), Math.round(max / step)).map((count) => count * step + 0);

function integerOnWire({ wireType, step }) {
  const [, sign, bits] = /^([us])(\d+)/.exec(wireType);
  const min = sign === 's' ? -(2 ** (bits - 1)) : 0;
  return between(min, min + 2 ** bits - 1).map((raw) => raw * step);
}

function numberOf(info) {
  const { wireType, min, max, step } = info;
  if (wireType.includes('mm.mmmm')) return steps(min, max, 1 / 600_000);
  if (max !== undefined) return steps(min, max, step ?? 0.00001);
  if (wireType.endsWith('by the key')) return between(0, 255);
  if (/^[us]\d/.test(wireType)) return integerOnWire(info);
  if (wireType.startsWith('f')) return between(-1e6, 1e6).map((eighths) => eighths / 8);
  if (wireType.startsWith('hex')) return between(0, 15);
  if (wireType === 'integer') return between(1, 999);
  if (wireType === 'knots') return steps(0, 500, MPS_PER_KNOT / 100);
  if (wireType === 'km/h') return steps(0, 500, MPS_PER_KMH / 10);
  return steps(min ?? -999, 999, 0.01);
}

function textOf({ wireType }) {
  const length = Number(/^hex\[(\d+)/.exec(wireType)?.[1]);
  if (length > 0)
    return fc.uint8Array({ minLength: length, maxLength: length }).map((bytes) => toHex(bytes));
  if (wireType.startsWith('hhmmss')) return between(0, 86_400_999).map(formatTimeOfDay);
  if (wireType.startsWith('dd')) return between(3652, 40_176).map(formatDate);
  if (wireType.startsWith('letter')) return text(/^[A-Z]$/);
  const maxLength = Number(/of (\d+)$/.exec(wireType)?.[1] ?? 30);
  return text(new RegExp(`^[A-Za-z0-9 ._/-]{1,${maxLength}}$`));
}

function listOf(info, definition) {
  const length = /\[(\d+|count)( or more)?\]$/.exec(info.wireType);
  // NMEA lists leave out a satellite that has no ID.
  const item = valueOf(info.item, definition, false);
  if (length === null) return fc.array(item, { maxLength: info.item.kind === 'group' ? 4 : 12 });
  const minLength = length[1] === 'count' ? 0 : Number(length[1]);
  const isFixed = length[1] !== 'count' && length[2] === undefined;
  return fc.array(item, { minLength, maxLength: minLength + (isFixed ? 0 : 6) });
}

function valueOf(info, definition, mayBeEmpty) {
  if (info.kind === 'list') return listOf(info, definition);
  if (info.kind === 'group') return recordOf(info.members, definition);
  if (definition.direction === 'in' && info.choices !== undefined && info.min === undefined) {
    return fc.constantFrom(
      ...Object.keys(info.choices).map(info.kind === 'number' ? Number : String),
    );
  }
  const value = info.kind === 'number' ? numberOf(info) : textOf(info);
  if (info.wireType.endsWith('optional')) return fc.option(value, { nil: undefined });
  return mayBeEmpty ? fc.option(value) : value;
}

function recordOf(fields, definition) {
  const isSentence = definition.protocol === 'nmea' && definition.direction === 'out';
  // With its only field empty, a reply would be its own poll.
  const mayBeEmpty = isSentence && Object.keys(fields).length > 1;
  const entries = Object.entries(fields)
    .filter(([, { kind }]) => kind !== 'reserved')
    .map(([name, info]) => [name, valueOf(info, definition, mayBeEmpty && name !== 'prn')]);
  return fc.record(Object.fromEntries(entries), { noNullPrototype: true });
}

export function valuesOf(definition) {
  return recordOf(definition.fields, definition)
    .map((values) =>
      'count' in values ? { ...values, count: Object.values(values).at(-1).length } : values,
    )
    .filter((values) => definition.check(values).length === 0);
}

/** The bytes of any valid frame. */
export const anyFrame = fc.oneof(
  ...MESSAGES.map((definition) => valuesOf(definition).map((values) => definition.encode(values))),
);
