import type { Emitter } from '../../shared/base/emitter';
import type { Clock } from './clock';

interface WaitOptions {
  clock: Clock;
  /** Fires whenever the condition may have changed. */
  changed: Emitter;
  timeoutMs?: number;
  signal?: AbortSignal;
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
