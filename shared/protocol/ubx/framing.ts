import { NEEDS_MORE, NO_FRAME, type Scan } from '../frame-scan';
import { ubxId } from './ids';

/** `B5 62`, the class, the ID and the length. */
export const UBX_HEADER_BYTES = 6;
const CHECKSUM_BYTES = 2;
/** Raw measurements of 127 signals fit. A false length holds back no more than this. */
export const MAX_UBX_PAYLOAD_BYTES = 4096;
export const MAX_UBX_FRAME_BYTES = UBX_HEADER_BYTES + MAX_UBX_PAYLOAD_BYTES + CHECKSUM_BYTES;
/** No message that a receiver sends has a class above this, and a letter after "µb" does. */
const MAX_CLASS = 0x3f;

/** Fletcher's two sums, the first in the low byte. Four bytes are taken at a step, for speed. */
function checksumOf(view: DataView, start: number, end: number): number {
  let a = 0;
  let b = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true);
    // Only the low byte of each sum counts, so what a shift leaves above it does no harm.
    const a1 = (a + word) | 0;
    const a2 = (a1 + (word >> 8)) | 0;
    const a3 = (a2 + (word >> 16)) | 0;
    a = (a3 + (word >> 24)) | 0;
    b = (b + a1 + a2 + a3 + a) | 0;
  }
  for (; at < end; at++) {
    a = (a + view.getUint8(at)) | 0;
    b = (b + a) | 0;
  }
  return (a & 0xff) | ((b & 0xff) << 8);
}

/** `bytes` run from `B5 62` to the end of the payload. */
export function withUbxChecksum(bytes: ArrayLike<number>): Uint8Array {
  const frame = new Uint8Array(bytes.length + CHECKSUM_BYTES);
  const view = new DataView(frame.buffer);
  frame.set(bytes);
  view.setUint16(bytes.length, checksumOf(view, 2, bytes.length), true);
  return frame;
}

export function scanUbx(scan: Scan, start: number): number {
  const { buffer, view, isFinal } = scan;
  const available = buffer.length - start;
  if (available < 2) return isFinal ? NO_FRAME : NEEDS_MORE;
  const messageClass = available > 2 ? (buffer[start + 2] ?? 0) : 0;
  if (buffer[start + 1] !== 0x62 || messageClass > MAX_CLASS) return NO_FRAME;
  if (available < UBX_HEADER_BYTES)
    return isFinal ? scan.breakFrame(start, 'truncated') : NEEDS_MORE;
  const length = view.getUint16(start + 4, true);
  if (length > MAX_UBX_PAYLOAD_BYTES) return scan.breakFrame(start, 'length');
  const payloadStart = start + UBX_HEADER_BYTES;
  const payloadEnd = payloadStart + length;
  const end = payloadEnd + CHECKSUM_BYTES;
  if (end > buffer.length) return isFinal ? scan.breakFrame(start, 'truncated') : NEEDS_MORE;
  if (view.getUint16(payloadEnd, true) !== checksumOf(view, start + 2, payloadEnd)) {
    return scan.breakFrame(start, 'checksum', end);
  }
  const id = ubxId(messageClass, buffer[start + 3] ?? 0);
  return scan.accept('ubx', id, '', start, end, payloadStart, payloadEnd, true);
}
