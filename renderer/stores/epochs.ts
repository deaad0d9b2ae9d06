import { defineStore } from 'pinia';
import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import type { Epoch } from '../../shared/epoch/epoch';
import { api, isConnectionLost } from '../api';
import { useWindowReceiver, type WindowReceiver } from '../composables/window-receiver';
import { useWindowVisible } from '../composables/window-visible';
import { EpochHistory } from '../history/epoch-history';
import type { Present } from '../history/freshness';
import { SkyHistory } from '../history/sky-history';

interface FeedState {
  epochs: readonly Epoch[];
  sky: SkyHistory;
  isLoaded: boolean;
  error: string | null;
}

interface Feed {
  state: ShallowRef<FeedState>;
  userCount: number;
  unsubscribe(): void;
}

const LOADING: FeedState = { epochs: [], sky: new SkyHistory(), isLoaded: false, error: null };

function openFeed(receiverId: number): Feed {
  const history = new EpochHistory();
  const state = shallowRef(LOADING);
  const unsubscribe = api.subscribe(
    'receiver/epochs',
    { receiverId },
    (batch) => {
      history.take(batch);
      state.value = { epochs: history.epochs, sky: history.sky, isLoaded: true, error: null };
    },
    (error) => (state.value = { ...LOADING, error }),
  );
  return { state, userCount: 0, unsubscribe };
}

/** One subscription and one history per receiver, kept while any window of the page shows it. */
const useEpochFeeds = defineStore('epochs', () => {
  const feeds = new Map<number, Feed>();

  function acquire(receiverId: number): { state: ShallowRef<FeedState>; release: () => void } {
    const feed = feeds.get(receiverId) ?? openFeed(receiverId);
    feeds.set(receiverId, feed);
    feed.userCount++;
    function release(): void {
      if (--feed.userCount > 0) return;
      feed.unsubscribe();
      feeds.delete(receiverId);
    }
    return { state: feed.state, release };
  }

  return { acquire };
});

export interface RecentEpochs {
  epochs: ComputedRef<readonly Epoch[]>;
  /** Changes in place, and only together with `epochs`. */
  sky: ComputedRef<SkyHistory>;
  isLoaded: ComputedRef<boolean>;
  error: ComputedRef<string | null>;
  present: ComputedRef<Present>;
}

/** The recent history of a receiver: by default, the one that the surrounding window follows. */
export function useEpochs(
  { receiver, receiverId }: Omit<WindowReceiver, 'topicArgs'> = useWindowReceiver(),
): RecentEpochs {
  const feeds = useEpochFeeds();
  const feed = shallowRef<{ state: ShallowRef<FeedState> } | null>(null);
  watch(
    receiverId,
    (id, _previous, onCleanup) => {
      const acquired = id === null ? null : feeds.acquire(id);
      feed.value = acquired;
      if (acquired !== null) onCleanup(acquired.release);
    },
    { immediate: true },
  );
  const isVisible = useWindowVisible();
  // A window behind another keeps what it last showed, so that nothing is worked out for it.
  const state = computed<FeedState>((shown) =>
    shown !== undefined && !isVisible.value ? shown : (feed.value?.state.value ?? LOADING),
  );
  return {
    epochs: computed(() => state.value.epochs),
    sky: computed(() => state.value.sky),
    isLoaded: computed(() => state.value.isLoaded),
    error: computed(() => state.value.error),
    present: computed(() => {
      const linkState = receiver.value?.link.state;
      const isLinkDown =
        isConnectionLost.value || linkState === 'reconnecting' || linkState === 'closed';
      return { nowMs: receiver.value?.nowMs ?? 0, isLinkDown };
    }),
  };
}
