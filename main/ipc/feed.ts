import type { Batch } from '../../shared/ipc/define';
import type { Emitter } from '../../shared/base/emitter';

/** Another process may be changing the database too. */
export const DATABASE_POLL_MS = 1000;

/** One window's view of a topic. It is asked for news only when the window can take them. */
export interface Feed<Item> {
  /** Null when there is nothing new. */
  take(): Batch<Item> | null;
  changed?: Emitter;
  /** For state that changes without saying so. */
  pollMs?: number;
  /** The least time between two batches. */
  pauseMs?: number;
  close?(): void;
}

/** Sends the whole state whenever it differs from what was last sent. */
export function stateFeed<State>(
  read: () => State,
  timing: Omit<Feed<State>, 'take'>,
): Feed<State> {
  let sentJson: string | null = null;
  return {
    ...timing,
    take() {
      const state = read();
      const json = JSON.stringify(state);
      const reset = sentJson === null;
      if (json === sentJson) return null;
      sentJson = json;
      return { reset, items: [state], droppedCount: 0 };
    },
  };
}
