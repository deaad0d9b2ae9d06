import { concatBytes } from '../../shared/base/bytes';
import { EpochAssembler } from '../../shared/epoch/assembler';
import { hasPosition, type Epoch } from '../../shared/epoch/epoch';
import type { SummaryCounter } from '../../shared/epoch/summary';
import { Framer } from '../../shared/protocol/framer';
import type { TimedBytes } from '../../shared/link/session';
import { DAY_MS, unixMsOf } from '../../shared/gnss/time';

const DEFAULT_PERIOD_MS = 1000;
const MAX_PERIOD_MS = 10_000;
/** Without a fix, a longer step is more likely the receiver setting its clock than a pause. */
const MAX_STEP_WITHOUT_FIX_MS = 60_000;
const MAX_STEP_MS = 7 * DAY_MS;
/** Bytes that no epoch claims are passed on once there are this many. */
const MAX_HELD_BYTES = 256 * 1024;

/** NaN where the two give no times of the same kind. */
function reportedStepMs(from: Epoch, to: Epoch): number {
  const datedMs = (unixMsOf(to) ?? NaN) - (unixMsOf(from) ?? NaN);
  // A step back, as where two logs were joined, must not pass for a pause until that time of day.
  if (datedMs <= MAX_STEP_MS) return datedMs;
  if (from.towS !== null && to.towS !== null) return Math.round((to.towS - from.towS) * 1000);
  const stepMs = (to.timeOfDayMs ?? NaN) - (from.timeOfDayMs ?? NaN);
  return stepMs < -DAY_MS / 2 ? stepMs + DAY_MS : stepMs;
}

/** Gives a log without stamps the pace of its own epochs, by cutting it where each begins. */
export class ReceiverPacing {
  private readonly assembler = new EpochAssembler((epoch) => this.begin(epoch), 'none');
  private readonly framer = new Framer((piece) => {
    this.counter?.countPiece(piece);
    if (piece.kind !== 'rejected') this.assembler.push(piece);
  });
  /** The last chunk, where in the stream it starts, and what was still held when it came. */
  private latest: Uint8Array = new Uint8Array(0);
  private latestOffset = 0;
  private earlier: Uint8Array = new Uint8Array(0);
  private releasedOffset = 0;
  private ready: TimedBytes[] = [];
  private previous: Epoch | null = null;
  private periodMs = DEFAULT_PERIOD_MS;
  private lastStepMs: number | null = null;
  private atMs = 0;

  /** The counter spares its caller a second decoding. */
  constructor(private readonly counter?: SummaryCounter) {}

  push(bytes: Uint8Array): TimedBytes[] {
    this.earlier = this.heldUntil(this.endOffset);
    this.latestOffset = this.endOffset;
    // Not a Buffer, whose views are slow to make.
    this.latest = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.framer.push(bytes);
    if (this.endOffset - this.releasedOffset > MAX_HELD_BYTES) {
      this.release(this.endOffset - MAX_HELD_BYTES / 2);
    }
    return this.ready.splice(0);
  }

  finish(): TimedBytes[] {
    this.framer.flush();
    this.assembler.flush();
    this.release(this.endOffset);
    return this.ready.splice(0);
  }

  private begin(epoch: Epoch): void {
    this.counter?.countEpoch(epoch);
    if (this.previous !== null) {
      this.release(epoch.offset);
      this.atMs += this.stepMs(this.previous, epoch);
    }
    this.previous = epoch;
  }

  private stepMs(from: Epoch, to: Epoch): number {
    const stepMs = reportedStepMs(from, to);
    const maxMs = hasPosition(from) && hasPosition(to) ? MAX_STEP_MS : MAX_STEP_WITHOUT_FIX_MS;
    if (!(stepMs > 0 && stepMs <= maxMs)) return this.periodMs;
    // One odd step, such as a lost epoch, must not set the pace of every untimed epoch after it.
    const isSteady = Math.abs(stepMs - (this.lastStepMs ?? stepMs)) <= stepMs / 10;
    if (isSteady && stepMs <= MAX_PERIOD_MS) this.periodMs = stepMs;
    this.lastStepMs = stepMs;
    return stepMs;
  }

  private get endOffset(): number {
    return this.latestOffset + this.latest.length;
  }

  /** A copy only where they span two chunks. */
  private heldUntil(offset: number): Uint8Array {
    const { earlier, latest } = this;
    const start = this.releasedOffset - this.latestOffset;
    const end = offset - this.latestOffset;
    if (start >= 0) return latest.subarray(start, end);
    const head = earlier.subarray(earlier.length + start, earlier.length + end);
    return end <= 0 ? head : concatBytes([head, latest.subarray(0, end)]);
  }

  private release(untilOffset: number): void {
    if (untilOffset <= this.releasedOffset) return;
    this.ready.push({ direction: 'out', bytes: this.heldUntil(untilOffset), atMs: this.atMs });
    this.releasedOffset = untilOffset;
  }
}
