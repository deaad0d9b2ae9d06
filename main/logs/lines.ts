import type { TimedBytes } from '../../shared/link/session';

/** A longer line is handed on in parts, so that a file without line ends needs no more memory. */
const MAX_LINE_BYTES = 64 * 1024;

/** Turns the bytes of a file into those of the receiver. */
export interface LogReader {
  read(chunk: Uint8Array): TimedBytes[];
  finish(): TimedBytes[];
}

export function latin1Of(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** Where to cut an endless line without parting the digits of a hex pair. */
function cutOf(text: string): number {
  const afterSeparator = Math.max(text.lastIndexOf(' '), text.lastIndexOf(',')) + 1;
  return text.length - afterSeparator < 16
    ? afterSeparator
    : text.length - ((text.length - afterSeparator) % 2);
}

/** Gives lines with their ends (LF, CR or both), one character for each byte. */
export class LineSplitter {
  private held = '';

  split(chunk: Uint8Array): string[] {
    const lines: string[] = (this.held + latin1Of(chunk)).match(/[^\r\n]+[\r\n]*|[\r\n]+/g) ?? [];
    this.held = lines.at(-1)?.endsWith('\n') === true ? '' : (lines.pop() ?? '');
    if (this.held.length > MAX_LINE_BYTES) {
      const cut = cutOf(this.held);
      lines.push(this.held.slice(0, cut));
      this.held = this.held.slice(cut);
    }
    return lines;
  }

  finish(): string[] {
    return this.held === '' ? [] : [this.held];
  }
}
