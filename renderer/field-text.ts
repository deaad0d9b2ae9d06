import { escapeUnprintable } from '../shared/base/bytes';
import { definitionOf, type DecodedMessage } from '../shared/protocol/catalogue';
import { isList, type BitMeaning, type FieldInfo, type FieldValue } from '../shared/protocol/field';
import { UNKNOWN } from '../shared/base/format';

// Decoded values in words, by their definitions.

const MAX_DECIMALS = 9;
/** NMEA's minutes and knots, once converted, have endless digits that the receiver never gave. */
const CONVERTED_DECIMALS: Readonly<Record<string, number>> = { '°': 8, 'm/s': 4 };

export function bitMask({ bit, choices }: BitMeaning): number {
  const width = Math.ceil(Math.log2(choices?.length ?? 2));
  return (2 ** width - 1) * 2 ** bit;
}

/** The small number that these bits of `value` hold. */
export function bitValue(meaning: BitMeaning, value: number): number {
  return (value & bitMask(meaning)) >>> meaning.bit;
}

export function formatBit(meaning: BitMeaning, value: number): string {
  const held = bitValue(meaning, value);
  return (meaning.choices ?? ['No', 'Yes'])[held] ?? String(held);
}

function rounded(value: number, { unit = '', step, wireType }: FieldInfo): number {
  if (wireType === 'f32') return Number(value.toPrecision(7));
  const decimals = step === undefined ? CONVERTED_DECIMALS[unit] : MAX_DECIMALS;
  return Number(decimals === undefined ? value.toPrecision(12) : value.toFixed(decimals));
}

function formatNumber(value: number, info: FieldInfo): string {
  const { unit, cap, bits } = info;
  if (bits !== undefined) return `0x${value.toString(16).toUpperCase().padStart(2, '0')}`;
  const suffix = unit === undefined ? '' : unit === '°' ? unit : ` ${unit}`;
  return `${rounded(value, info)}${suffix}${cap !== undefined && value >= cap ? ' or worse' : ''}`;
}

function formatMembers(
  members: Readonly<Record<string, FieldInfo>>,
  values: Readonly<Record<string, FieldValue>>,
  separator: string,
): string {
  return Object.entries(members)
    .filter(([name]) => (values[name] ?? null) !== null)
    .map(([name, info]) => `${info.label}: ${formatField(values[name], info)}`)
    .join(separator);
}

/** With its unit, or the meaning of its code. */
export function formatField(value: FieldValue, info: FieldInfo): string {
  if (value === null || value === undefined) return UNKNOWN;
  if (isList(value)) {
    const item = info.item ?? info;
    if (value.length === 0) return 'None';
    if (item.kind === 'group') return value.map((one) => `[${formatField(one, item)}]`).join(' ');
    const items = value.map((one) => formatField(one, { ...item, unit: undefined })).join(', ');
    return item.unit === undefined ? items : `${items} ${item.unit}`;
  }
  if (typeof value === 'object') return formatMembers(info.members ?? {}, value, ', ');
  const plain = typeof value === 'number' ? formatNumber(value, info) : escapeUnprintable(value);
  const { choices = {} } = info;
  const meaning = Object.hasOwn(choices, value) ? choices[value] : undefined;
  return meaning === undefined || meaning === String(value) ? plain : `${meaning} (${value})`;
}

export function fieldsOf({ id, form }: DecodedMessage): Readonly<Record<string, FieldInfo>> {
  return definitionOf(form === undefined ? id : `${id} ${form}`)?.fields ?? {};
}

/** A message's fields on one line. */
export function formatMessage(message: DecodedMessage): string {
  const { fields, undecoded } = message;
  return undecoded === undefined
    ? formatMembers(fieldsOf(message), fields, ' · ')
    : escapeUnprintable(undecoded);
}

/** `GGA`, `PSRF103`, `OSP 41` */
export function messageName(id: string): string {
  return /^\d/.test(id) ? `OSP ${id}` : id;
}
