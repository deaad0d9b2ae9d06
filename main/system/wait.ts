import type { Emitter } from '../../shared/base/emitter';
import type { Clock } from './clock';

interface WaitOptions {
  clock: Clock;
  /** Fires whenever the condition may have changed. */
  changed: Emitter;
  timeoutMs?: number;
  signal?: AbortSignal;
}

/** Gives `work` a signal that aborts after `timeoutMs`, or sooner if `signal` does meanwhile. */
export function withPatience<Result>(
  { clock, timeoutMs, signal }: { clock: Clock; timeoutMs: number; signal?: AbortSignal },
  work: (patience: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const patience = new AbortController();
  const giveUp = (): void => patience.abort();
  const cancelTimer = clock.after(timeoutMs, giveUp);
  signal?.addEventListener('abort', giveUp);
  return work(patience.signal).finally(() => {
    cancelTimer();
    signal?.removeEventListener('abort', giveUp);
  });
}

/** True once the condition holds; false if the time runs out or the signal aborts first. */
export function waitUntil(
  condition: () => boolean,
  { clock, changed, timeoutMs, signal }: WaitOptions,
): Promise<boolean> {
  if (signal?.aborted === true) return Promise.resolve(false);
  if (condition()) return Promise.resolve(true);
  return new Promise((resolve) => {
    const giveUp = (): void => end(false);
    const cancelTimer = timeoutMs === undefined ? null : clock.after(timeoutMs, giveUp);
    const unsubscribe = changed.on(() => {
      if (condition()) end(true);
    });
    signal?.addEventListener('abort', giveUp);
    function end(isMet: boolean): void {
      cancelTimer?.();
      unsubscribe();
      signal?.removeEventListener('abort', giveUp);
      resolve(isMet);
    }
  });
}
