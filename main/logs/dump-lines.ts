/** An offset, the hex, and perhaps the same bytes as characters. */
const BYTE_LINES = [
  // xxd
  /^([0-9a-f]{8}): ((?:[0-9a-f]{2,4} )+) /i,
  // od -tx1
  /^(?!a0a2)([0-9a-f]{6,16}|[0-9a-f]{4}(?=:)):?((?: +[0-9a-f]{2})+)$/i,
  // hexdump -C and PowerShell's Format-Hex
  /^(?!a0a2)([0-9a-f]{6,16}):? +((?:[0-9a-f]{2} {1,2}){1,16})/i,
];
/** Plain hexdump and od -x show words, with the second byte first. */
export const WORD_LINE = /^([0-9a-f]{7})((?: [0-9a-f]{4}){1,8}) *$/m;

/** A longer run of equal lines holds no frame, and a wrong offset must not fill the memory. */
const MAX_REPEATED_BYTES = 2 ** 20;

function parseLine(text: string): { offset: string; bytes: Buffer } | null {
  const pattern = [...BYTE_LINES, WORD_LINE].find((each) => each.test(text));
  const [, offset, hex] = pattern?.exec(text) ?? [];
  if (offset === undefined || hex === undefined) return null;
  const bytes = Buffer.from(hex.replaceAll(' ', ''), 'hex');
  return { offset, bytes: pattern === WORD_LINE ? bytes.swap16() : bytes };
}

/** Reads the lines of a dump program, which writes `*` for a run of lines like the last. */
export class DumpLines {
  private last: { offset: string; bytes: Buffer } | null = null;
  private isRepeating = false;
  private radix = 16;

  /** Null for a line that is no part of a dump. */
  read(text: string): Uint8Array | null {
    const { last } = this;
    if (last !== null && text === '*') {
      this.isRepeating = true;
      return new Uint8Array(0);
    }
    // A dump ends with a line that holds only its length.
    const isEnd = last !== null && /^[0-9a-f]+$/i.test(text);
    const line = isEnd ? { offset: text, bytes: Buffer.alloc(0) } : parseLine(text);
    const { isRepeating } = this;
    this.isRepeating = false;
    this.last = isEnd ? null : line;
    if (line === null || last === null) return line?.bytes ?? null;

    const missingIn = (radix: number): number =>
      parseInt(line.offset, radix) - parseInt(last.offset, radix) - last.bytes.length;
    if (!isRepeating) {
      this.radix = [this.radix, 16, 8, 10].find((radix) => missingIn(radix) === 0) ?? this.radix;
      return line.bytes;
    }
    const byteCount = missingIn(this.radix);
    if (!(byteCount > 0)) return line.bytes;
    const repeated = Buffer.alloc(Math.min(byteCount, MAX_REPEATED_BYTES), last.bytes);
    return Buffer.concat([repeated, line.bytes]);
  }
}
