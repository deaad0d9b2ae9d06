import type { MessageCount } from '../../shared/ipc/views';
import type { Direction } from '../../shared/protocol/frame';
import { MessageRhythm } from './message-rhythm';

/** Noise can invent addresses without end. */
const MAX_ROWS = 500;

interface Row extends Pick<MessageCount, 'direction' | 'kind' | 'id'> {
  rhythm: MessageRhythm;
}

export class MessageCounts {
  private readonly rows = new Map<string, Row>();

  add(
    direction: Direction,
    kind: MessageCount['kind'],
    id: string,
    bytes: number,
    atMs: number,
  ): void {
    const key = direction === 'out' ? id : `>${id}`;
    let row = this.rows.get(key);
    if (row === undefined) {
      if (this.rows.size >= MAX_ROWS) return;
      row = { direction, kind, id, rhythm: new MessageRhythm() };
      this.rows.set(key, row);
    }
    row.rhythm.add(bytes, atMs);
  }

  /** After a change of protocol, the time since a message last came is not its period. */
  forgetRates(): void {
    for (const { rhythm } of this.rows.values()) rhythm.forgetRate();
  }

  at(nowMs: number): MessageCount[] {
    return [...this.rows.values()].map(({ rhythm, ...identity }) => ({
      ...identity,
      count: rhythm.count,
      bytes: rhythm.bytes,
      ...rhythm.at(nowMs),
    }));
  }
}
