import { definitionOf } from '../../shared/protocol/catalogue';
import type { Direction } from '../../shared/protocol/frame';
import { asFrame } from '../../shared/protocol/framer';
import { HEADER_BYTES } from '../../shared/protocol/osp/packet';
import type { TimedBytes } from '../../shared/link/session';
import { DumpLines, WORD_LINE } from './dump-lines';
import { LineSplitter, type LogReader } from './lines';
import { readStamp, StampClock } from './stamps';

const SEPARATOR = String.raw`[\s\xc2,;:{}[\]<>"'$-]|0x|\\x|h(?![a-z])`;
const SEPARATORS = new RegExp(`(?:${SEPARATOR})+`, 'i');
/** Two bytes in any of the usual spellings: the start of a frame, or `$G` or `$P`. */
const FRAME_START = new RegExp(`a0(?:${SEPARATOR}){0,6}a2|24(?:${SEPARATOR}){0,6}(?:47|50)`, 'i');
// eslint-disable-next-line no-control-regex -- a terminal's colours start with an escape
const COLOUR_CODES = /\x1b\[[\d;]*m/g;
/** A terminal's `RX:` before any bytes, or any label before a frame. */
const LABEL = /^\[?(?:rx|recv|received|read)\]?:(?= )|^[^#$]{1,60}?[\s:>\]](?=a0[\s\xc2]*a2)/i;
const REMARK = /\s(?:#|\/\/).*/;
/** From a sentence on, whatever stands before it. `$A0` is hex. */
const SENTENCE = /\$[A-Z]{3}.*/;

/** A quick look, which spares most logs a trial reading as hex. */
export function mayHoldHexFrames(text: string): boolean {
  return FRAME_START.test(text) || WORD_LINE.test(text);
}

function evenDigits(group: string): string {
  if (group.length % 2 === 0) return group;
  if (group.length === 1) return `0${group}`;
  // A cut line: the start of a frame shows which end lost a digit.
  return group.search(/a0a2|b0b3$/i) % 2 === 1 ? group.slice(1) : group.slice(0, -1);
}

function bytesOfHex(text: string): Uint8Array | null {
  const digits = text.split(SEPARATORS).map(evenDigits).join('');
  return /^[0-9a-f]+$/i.test(digits) ? Buffer.from(digits, 'hex') : null;
}

function sentenceIn(text: string): Uint8Array | null {
  const [sentence] = SENTENCE.exec(text) ?? [];
  return sentence === undefined ? null : Buffer.from(`${sentence}\r\n`, 'latin1');
}

/** SiRF numbers its commands from 128. These few above that come from the receiver. */
const HIGH_OUTPUT_MIDS = new Set([225, 253, 255]);

/** A .gp2 file logs both directions and marks neither. */
function directionOf(bytes: Uint8Array): Direction {
  const mid = bytes[HEADER_BYTES] ?? 0;
  const frame = mid >= 128 ? asFrame(bytes) : null;
  if (frame?.kind !== 'osp') return 'out';
  return definitionOf(frame.id)?.direction ?? (HIGH_OUTPUT_MIDS.has(mid) ? 'out' : 'in');
}

/** Bytes saved as hex text, with or without a stamp on each line. SiRF's .gp2 is one such form. */
export class HexReader implements LogReader {
  hexLineCount = 0;
  stampedLineCount = 0;
  skippedLineCount = 0;
  private readonly dump = new DumpLines();
  private readonly lines = new LineSplitter();
  private readonly clock = new StampClock();

  /** Unless told to, it skips the plain sentences that such a log may hold between its frames. */
  constructor(private readonly keepsSentences: boolean) {}

  read(chunk: Uint8Array): TimedBytes[] {
    return this.lines.split(chunk).flatMap((line) => this.readLine(line));
  }

  finish(): TimedBytes[] {
    return this.lines.finish().flatMap((line) => this.readLine(line));
  }

  private readHex(text: string): Uint8Array | null {
    return (
      this.dump.read(text) ??
      bytesOfHex(text) ??
      bytesOfHex(text.replace(REMARK, '').replace(LABEL, ''))
    );
  }

  private readLine(line: string): TimedBytes[] {
    const trimmed = line.replace(COLOUR_CODES, '').trim();
    if (trimmed === '' || trimmed.startsWith('#')) return [];
    // Digits alone are hex, even where they could be a Unix time.
    const stamp = /^[0-9a-f\s]*$/i.test(trimmed) ? null : readStamp(trimmed);
    const text = trimmed.slice(stamp?.length ?? 0);
    const bytes = this.readHex(text) ?? (this.keepsSentences ? sentenceIn(text) : null);
    if (bytes === null) {
      this.skippedLineCount++;
      return [];
    }
    this.hexLineCount++;
    if (stamp !== null) {
      this.stampedLineCount++;
      this.clock.advanceTo(stamp);
    }
    const direction = stamp === null ? 'out' : directionOf(bytes);
    return [{ direction, bytes, atMs: this.clock.atMs }];
  }
}
