import type { MessageCount } from '../../shared/ipc/views';
import type { Direction } from '../../shared/protocol/frame';
import { RateMeter } from '../receiver/rate-meter';

const RATE_WINDOW_S = 30;
/** Noise can invent addresses without end. */
const MAX_ROWS = 500;

interface Row extends Omit<MessageCount, 'perSecond' | 'bytesPerSecond'> {
  messageRate: RateMeter;
  byteRate: RateMeter;
}

export class MessageCounts {
  private readonly rows = new Map<string, Row>();
  private startMs: number | null = null;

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
      // Half a second early, so that jitter moves no 1 Hz message into a neighbouring second.
      const startMs = (this.startMs ??= atMs - 500);
      const meter = (): RateMeter => new RateMeter(RATE_WINDOW_S, startMs);
      row = { direction, kind, id, count: 0, bytes: 0, messageRate: meter(), byteRate: meter() };
      this.rows.set(key, row);
    }
    row.count++;
    row.bytes += bytes;
    row.messageRate.add(1, atMs);
    row.byteRate.add(bytes, atMs);
  }

  at(nowMs: number): MessageCount[] {
    return [...this.rows.values()].map(({ messageRate, byteRate, ...totals }) => ({
      ...totals,
      perSecond: messageRate.perSecond(nowMs),
      bytesPerSecond: byteRate.perSecond(nowMs),
    }));
  }
}
