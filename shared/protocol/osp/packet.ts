import { InputError } from '../../errors';
import { defineMessage, type MessageDefinition, type MessageSpec } from '../definition';
import type { Decoded, Fields } from '../field';

export const MAX_RECEIVED_PAYLOAD_BYTES = 2047;
export const MAX_SENT_PAYLOAD_BYTES = 1023;

/** `A0 A2` and the length. */
export const HEADER_BYTES = 4;
/** The checksum and `B0 B3`. */
export const TRAILER_BYTES = 4;

const MIDS_WITH_SUB_ID = new Set([
  51, 56, 64, 65, 67, 69, 70, 72, 73, 74, 75, 77, 90, 91, 92, 93, 225, 161, 172, 178, 205, 211, 212,
  213, 215, 216, 218, 220, 221, 232, 234,
]);

export function hasSubId(mid: number): boolean {
  return MIDS_WITH_SUB_ID.has(mid);
}

const ids = new Map<number, string>();

/** `41`, or with a sub-ID `225/6`. */
export function ospId(mid: number, sid?: number): string {
  const key = sid === undefined ? mid : (mid + 1) * 256 + sid;
  let id = ids.get(key);
  if (id === undefined) {
    id = sid === undefined ? `${mid}` : `${mid}/${sid}`;
    ids.set(key, id);
  }
  return id;
}

export function parseOspId(id: string): { mid: number; sid?: number } {
  const [mid = NaN, sid] = id.split('/').map(Number);
  return sid === undefined ? { mid } : { mid, sid };
}

export function payloadChecksum(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum += bytes[at] ?? 0;
  return sum & 0x7fff;
}

export function wrapPayload(payload: ArrayLike<number>): Uint8Array {
  const { length } = payload;
  if (length < 1 || length > MAX_SENT_PAYLOAD_BYTES) {
    throw new InputError(`An OSP payload has 1 to ${MAX_SENT_PAYLOAD_BYTES} bytes, not ${length}.`);
  }
  const packet = new Uint8Array(HEADER_BYTES + length + TRAILER_BYTES);
  packet.set([0xa0, 0xa2, length >> 8, length & 0xff]);
  packet.set(payload, HEADER_BYTES);
  const checksum = payloadChecksum(packet, HEADER_BYTES, HEADER_BYTES + length);
  packet.set([checksum >> 8, checksum & 0xff, 0xb0, 0xb3], HEADER_BYTES + length);
  return packet;
}

export function defineOsp<F extends Fields>(
  id: string,
  spec: MessageSpec<F>,
): MessageDefinition<Decoded<F>> {
  const { mid, sid } = parseOspId(id);
  const head = sid === undefined ? [mid] : [mid, sid];
  return defineMessage(spec, {
    protocol: 'osp',
    id,
    defaultEffect: { completion: 'ack', repeatable: true },
    allowsMissingFields: false,
    wrap: (parts) => wrapPayload([...head, ...parts.map(Number)]),
  });
}
