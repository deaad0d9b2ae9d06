import { fromLatin1, toHex, toLatin1 } from '../../base/bytes';
import type { FamilyName } from '../../families/names';
import { defineMessage, type MessageDefinition, type MessageSpec } from '../definition';
import type { Decoded, Fields } from '../field';
import { interned, type Frame } from '../frame';
import type { Scan } from '../frame-scan';

/** The standard says 82, but real receivers exceed 110. */
export const MAX_SENTENCE_BYTES = 512;

/** `$`, the body, the checksum and the line end. */
export function wrapSentence(body: string, withChecksum = true): Uint8Array {
  let checksum = 0;
  for (let at = 0; at < body.length; at++) checksum ^= body.charCodeAt(at);
  return fromLatin1(`$${body}${withChecksum ? `*${toHex(Uint8Array.of(checksum))}` : ''}\r\n`);
}

const FAMILY_PREFIXES: readonly (readonly [string, FamilyName])[] = [
  ['PSRF', 'sirf'],
  ['PMTK', 'mediatek'],
  ['PAIR', 'airoha'],
  ['PQTM', 'pqtm'],
  ['PCAS', 'casic'],
];

/** The text after the address and its comma. */
export function fieldsText({ buffer, fieldsStart, fieldsEnd }: Frame): string {
  return toLatin1(buffer, fieldsStart, fieldsEnd);
}

/** For `fits`: the form is told by the sentence's fields. */
export function fieldsMatch(pattern: RegExp): (frame: Frame) => boolean {
  return (frame) => pattern.test(fieldsText(frame));
}

export function defineNmea<F extends Fields>(
  id: string,
  spec: MessageSpec<F>,
): MessageDefinition<Decoded<F>> {
  return defineMessage(spec, {
    protocol: 'nmea',
    id,
    family: FAMILY_PREFIXES.find(([prefix]) => id.startsWith(prefix))?.[1] ?? null,
    defaultEffect: { completion: 'none' },
    allowsMissingFields: true,
    wrap: (parts, { talker = 'GP', checksum }) =>
      wrapSentence([id.startsWith('P') ? id : talker + id, ...parts].join(','), checksum),
  });
}

export interface Address {
  id: string;
  talker: string;
  /** In bytes, after the `$`. */
  length: number;
}

/** SiRFstarIII can run this address straight into its text. */
const TEXT_ADDRESS = 'PSRFTXT';

function parseAddress(bytes: Uint8Array, start: number, end: number): Address | null {
  const [text] = toLatin1(bytes, start, Math.min(end, start + 20)).split(',');
  if (text === undefined) return null;
  if (text.startsWith(TEXT_ADDRESS)) {
    return { id: TEXT_ADDRESS, talker: '', length: TEXT_ADDRESS.length };
  }
  if (!/^[A-Z][A-Za-z0-9_]{2,18}$/.test(text)) return null;
  const talker = text.length === 5 && !text.startsWith('P') ? text.slice(0, 2) : '';
  return { id: interned(text.slice(talker.length)), talker: interned(talker), length: text.length };
}

/** True of a sentence whose address a loss of bytes has joined to a later field. */
export function startsLikeAddress(bytes: Uint8Array, start: number): boolean {
  return /^[A-Z]{3}$/.test(toLatin1(bytes, start, Math.min(start + 3, bytes.length)));
}

// Addresses of five letters, by a hash of those and the comma. This spares a string for each sentence.
const SLOT_COUNT = 256;
const knownHeads = new Int32Array(SLOT_COUNT);
const knownTails = new Int32Array(SLOT_COUNT);
const knownAddresses = new Array<Address | null>(SLOT_COUNT).fill(null);

/** Reads the address that follows a `$`. Null if none does. */
export function readAddress({ buffer, view }: Scan, start: number, end: number): Address | null {
  if (start + 5 >= end) return parseAddress(buffer, start, end);
  const head = view.getInt32(start, true);
  const tail = view.getUint16(start + 4, true);
  const slot = Math.imul(head ^ (tail << 5), 0x9e3779b1) >>> 24;
  if (knownHeads[slot] === head && knownTails[slot] === tail) return knownAddresses[slot] ?? null;
  const address = parseAddress(buffer, start, end);
  if (address?.length === 5) {
    knownHeads[slot] = head;
    knownTails[slot] = tail;
    knownAddresses[slot] = address;
  }
  return address;
}
