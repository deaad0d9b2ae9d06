import { concatBytes } from '../../shared/base/bytes';
import { EpochAssembler } from '../../shared/epoch/assembler';
import { DEFAULT_PERIOD_MS, MAX_UTC_ERROR_MS } from '../../shared/epoch/clock-step';
import { hasPosition, type Epoch } from '../../shared/epoch/epoch';
import type { SummaryCounter } from '../../shared/epoch/summary';
import type { Frame } from '../../shared/protocol/frame';
import { Framer, splitIntoPieces } from '../../shared/protocol/framer';
import type { TimedBytes } from '../../shared/link/session';
import { DAY_MS } from '../../shared/gnss/time';
import { MIN_HOLE_MS } from './holes';
import {
  isDated,
  isStartUpMessage,
  MAX_PERIOD_MS,
  MAX_STEP_WITHOUT_FIX_MS,
  MAX_WAITING_BYTES,
  reportedStepMs,
} from './receiver-time';

/** Bytes that no epoch claims are passed on once there are this many. */
const MAX_HELD_BYTES = 256 * 1024;

/** A step after a fix that the receiver's clock does not vouch for. It counts as one epoch so far. */
interface DoubtfulStep {
  /** Of the first chunk after it, among those that wait. */
  chunkIndex: number;
  /** How much longer it was by that clock. NaN where the clock was plainly lost. */
  claimedMs: number;
  isDated: boolean;
}

/** A receiver that has lost the time counts from about midnight. */
function mayHaveLostTime({ timeOfDayMs }: Epoch): boolean {
  return Math.min(timeOfDayMs ?? Infinity, DAY_MS - (timeOfDayMs ?? 0)) < MAX_STEP_WITHOUT_FIX_MS;
}

function makeAnEpoch(frames: readonly Frame[]): boolean {
  const epochs: Epoch[] = [];
  const assembler = new EpochAssembler((epoch) => epochs.push(epoch), 'none');
  for (const frame of frames) assembler.push(frame);
  assembler.flush();
  return epochs.length > 0;
}

/** What to add to each step, where the next fix shows that `missingMs` are missing; NaN if none does. */
function lengtheningsMs(steps: readonly DoubtfulStep[], missingMs: number): number[] {
  const claimsMs = steps.map(({ claimedMs }) => claimedMs);
  const claimedMs = claimsMs.reduce((sum, one) => sum + one, 0);
  const areBelieved = Number.isNaN(missingMs)
    ? claimedMs > 0 && steps.every((step) => step.isDated)
    : Math.abs(claimedMs - missingMs) <= MAX_UTC_ERROR_MS;
  if (areBelieved) return claimsMs;
  // The receiver was off where it lost the time. Put later, the hole would lengthen its next start.
  return missingMs > MIN_HOLE_MS ? [missingMs] : [];
}

/**
 * Gives a log without stamps the pace of its own epochs, by cutting it where each begins. From one
 * fix to the next, the time is true. Chunks wait from a doubtful step until the fix that settles it.
 */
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
  private waiting: TimedBytes[] = [];
  private waitingFromOffset = 0;
  private doubtfulSteps: DoubtfulStep[] = [];
  private lastFix: Epoch | null = null;
  private lastFixAtMs = 0;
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
    const waitingBytes =
      this.doubtfulSteps.length === 0 ? 0 : this.releasedOffset - this.waitingFromOffset;
    if (waitingBytes > MAX_WAITING_BYTES) this.settle(NaN);
    return this.ready.splice(0);
  }

  finish(): TimedBytes[] {
    this.framer.flush();
    this.assembler.flush();
    this.release(this.endOffset);
    this.settle(NaN);
    return this.ready.splice(0);
  }

  private begin(epoch: Epoch): void {
    this.counter?.countEpoch(epoch);
    if (this.previous !== null) this.step(this.previous, epoch);
    this.previous = epoch;
    if (!hasPosition(epoch)) return;
    if (this.lastFix !== null && this.doubtfulSteps.length > 0) {
      this.settle(reportedStepMs(this.lastFix, epoch) - (this.atMs - this.lastFixAtMs));
    }
    this.lastFix = epoch;
    this.lastFixAtMs = this.atMs;
  }

  private step(from: Epoch, to: Epoch): void {
    const reportedMs = reportedStepMs(from, to);
    const isSure =
      reportedMs <= (hasPosition(from) && hasPosition(to) ? Infinity : MAX_STEP_WITHOUT_FIX_MS);
    if (isSure) this.learnPeriod(reportedMs);
    const stepMs = isSure ? reportedMs : this.periodMs;
    const isDoubtful = !isSure && this.lastFix !== null;
    const startUpOffset = isDoubtful || stepMs > MIN_HOLE_MS ? this.startUpBefore(to.offset) : null;
    this.release(startUpOffset ?? to.offset);
    if (isDoubtful) this.doubt(from, to, reportedMs - stepMs);
    this.atMs += stepMs;
    // After a hole, a start-up message belongs to the epoch that follows it.
    this.release(to.offset, this.atMs - Math.min(this.periodMs, stepMs));
  }

  /** One odd step, such as a lost epoch, must not set the pace of every untimed epoch after it. */
  private learnPeriod(stepMs: number): void {
    const isSteady = Math.abs(stepMs - (this.lastStepMs ?? stepMs)) <= stepMs / 10;
    if (isSteady && stepMs <= MAX_PERIOD_MS) this.periodMs = stepMs;
    this.lastStepMs = stepMs;
  }

  /** The first start-up message that stands between one epoch and the next, at `offset`. */
  private startUpBefore(offset: number): number | null {
    if (offset <= this.releasedOffset) return null;
    const frames = splitIntoPieces(this.heldUntil(offset)).filter(
      (piece) => piece.kind !== 'rejected',
    );
    const startUp = frames.find(
      (frame, at) => isStartUpMessage(frame) && !makeAnEpoch(frames.slice(at)),
    );
    return startUp === undefined ? null : this.releasedOffset + startUp.offset;
  }

  private doubt(from: Epoch, to: Epoch, claimedMs: number): void {
    if (this.doubtfulSteps.length === 0) this.waitingFromOffset = this.releasedOffset;
    this.doubtfulSteps.push({
      chunkIndex: this.waiting.length,
      claimedMs: mayHaveLostTime(to) ? NaN : claimedMs,
      isDated: isDated(from) && isDated(to),
    });
  }

  private settle(missingMs: number): void {
    const steps = this.doubtfulSteps.splice(0);
    const addedMs = lengtheningsMs(steps, missingMs);
    let shiftMs = 0;
    steps.forEach(({ chunkIndex }, index) => {
      shiftMs += addedMs[index] ?? 0;
      for (const chunk of this.waiting.slice(chunkIndex, steps[index + 1]?.chunkIndex)) {
        this.ready.push({ ...chunk, atMs: chunk.atMs + shiftMs });
      }
    });
    this.waiting = [];
    this.atMs += shiftMs;
    // The time since the last fix is accounted for.
    this.lastFix = null;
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

  private release(untilOffset: number, atMs = this.atMs): void {
    if (untilOffset <= this.releasedOffset) return;
    const queue = this.doubtfulSteps.length === 0 ? this.ready : this.waiting;
    queue.push({ direction: 'out', bytes: this.heldUntil(untilOffset), atMs });
    this.releasedOffset = untilOffset;
  }
}
