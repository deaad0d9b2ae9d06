import { InputError } from '../../base/errors';
import { defineMessage, type MessageDefinition, type MessageSpec } from '../definition';
import type { Decoded, Fields } from '../field';
import { interned } from '../frame';
import { sumOfBytes } from '../wide-scans';

export const MAX_RECEIVED_PAYLOAD_BYTES = 2047;
export const MAX_SENT_PAYLOAD_BYTES = 1023;

/** `A0 A2` and the length. */
export const HEADER_BYTES = 4;
/** The checksum and `B0 B3`. */
export const TRAILER_BYTES = 4;

const MIDS_WITH_SUB_ID = [
  51, 56, 64, 65, 67, 69, 70, 72, 73, 74, 75, 77, 90, 91, 92, 93, 225, 161, 172, 178, 205, 211, 212,
  213, 215, 216, 218, 220, 221, 232, 234,
];

const HAS_SUB_ID = new Uint8Array(256);
for (const mid of MIDS_WITH_SUB_ID) HAS_SUB_ID[mid] = 1;

export function hasSubId(mid: number): boolean {
  return HAS_SUB_ID[mid] === 1;
}

const plainIds = Array.from({ length: 256 }, (_, mid) => interned(`${mid}`));
const subIds = new Map<number, string>();

/** `41`, or with a sub-ID `225/6`. */
export function ospId(mid: number, sid?: number): string {
  if (sid === undefined) return plainIds[mid] ?? `${mid}`;
  let id = subIds.get(mid * 256 + sid);
  if (id === undefined) {
    id = interned(`${mid}/${sid}`);
    subIds.set(mid * 256 + sid, id);
  }
  return id;
}

export function parseOspId(id: string): { mid: number; sid?: number } {
  const [mid = NaN, sid] = id.split('/').map(Number);
  return sid === undefined ? { mid } : { mid, sid };
}

export function wrapPayload(payload: ArrayLike<number>): Uint8Array {
  const { length } = payload;
  if (length < 1 || length > MAX_SENT_PAYLOAD_BYTES) {
    throw new InputError(`An OSP payload has 1 to ${MAX_SENT_PAYLOAD_BYTES} bytes, not ${length}.`);
  }
  const packet = new Uint8Array(HEADER_BYTES + length + TRAILER_BYTES);
  packet.set([0xa0, 0xa2, length >> 8, length & 0xff]);
  packet.set(payload, HEADER_BYTES);
  const checksum = sumOfBytes(new DataView(packet.buffer), HEADER_BYTES, HEADER_BYTES + length);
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
    family: 'sirf',
    defaultEffect: { completion: 'ack', repeatable: true },
    allowsMissingFields: false,
    wrap: (parts) => wrapPayload([...head, ...parts.map(Number)]),
  });
}
