import { CancelledError } from '../../shared/base/errors';

export type CancelTimer = () => void;

/** Passed in everywhere, so that a simulated day can take a second. */
export interface Clock {
  /** For stamps and durations. Never steps. */
  monotonicMs(): number;
  /** For showing dates only. */
  unixMs(): number;
  after(delayMs: number, action: () => void): CancelTimer;
  /** Wraps real work, such as a child process or a file read: virtual time waits for it. */
  during<Result>(work: Promise<Result>): Promise<Result>;
}

/** A longer delay overflows Node's timers, which then fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export const systemClock: Clock = {
  monotonicMs: () => performance.now(),
  unixMs: () => Date.now(),
  after(delayMs, action) {
    let timer: NodeJS.Timeout;
    const wait = (leftMs: number): void => {
      timer =
        leftMs > MAX_TIMER_MS
          ? setTimeout(wait, MAX_TIMER_MS, leftMs - MAX_TIMER_MS)
          : setTimeout(action, Math.max(0, leftMs));
    };
    wait(delayMs);
    return () => clearTimeout(timer);
  },
  during: (work) => work,
};

/** Rejects with a `CancelledError` when the signal aborts. */
export function sleep(clock: Clock, delayMs: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      cancel();
      reject(new CancelledError());
    };
    const cancel = clock.after(delayMs, () => {
      signal?.removeEventListener('abort', abort);
      resolve();
    });
    if (signal?.aborted === true) abort();
    else signal?.addEventListener('abort', abort, { once: true });
  });
}

export function every(clock: Clock, periodMs: number, action: () => void): CancelTimer {
  const tick = (): void => {
    cancel = clock.after(periodMs, tick);
    action();
  };
  let cancel = clock.after(periodMs, tick);
  return () => cancel();
}
