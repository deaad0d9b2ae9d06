import { toLatin1 } from '../../base/bytes';
import { NEEDS_MORE, NO_FRAME, type Scan } from '../frame-scan';
import { scanBody } from '../wide-scans';
import { MAX_SENTENCE_BYTES, readAddress, startsLikeAddress } from './sentence';
import { UncheckedSentences } from './unchecked';

export const DOLLAR = 0x24;
export const CR = 0x0d;
export const LF = 0x0a;
const STAR = 0x2a;
const COMMA = 0x2c;

/** Negative for what is no hex digit, even after adding another digit. */
function hexValue(byte = 0): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = byte | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -256;
}

/** One for each stream: a sentence without a checksum is judged by those that came before. */
export class SentenceScanner {
  private readonly unchecked = new UncheckedSentences();
  private hasSeenChecksum = false;

  find(scan: Scan, start: number): number {
    const { buffer, isFinal, isInComment: isQuoted } = scan;
    const limit = Math.min(buffer.length, start + MAX_SENTENCE_BYTES);
    const body = scanBody(scan.view, start + 1, limit);
    const checksum = body & 0xff;
    const bodyEnd = start + 1 + (body >> 8);
    const isTooLong = bodyEnd - start >= MAX_SENTENCE_BYTES;
    if (bodyEnd === buffer.length && !isFinal && !isTooLong) return NEEDS_MORE;
    const address = readAddress(scan, start + 1, bodyEnd);
    if (address === null && !startsLikeAddress(buffer, start + 1)) return NO_FRAME;
    if (isTooLong) {
      return address === null || isQuoted ? NO_FRAME : scan.rejectWhole(start, bodyEnd, 'length');
    }

    const checked = buffer[bodyEnd] === STAR;
    let textEnd = bodyEnd;
    let stated = -1;
    if (checked) {
      if (bodyEnd + 3 > buffer.length && !isFinal) return NEEDS_MORE;
      stated = hexValue(buffer[bodyEnd + 1]) * 16 + hexValue(buffer[bodyEnd + 2]);
      textEnd += stated < 0 ? 1 : 3;
    }
    let end = textEnd;
    if (end < buffer.length && buffer[end] === CR) end++;
    if (end === buffer.length && !isFinal) return NEEDS_MORE;
    if (end < buffer.length && buffer[end] === LF) end++;

    if (isQuoted && stated !== checksum) return NO_FRAME;
    if (stated >= 0 && stated !== checksum) return scan.rejectWhole(start, end, 'checksum');
    if (address === null) return NO_FRAME;

    const { id, talker } = address;
    const addressEnd = start + 1 + address.length;
    const hasComma = addressEnd === bodyEnd || buffer[addressEnd] === COMMA;
    const fieldsStart = addressEnd + (hasComma ? 1 : 0);
    let fieldsEnd = bodyEnd;
    if (checked) {
      if (stated < 0) return scan.rejectWhole(start, end, 'truncated');
      if (!isQuoted) this.hasSeenChecksum = true;
      this.unchecked.forget(id);
    } else {
      const text = toLatin1(buffer, fieldsStart, bodyEnd).trimEnd();
      fieldsEnd = fieldsStart + text.length;
      if (!this.unchecked.isWhole(id, text, end > textEnd, this.hasSeenChecksum)) {
        return scan.rejectWhole(start, end, 'truncated');
      }
    }
    return scan.accept('nmea', id, talker, start, end, fieldsStart, fieldsEnd, checked);
  }
}
