import type { CancelTimer, Clock } from '../system/clock';

/** A link that can hold up its traffic, and then delivers all of it at once and in order. */
export class Stall {
  private held: (() => void)[] = [];
  private cancelTimer: CancelTimer | null = null;

  constructor(private readonly clock: Clock) {}

  begin(durationMs: number): void {
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(durationMs, () => {
      const { held } = this;
      this.clear();
      for (const deliver of held) deliver();
    });
  }

  pass(deliver: () => void): void {
    if (this.cancelTimer === null) deliver();
    else this.held.push(deliver);
  }

  /** Drops what is held. */
  clear(): void {
    this.cancelTimer?.();
    this.cancelTimer = null;
    this.held = [];
  }
}
