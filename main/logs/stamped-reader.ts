import type { TimedBytes } from '../../shared/link/session';
import { LineSplitter, type LogReader } from './lines';
import { readStamp, StampClock, type Stamp } from './stamps';

/** A cut sentence can start with digits too, so a stamp counts only right before a frame. */
function stampBeforeFrame(line: string): Stamp | null {
  const stamp = readStamp(line);
  if (stamp === null) return null;
  return /^[^,*]{0,24}(?:\$|\xa0\xa2)/.test(line.slice(stamp.length)) ? stamp : null;
}

/** Most sentences have a stamp before them. */
export function isStampedLog(head: Uint8Array): boolean {
  const lines = new LineSplitter().split(head).filter((line) => /\$[A-Z]{3}/.test(line));
  const sample = lines.slice(0, 200);
  return sample.filter(stampBeforeFrame).length > sample.length / 2;
}

/** A terminal's log. Every byte is kept, stamps too: the framer sets those aside as text. */
export class StampedReader implements LogReader {
  private readonly lines = new LineSplitter();
  private readonly clock = new StampClock();

  read(chunk: Uint8Array): TimedBytes[] {
    return this.timed(this.lines.split(chunk));
  }

  finish(): TimedBytes[] {
    return this.timed(this.lines.finish());
  }

  private timed(lines: readonly string[]): TimedBytes[] {
    return lines.map((line) => {
      const stamp = stampBeforeFrame(line);
      if (stamp !== null) this.clock.advanceTo(stamp);
      return { direction: 'out', bytes: Buffer.from(line, 'latin1'), atMs: this.clock.atMs };
    });
  }
}
