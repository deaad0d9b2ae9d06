import { formatSeconds } from '../format';
import type { HoldUp } from './events';

/** A timer can run just before the bytes that waited with it are read. */
const READ_LAG_MS = 50;

/** A shorter stall of this computer cannot make an ordinary gap look like a silence. */
const SILENCING_STALL_MS = 400;

export function holdUpText({ cause, heldMs }: HoldUp): string {
  if (cause === 'link')
    return `The receiver’s output was held up on the way for ${formatSeconds(heldMs)}.`;
  return cause === 'computer'
    ? `This computer stalled for ${formatSeconds(heldMs)}.`
    : `This computer slept, or its clock was set forward, for ${formatSeconds(heldMs)}.`;
}

/** The times in one trial when bytes were stamped late. All on the monotonic clock. */
export class HoldUps {
  private readonly all: HoldUp[] = [];

  constructor(private readonly periodMs: number) {}

  add(holdUp: HoldUp): void {
    // Each epoch of a bunch reports the same hold-up again, as longer.
    const last = this.all.at(-1);
    if (last?.cause === holdUp.cause && last.fromMs === holdUp.fromMs) this.all.pop();
    this.all.push(holdUp);
  }

  /** The hold-up, however short, in which bytes stamped at this moment were. */
  at(atMs: number): HoldUp | undefined {
    return this.all.findLast((own) => own.fromMs < atMs && atMs <= own.atMs + READ_LAG_MS);
  }

  /** The hold-up that passed for a silence of the receiver, which ended at this moment. */
  explainingSilence(atMs: number): HoldUp | undefined {
    const holdUp = this.at(atMs);
    return holdUp?.cause === 'link' || (holdUp?.heldMs ?? 0) > SILENCING_STALL_MS
      ? holdUp
      : undefined;
  }

  /** The hold-up that makes a time from `resetAtMs` to `endAtMs` worthless, if there is one. */
  spoiling(resetAtMs: number, endAtMs: number): HoldUp | undefined {
    return this.all.findLast((own) => {
      if (own.fromMs >= endAtMs || own.atMs < resetAtMs) return false;
      if (own.cause === 'sleep' || own.heldMs > Math.max(this.periodMs, 1000)) return true;
      const coversAnEnd = own.fromMs < resetAtMs || endAtMs <= own.atMs + READ_LAG_MS;
      // A full line, or a receiver busy with its first fix, delays an epoch by less than this.
      return coversAnEnd && (own.cause === 'computer' || own.heldMs > 0.75 * this.periodMs);
    });
  }
}
