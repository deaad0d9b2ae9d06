import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Batch } from '../../shared/ipc/define';
import type { Unsubscribe } from '../../shared/base/emitter';
import type { Feed } from './feed';

const ITEMS_PER_TURN = 100;

/** A long history is written a part at a time, so that no live port waits for its time stamp. */
async function batchJson(
  id: number,
  { reset, droppedCount, items }: Batch<unknown>,
): Promise<string> {
  const parts: string[] = [];
  for (let at = 0; at < items.length; at += ITEMS_PER_TURN) {
    if (at > 0) await nextTurn();
    parts.push(JSON.stringify(items.slice(at, at + ITEMS_PER_TURN)).slice(1, -1));
  }
  const batch = `{"reset":${String(reset)},"droppedCount":${droppedCount},"items":[${parts.join(',')}]}`;
  return `{"type":"batch","id":${id},"batch":${batch}}`;
}

/** Carries one feed to one window, with at most one batch on its way. */
export class Subscription {
  private isDue = false;
  private isBusy = false;
  private isClosed = false;
  private sentAtMs = -Infinity;
  private timer: NodeJS.Timeout | undefined;
  private readonly pollTimer: NodeJS.Timeout | undefined;
  private readonly unsubscribe: Unsubscribe | undefined;

  constructor(
    private readonly id: number,
    private readonly feed: Feed<unknown>,
    private readonly sendJson: (json: string) => void,
    private readonly onError: (error: unknown) => void,
  ) {
    this.unsubscribe = feed.changed?.on(this.wake);
    if (feed.pollMs !== undefined) this.pollTimer = setInterval(this.wake, feed.pollMs);
    this.wake();
  }

  /** The window has dealt with the last batch. */
  taken(): void {
    this.isBusy = false;
    if (this.isDue) this.wake();
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    clearInterval(this.pollTimer);
    this.unsubscribe?.();
    this.feed.close?.();
  }

  private readonly wake = (): void => {
    this.isDue = true;
    if (this.isBusy || this.isClosed) return;
    this.isBusy = true;
    const waitMs = Math.max(0, this.sentAtMs + (this.feed.pauseMs ?? 0) - performance.now());
    this.timer = setTimeout(() => void this.deliver().catch(this.onError), waitMs);
  };

  private async deliver(): Promise<void> {
    this.isDue = false;
    const batch = this.feed.take();
    if (batch === null) {
      this.taken();
      return;
    }
    this.sentAtMs = performance.now();
    const json = await batchJson(this.id, batch);
    if (!this.isClosed) this.sendJson(json);
  }
}
