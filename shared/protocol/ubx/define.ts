import { fromLatin1, toLatin1 } from '../../base/bytes';
import { integerType, type SizedField } from '../binary-fields';
import { acknowledged, answeredBy } from '../common-fields';
import { defineMessage, type MessageDefinition, type MessageSpec } from '../definition';
import { FieldRefusal, requireText, type Decoded, type FieldOptions, type Fields } from '../field';
import type { Frame } from '../frame';
import { withUbxChecksum } from './framing';
import { codeOf, type UbxId } from './ids';

export const u8 = integerType('u8');
export const s8 = integerType('s8');
export const u16 = integerType('u16', 'little');
export const s16 = integerType('s16', 'little');
export const u32 = integerType('u32', 'little');
export const s32 = integerType('s32', 'little');

/** Text that ends at its first zero byte. */
export function fixedText(options: FieldOptions, size: number): SizedField<string> {
  return {
    size,
    info: { ...options, kind: 'text', wireType: `text of ${size}` },
    read(cursor) {
      const start = cursor.at;
      cursor.at += size;
      return toLatin1(cursor.bytes, start, cursor.at).split('\0')[0] ?? '';
    },
    write(value = '', { parts }) {
      const text = requireText(value);
      if (text.length > size) throw new FieldRefusal(`must be at most ${size} bytes`);
      parts.push(...fromLatin1(text.padEnd(size, '\0')));
    },
  };
}

/** For `fits`: the form is told by the payload's length. */
export function payloadIs(byteCount: number): (frame: Frame) => boolean {
  return ({ fieldsStart, fieldsEnd }) => fieldsEnd - fieldsStart === byteCount;
}

export function wrapUbx(id: UbxId, payload: readonly number[]): Uint8Array {
  const [code, { length }] = [codeOf(id), payload];
  return withUbxChecksum([0xb5, 0x62, code >> 8, code, length, length >> 8, ...payload]);
}

export function defineUbx<F extends Fields>(
  id: UbxId,
  spec: MessageSpec<F>,
): MessageDefinition<Decoded<F>> {
  return defineMessage(spec, {
    protocol: 'ubx',
    id,
    family: 'ublox',
    defaultEffect: acknowledged(),
    allowsMissingFields: false,
    wrap: (parts) => wrapUbx(id, parts.map(Number)),
  });
}

/** A message with no payload asks for that message. */
export function defineUbxPoll(id: UbxId, title: string): MessageDefinition {
  const effect = answeredBy(id);
  return defineUbx(id, {
    direction: 'in',
    title,
    form: 'poll',
    fits: payloadIs(0),
    fields: {},
    effect,
  });
}
