import { toHex, toLatin1 } from '../base/bytes';
import type { MessageDefinition } from './definition';
import type { FieldValues } from './field';
import type { Frame, Protocol } from './frame';
import * as exported from './messages';
import { HEADER_BYTES, parseOspId } from './osp/packet';

function isDefinition(value: unknown): value is MessageDefinition {
  return typeof value === 'object' && value !== null && 'decode' in value;
}

/** Every defined message: NMEA before OSP, each in the order of its IDs. */
export const MESSAGES: readonly MessageDefinition[] = Object.values<unknown>(exported)
  .filter(isDefinition)
  .map((definition) => ({
    definition,
    key: definition.protocol + definition.id.replace(/\d+/g, (digits) => digits.padStart(3, '0')),
  }))
  .sort((a, b) => (a.key < b.key ? -1 : 1))
  .map(({ definition }) => definition);

export const COMMANDS = MESSAGES.filter(({ direction }) => direction === 'in');

const definitionsById = new Map(MESSAGES.map((definition) => [definition.id, definition]));

/** IDs are unique across protocols and directions. */
export function definitionOf(id: string): MessageDefinition | undefined {
  return definitionsById.get(id);
}

/** Messages that are known by name and shown undecoded. */
export const NAMED_ONLY: ReadonlyMap<string, string> = new Map(
  Object.entries({
    GBS: 'Satellite fault detection',
    GNS: 'Multi-system fix data',
    GRS: 'Range residuals',
    GST: 'Error statistics',
    MSS: 'Beacon status',
    TXT: 'Text',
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
  /** Always holds `type` for NMEA, and `mid` and any `sid` for OSP. */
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
  const values = definitionOf(id)?.decode(frame) ?? null;
  const identity = protocol === 'nmea' ? { type: id } : parseOspId(id);
  const message: DecodedMessage = { protocol, id, fields: { ...identity, ...values } };
  if (frame.talker !== '') message.talker = frame.talker;
  if (!frame.checked) message.unchecked = true;
  if (frame.quoted) message.quoted = true;
  if (values === null) {
    message.undecoded =
      protocol === 'nmea'
        ? toLatin1(buffer, fieldsStart, fieldsEnd)
        : toHex(buffer.subarray(frame.start + HEADER_BYTES, fieldsEnd));
  }
  return message;
}
