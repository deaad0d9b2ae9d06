import type { Epoch } from '../../shared/epoch/epoch';
import type { Batch } from '../../shared/ipc/define';
import { SkyHistory } from './sky-history';

/** Half an hour at 1 Hz, and as many as main hands to a window that opens late. */
export const RECENT_EPOCHS = 1800;

/** What a window remembers of one receiver. Its size is bounded however long it runs. */
export class EpochHistory {
  /** Oldest first. Replaced, never changed. */
  epochs: readonly Epoch[] = [];
  sky = new SkyHistory();

  take({ reset, items }: Batch<Epoch>): void {
    if (reset) this.sky = new SkyHistory();
    const epochs = reset ? [] : [...this.epochs];
    for (const epoch of items) {
      const last = epochs.at(-1);
      if (last !== undefined && epoch.index <= last.index) {
        const place = epochs.findLastIndex(({ index }) => index === epoch.index);
        if (place >= 0) epochs[place] = epoch;
      } else {
        // Only now is the last one final, so each is counted once.
        if (last?.satellitesFresh) this.sky.add(last.satellites);
        epochs.push(epoch);
      }
    }
    this.epochs = epochs.slice(-RECENT_EPOCHS);
  }
}
