import { NEEDS_MORE, NO_FRAME, type Scan } from '../frame-scan';
import { sumOfBytes } from '../wide-scans';
import { hasSubId, HEADER_BYTES, MAX_RECEIVED_PAYLOAD_BYTES, ospId, TRAILER_BYTES } from './packet';

export const MAX_PACKET_BYTES = HEADER_BYTES + MAX_RECEIVED_PAYLOAD_BYTES + TRAILER_BYTES;

export function scanPacket(scan: Scan, start: number): number {
  const { buffer, view, isFinal } = scan;
  const available = buffer.length - start;
  if (available < 2) return isFinal ? NO_FRAME : NEEDS_MORE;
  if (buffer[start + 1] !== 0xa2) return NO_FRAME;
  if (available < HEADER_BYTES) return isFinal ? scan.breakFrame(start, 'truncated') : NEEDS_MORE;
  const length = view.getUint16(start + 2);
  if (length < 1 || length > MAX_RECEIVED_PAYLOAD_BYTES) return scan.breakFrame(start, 'length');
  const payloadStart = start + HEADER_BYTES;
  const payloadEnd = payloadStart + length;
  const end = payloadEnd + TRAILER_BYTES;
  if (end > buffer.length) return isFinal ? scan.breakFrame(start, 'truncated') : NEEDS_MORE;
  if (view.getUint16(end - 2) !== 0xb0b3) return scan.breakFrame(start, 'length');
  if (view.getUint16(payloadEnd) !== sumOfBytes(view, payloadStart, payloadEnd)) {
    return scan.breakFrame(start, 'checksum', end);
  }
  const mid = buffer[payloadStart] ?? 0;
  const sid = length > 1 && hasSubId(mid) ? buffer[payloadStart + 1] : undefined;
  const fieldsStart = payloadStart + (sid === undefined ? 1 : 2);
  return scan.accept('osp', ospId(mid, sid), '', start, end, fieldsStart, payloadEnd, true);
}
