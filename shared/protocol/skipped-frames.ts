import { NEEDS_MORE, NO_FRAME, type Scan } from './frame-scan';

// Frames of protocols that are not read. Each is skipped whole, because it can hold `$` and line
// ends. Without the right checksum it is only noise.

const RTCM = { headerBytes: 3, checksumBytes: 3 };
const CASIC = { headerBytes: 6, checksumBytes: 4, maxPayloadBytes: 2048 };

const CRC_24Q = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 16;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x800000 ? (crc << 1) ^ 0x1864cfb : crc << 1;
  return crc;
});

const waitFor = ({ isFinal }: Scan): number => (isFinal ? NO_FRAME : NEEDS_MORE);

/** RTCM 3: `D3`, a ten-bit length, the payload, and a CRC that makes that of the whole frame 0. */
export function scanRtcm(scan: Scan, start: number): number {
  const { buffer, view } = scan;
  if (start + RTCM.headerBytes > buffer.length) return waitFor(scan);
  const length = view.getUint16(start + 1);
  if (length > 0x3ff) return NO_FRAME;
  const end = start + RTCM.headerBytes + length + RTCM.checksumBytes;
  if (end > buffer.length) return waitFor(scan);
  let crc = 0;
  for (let at = start; at < end; at++) {
    crc = ((crc << 8) & 0xffffff) ^ (CRC_24Q[(crc >> 16) ^ (buffer[at] ?? 0)] ?? 0);
  }
  return crc === 0 ? scan.rejectWhole(start, end, 'rtcm') : NO_FRAME;
}

/** `BA CE`, the length, class and ID, the payload, and the sum of the words from the length on. */
export function scanCasic(scan: Scan, start: number): number {
  const { buffer, view } = scan;
  if (start + 1 < buffer.length && buffer[start + 1] !== 0xce) return NO_FRAME;
  if (start + CASIC.headerBytes > buffer.length) return waitFor(scan);
  const length = view.getUint16(start + 2, true);
  if (length > CASIC.maxPayloadBytes || length % 4 !== 0) return NO_FRAME;
  const payloadEnd = start + CASIC.headerBytes + length;
  const end = payloadEnd + CASIC.checksumBytes;
  if (end > buffer.length) return waitFor(scan);
  let sum = 0;
  for (let at = start + 2; at < payloadEnd; at += 4) sum = (sum + view.getInt32(at, true)) | 0;
  return sum === view.getInt32(payloadEnd, true) ? scan.rejectWhole(start, end, 'casic') : NO_FRAME;
}
