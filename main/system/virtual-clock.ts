import { setImmediate as nextTurn } from 'node:timers/promises';
import { sleep, type CancelTimer, type Clock } from './clock';

interface Timer {
  atMs: number;
  action: () => void;
}

/** Jumps from one timer to the next. Time moves only inside `runUntil` and `advance`. */
export class VirtualClock implements Clock {
  private nowMs = 0;
  /** Soonest first; equal times keep the order they were set in. */
  private readonly timers: Timer[] = [];
  private readonly realWork = new Set<Promise<unknown>>();

  constructor(private readonly startUnixMs = Date.now()) {}

  get pendingTimerCount(): number {
    return this.timers.length;
  }

  monotonicMs(): number {
    return this.nowMs;
  }

  unixMs(): number {
    return this.startUnixMs + this.nowMs;
  }

  after(delayMs: number, action: () => void): CancelTimer {
    const timer = { atMs: this.nowMs + Math.max(0, delayMs), action };
    this.timers.splice(this.timers.findLastIndex(({ atMs }) => atMs <= timer.atMs) + 1, 0, timer);
    return () => {
      const index = this.timers.indexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  }

  during<Result>(work: Promise<Result>): Promise<Result> {
    this.realWork.add(work);
    return work.finally(() => this.realWork.delete(work));
  }

  async runUntil<Result>(work: Promise<Result>): Promise<Result> {
    const state = { isSettled: false };
    const settled = Promise.allSettled([work]).then(() => (state.isSettled = true));
    for (;;) {
      // Lets every promise that the last timer resolved run on, before time moves again.
      await nextTurn();
      if (state.isSettled) return work;
      if (this.realWork.size > 0) {
        await Promise.allSettled(this.realWork);
        continue;
      }
      const timer = this.timers.shift();
      if (timer === undefined) {
        await Promise.race([settled, new Promise((resolve) => setTimeout(resolve, 1))]);
      } else {
        this.nowMs = timer.atMs;
        timer.action();
      }
    }
  }

  advance(durationMs: number): Promise<void> {
    return this.runUntil(sleep(this, durationMs));
  }
}
