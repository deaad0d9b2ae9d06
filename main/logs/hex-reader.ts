import { definitionOf } from '../../shared/protocol/catalogue';
import type { Direction } from '../../shared/protocol/frame';
import { asFrame } from '../../shared/protocol/framer';
import { HEADER_BYTES } from '../../shared/protocol/osp/packet';
import type { TimedBytes } from '../../shared/session';
import { LineSplitter, type LogReader } from './lines';
import { readStamp, StampClock } from './stamps';

/** An offset, the hex, and perhaps the same bytes as characters. */
const DUMP_LINES = [
  // xxd
  /^[0-9a-f]{8}: ((?:[0-9a-f]{2,4} )+) /i,
  // od -tx1
  /^(?!a0a2)(?:[0-9a-f]{6,16}|[0-9a-f]{4}:):?((?: +[0-9a-f]{2})+)$/i,
  // hexdump -C and PowerShell's Format-Hex
  /^(?!a0a2)[0-9a-f]{6,16}:? +((?:[0-9a-f]{2} {1,2}){1,16})/i,
];
const SEPARATORS = /(?:[\s\xc2,;:{}[\]<>-]|0x|\\x)+/i;
// eslint-disable-next-line no-control-regex -- a terminal's colours start with an escape
const COLOUR_CODES = /\x1b\[[\d;]*m/g;
/** A label such as `RX:` before a frame. */
const LABEL = /^[^#$]{1,60}?[\s:>\]](?=a0[\s\xc2]*a2)/i;

function evenDigits(group: string): string {
  if (group.length % 2 === 0) return group;
  if (group.length === 1) return `0${group}`;
  // A cut line: the start of a frame shows which end lost a digit.
  return group.search(/a0a2|b0b3$/i) % 2 === 1 ? group.slice(1) : group.slice(0, -1);
}

function dumpedHexOf(text: string): string | undefined {
  return DUMP_LINES.find((pattern) => pattern.test(text))?.exec(text)?.[1];
}

function bytesOfHex(text: string): Uint8Array | null {
  const digits = text.split(SEPARATORS).map(evenDigits).join('');
  return /^[0-9a-f]+$/i.test(digits) ? Buffer.from(digits, 'hex') : null;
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
  private isDump = false;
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
    // A dump ends with a line that holds only its length.
    if (this.isDump && /^[0-9a-f]+$/i.test(text)) return new Uint8Array(0);
    const dumped = dumpedHexOf(text);
    this.isDump = dumped !== undefined;
    return bytesOfHex(dumped ?? text) ?? bytesOfHex(text.replace(LABEL, ''));
  }

  private readLine(line: string): TimedBytes[] {
    const trimmed = line.replace(COLOUR_CODES, '').trim();
    if (trimmed === '' || trimmed.startsWith('#')) return [];
    // Digits alone are hex, even where they could be a Unix time.
    const stamp = /^[0-9a-f\s]*$/i.test(trimmed) ? null : readStamp(trimmed);
    const text = trimmed.slice(stamp?.length ?? 0);
    const isSentence = this.keepsSentences && text.startsWith('$');
    const bytes = isSentence ? Buffer.from(`${text}\r\n`, 'latin1') : this.readHex(text);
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
