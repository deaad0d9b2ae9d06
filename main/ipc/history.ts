import { Emitter } from '../../shared/base/emitter';
import type { Feed } from './feed';

/** The latest items of a stream. Each window reads at its own pace, so a slow one costs nothing. */
export class History<Item> {
  private ring: Item[] = [];
  private count = 0;
  /** An early form of the next item. */
  private draft: Item | null = null;
  private generation = 0;
  private isHeld = false;
  private readonly changed = new Emitter();

  constructor(private readonly capacity: number) {}

  push(item: Item): void {
    this.ring[this.count++ % this.capacity] = item;
    this.draft = null;
    this.changed.emit();
  }

  pushDraft(item: Item): void {
    this.draft = item;
    this.changed.emit();
  }

  /** Windows keep what they show until `resend`, so that a refill reaches them whole. */
  clearAndHold(): void {
    this.ring = [];
    this.count = 0;
    this.draft = null;
    this.isHeld = true;
  }

  /** Makes every window start again from what is kept. */
  resend(): void {
    this.isHeld = false;
    this.generation++;
    this.changed.emit();
  }

  feed(pauseMs: number, present: (item: Item) => Item = (item) => item): Feed<Item> {
    let generation = -1;
    let takenCount = 0;
    let takenDraft: Item | null = null;
    return {
      changed: this.changed,
      pauseMs,
      take: () => {
        if (this.isHeld) return null;
        const reset = generation !== this.generation;
        const oldest = Math.max(0, this.count - this.capacity);
        const from = reset ? oldest : Math.max(oldest, takenCount);
        const droppedCount = reset ? 0 : from - takenCount;
        const items = this.itemsFrom(from);
        if (this.draft !== null && (reset || this.draft !== takenDraft)) items.push(this.draft);
        generation = this.generation;
        takenCount = this.count;
        takenDraft = this.draft;
        return reset || items.length > 0
          ? { reset, items: items.map(present), droppedCount }
          : null;
      },
    };
  }

  private itemsFrom(from: number): Item[] {
    const start = from % this.capacity;
    const end = start + this.count - from;
    return [
      ...this.ring.slice(start, end),
      ...this.ring.slice(0, Math.max(0, end - this.capacity)),
    ];
  }
}
