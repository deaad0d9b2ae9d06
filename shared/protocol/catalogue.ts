import { toHex, toLatin1 } from '../base/bytes';
import { FAMILY_NAMES } from '../families/names';
import type { CommandEffect, MessageDefinition } from './definition';
import type { FieldValues } from './field';
import type { Frame, Protocol } from './frame';
import * as exported from './messages';
import { HEADER_BYTES, parseOspId } from './osp/packet';
import { UBX_NAMED_ONLY } from './ubx/ids';

function isDefinition(value: unknown): value is MessageDefinition {
  return typeof value === 'object' && value !== null && 'decode' in value;
}

/** Every defined message: standard NMEA, then by family and protocol, in the order of the IDs. */
export const MESSAGES: readonly MessageDefinition[] = Object.values<unknown>(exported)
  .filter(isDefinition)
  .map((definition) => ({
    definition,
    order: [
      FAMILY_NAMES.findIndex((name) => name === definition.family) + 1,
      definition.protocol,
      definition.key.replace(/\d+/g, (digits) => digits.padStart(3, '0')),
    ].join(),
  }))
  .sort((a, b) => (a.order < b.order ? -1 : 1))
  .map(({ definition }) => definition);

export const COMMANDS = MESSAGES.filter(({ direction }) => direction === 'in');

const definitionsByKey = new Map(MESSAGES.map((definition) => [definition.key, definition]));

const otherForms = new Map<string, MessageDefinition[]>();
for (const definition of MESSAGES.filter(({ form }) => form !== undefined)) {
  otherForms.set(definition.id, [...(otherForms.get(definition.id) ?? []), definition]);
}

/** An ID alone is the key of its main form. IDs are unique across protocols. */
export function definitionOf(key: string): MessageDefinition | undefined {
  return definitionsByKey.get(key);
}

/** The form of its ID that this frame has. */
export function definitionFor(frame: Frame): MessageDefinition | undefined {
  return otherForms.get(frame.id)?.find((form) => form.fits(frame)) ?? definitionOf(frame.id);
}

/** What sending this frame does. Null if it is no defined command. */
export function definedEffectOf(frame: Frame): CommandEffect | null {
  const definition = definitionFor(frame);
  const values = definition?.direction === 'in' ? definition.decode(frame) : null;
  return values === null ? null : (definition?.effect(values) ?? null);
}

/** Messages that are known by name and shown undecoded. */
export const NAMED_ONLY: ReadonlyMap<string, string> = new Map(
  Object.entries({
    GBS: 'Satellite fault detection',
    GNS: 'Multi-system fix data',
    GRS: 'Range residuals',
    GST: 'Error statistics',
    MSS: 'Beacon status',
    ACK: 'GlobalTop start-up notice',
    PGACK: 'GlobalTop start-up notice',
    PSRF106: 'Set datum',
    PSRF114: 'Extended-ephemeris download',
    PSRF156: 'Extended-ephemeris traffic',
    17: 'RTCM corrections',
    29: 'DGPS data',
    31: 'Initialisation data',
    43: 'Answer to OSP 168',
    51: 'Navigation notice',
    56: 'Extended ephemeris',
    64: 'Auxiliary raw data',
    '65/192': 'GPIO state',
    70: 'Status reply',
    90: 'Power mode reply',
    91: 'Gain control',
    92: 'Interference report',
    '93/1': 'Clock model',
    '93/2': 'Temperature table',
    98: 'u-blox fix',
    135: 'Set protocol',
    214: 'Hardware configuration response',
    218: 'Power mode request',
    225: 'Statistics and debug data',
    ...UBX_NAMED_ONLY,
  }),
);

export function titleOf(id: string): string | null {
  const [family = id] = id.split('/');
  return definitionOf(id)?.title ?? NAMED_ONLY.get(id) ?? NAMED_ONLY.get(family) ?? null;
}

/** A frame as plain data. */
export interface DecodedMessage {
  protocol: Protocol;
  id: string;
  /** Where the ID has several layouts and this is not the main one. */
  form?: string;
  /** Always holds `type` for NMEA and UBX, and `mid` and any `sid` for OSP. */
  fields: FieldValues;
  talker?: string;
  /** Present, and true, when the sentence came without a checksum. */
  unchecked?: boolean;
  /** Present, and true, when a comment quotes the sentence. */
  quoted?: boolean;
  /** The fields' text, or the payload in hex, of a message that has no definition or is too short. */
  undecoded?: string;
}

export function decodeFrame(frame: Frame): DecodedMessage {
  const { kind: protocol, id, buffer, fieldsStart, fieldsEnd } = frame;
  const definition = definitionFor(frame);
  const values = definition?.decode(frame) ?? null;
  const identity = protocol === 'osp' ? parseOspId(id) : { type: id };
  const message: DecodedMessage = { protocol, id, fields: { ...identity, ...values } };
  if (definition?.form !== undefined) message.form = definition.form;
  if (frame.talker !== '') message.talker = frame.talker;
  if (!frame.checked) message.unchecked = true;
  if (frame.quoted) message.quoted = true;
  if (values === null) {
    const payloadStart = protocol === 'osp' ? frame.start + HEADER_BYTES : fieldsStart;
    message.undecoded =
      protocol === 'nmea'
        ? toLatin1(buffer, fieldsStart, fieldsEnd)
        : toHex(buffer.subarray(payloadStart, fieldsEnd));
  }
  return message;
}
