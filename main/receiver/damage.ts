import { fromLatin1 } from '../../shared/base/bytes';
import { asFrame, splitIntoPieces } from '../../shared/protocol/framer';
import { HEADER_BYTES, TRAILER_BYTES } from '../../shared/protocol/osp/packet';
import type { Padding } from '../sources/transport';

// Bytes are Latin-1 text here, one character each.

/** What a link does to the bytes that it carries. */
export type Damage = Padding | 'lineEnds' | 'flowControl' | 'sevenBits' | 'parity' | 'unknown';

const XON = 0x11;
const XOFF = 0x13;
const CR = 0x0d;
const LF = 0x0a;
const MAX_CHANGED_BYTES = 8;

const withSingleFf = (bytes: string): string => bytes.replaceAll('\xff\xff', '\xff');
const withoutNul = (bytes: string): string => bytes.replaceAll('\r\0', '\r');

/** If one of these mends a packet, its checksum has proved the cause. */
const REPAIRS: readonly [Damage, (bytes: string) => string][] = [
  ['doubledFf', withSingleFf],
  ['nulAfterCr', (bytes) => withoutNul(withSingleFf(bytes))],
  ['nulAfterCr', withoutNul],
  ['lineEnds', (bytes) => bytes.replaceAll('\r\n', '\n')],
  ['lineEnds', (bytes) => bytes.replaceAll('\r\n', '\r')],
];

function wordAt(bytes: string, at: number): number {
  return bytes.charCodeAt(at) * 256 + bytes.charCodeAt(at + 1);
}

/** Lost bytes cannot be put back, but the length says how many, and the checksum their sum. */
function lossIn(packet: string): Damage {
  const payload = fromLatin1(packet.slice(HEADER_BYTES, -TRAILER_BYTES));
  const lostCount = wordAt(packet, 2) - payload.length;
  const sum = payload.reduce((total, byte) => total + byte, 0) & 0x7fff;
  const lostSum = wordAt(packet, packet.length - TRAILER_BYTES) - sum;
  if (lostCount === 0) {
    const swapCount = Math.abs(lostSum) / (CR - LF);
    const couldBe = payload.filter((byte) => byte === (lostSum > 0 ? LF : CR)).length;
    return Number.isInteger(swapCount) && swapCount <= couldBe ? 'lineEnds' : 'unknown';
  }
  if (lostCount < 0 || lostCount > MAX_CHANGED_BYTES) return 'unknown';
  if (lostSum === lostCount * CR) return 'lineEnds';
  const xoffCount = (lostSum - lostCount * XON) / (XOFF - XON);
  const isFlowControl = Number.isInteger(xoffCount) && xoffCount >= 0 && xoffCount <= lostCount;
  return isFlowControl ? 'flowControl' : 'unknown';
}

/** Why a frame that the framer rejected is broken. */
export function damageTo(frame: string): Damage {
  if (!frame.startsWith('\xa0\xa2') || !frame.endsWith('\xb0\xb3')) return 'unknown';
  const repair = REPAIRS.find(([, mend]) => asFrame(fromLatin1(mend(frame))) !== null);
  return repair?.[0] ?? lossIn(frame);
}

/** Finds, in what looks like noise, frames whose eighth bit is wrong. */
export function damageIn(noise: string): Damage | null {
  const sevenBits = fromLatin1(noise).map((byte) => byte & 0x7f);
  if (splitIntoPieces(sevenBits).some((piece) => piece.kind === 'nmea' && piece.checked))
    return 'parity';
  // A packet's first two and last two bytes, without their top bits.
  for (const { index } of noise.matchAll(/ "\0/g)) {
    const endAt = index + HEADER_BYTES + wordAt(noise, index + 2) + TRAILER_BYTES;
    if (noise.slice(endAt - 2, endAt) === '03') return 'sevenBits';
  }
  return null;
}
