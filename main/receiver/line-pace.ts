import { wireTimeMs } from '../../shared/protocol/port';
import { percentileOf } from '../../shared/statistics/percentile';

/** Longer than any pause inside one epoch's output. */
const BURST_GAP_MS = 250;
/** A full line never pauses. */
const MAX_BURST_MS = 1000;
const MIN_BURST_BYTES = 40;
/** One sentence. No wire delivers more than this at once. */
const MAX_PIECE_BYTES = 82;
const BURSTS_KEPT = 7;
/** The rates at which a command's time on the wire matters. */
const SLOW_RATES = [1200, 2400, 4800, 9600, 19200, 38400];

interface Burst {
  fromMs: number;
  toMs: number;
  byteCount: number;
  firstCount: number;
  lastCount: number;
  /** A frame came in several pieces, as only a slow wire delivers it. */
  splitsFrames: boolean;
}

/**
 * Learns from the bytes that arrive whether the line takes the time that a baud rate implies.
 * A USB adapter or a serial server has a real wire behind it; a receiver's own USB port has none.
 */
export class LinePace {
  private bursts: Burst[] = [];

  takeBytes(count: number, atMs: number): void {
    const burst = this.bursts.at(-1);
    if (burst && atMs - burst.toMs < BURST_GAP_MS && atMs - burst.fromMs < MAX_BURST_MS) {
      burst.toMs = atMs;
      burst.byteCount += count;
      burst.lastCount = count;
      return;
    }
    if (burst && burst.byteCount < MIN_BURST_BYTES) this.bursts.pop();
    if (this.bursts.length >= BURSTS_KEPT) this.bursts.shift();
    const counts = { byteCount: count, firstCount: count, lastCount: count };
    this.bursts.push({ fromMs: atMs, toMs: atMs, ...counts, splitsFrames: false });
  }

  /** `beganAtMs`: when the first byte of a frame that has just ended arrived. */
  takeFrame(beganAtMs: number): void {
    const burst = this.bursts.at(-1);
    if (burst && beganAtMs >= burst.fromMs && beganAtMs < burst.toMs) burst.splitsFrames = true;
  }

  /** The baud rate has changed. */
  forget(): void {
    this.bursts = [];
  }

  /** How long these bytes need to reach the receiver. `baud` is null where the host sets none. */
  wireTimeMs(byteCount: number, baud: number | null): number {
    const bursts = this.bursts.filter((burst) => burst.byteCount >= MIN_BURST_BYTES);
    // A burst's own time leaves out its first piece or its last, by how the line delivers them.
    const byteTimesMs = bursts.map(({ fromMs, toMs, byteCount: all, firstCount, lastCount }) => {
      const leftOut = Math.min(
        Math.max(firstCount, baud === null ? 0 : lastCount),
        MAX_PIECE_BYTES,
      );
      return (toMs - fromMs) / Math.max(1, all - leftOut);
    });
    const byteMs = percentileOf(byteTimesMs, 50);
    if (byteMs === null) return 0;
    const share = (rate: number): number => byteMs / wireTimeMs(1, rate);
    if (baud !== null) return share(baud) >= 0.8 ? wireTimeMs(byteCount, baud) : 0;
    const isWire = bursts.filter(({ splitsFrames }) => splitsFrames).length > bursts.length / 2;
    const rate = SLOW_RATES.find((own) => share(own) >= 0.8 && share(own) < 1.5);
    return isWire && rate !== undefined ? wireTimeMs(byteCount, rate) : 0;
  }
}
