import { computed, shallowRef, watch, type Ref } from 'vue';
import type { EpochLog } from '../../../shared/accuracy/epoch-log';
import { measureAccuracy } from '../../../shared/accuracy/measure';
import { messageOf } from '../../../shared/base/errors';
import type { ComparisonView } from '../../../shared/ipc/compare-contract';
import { useWindowVisible } from '../../composables/window-visible';
import { useEpochs } from '../../stores/epochs';
import { useReceivers } from '../../stores/receivers';
import type { Side } from './sides';

const MIN_PAUSE_MS = 1000;
const PAUSE_PER_WORK = 19;
/** The other receiver's word on the latest epochs may still be on its way. */
const SETTLING_MS = 1500;

export interface RecentPair {
  input: Side;
  reference: Side;
  spanMs: number;
}

/** Reads a live receiver's epochs that are between two ages, by their arrival. */
function useRecentLog(
  side: () => Side | undefined,
): (oldestMs: number, newestMs: number) => EpochLog {
  const receivers = useReceivers();
  const receiverId = computed(() => side()?.liveId ?? null);
  const receiver = computed(() => receivers.find(receiverId.value));
  const { epochs, present } = useEpochs({ receiver, receiverId });
  return (oldestMs, newestMs) => {
    const { nowMs } = present.value;
    const chosen = epochs.value.filter(
      ({ atMs }) => nowMs - atMs <= oldestMs && nowMs - atMs >= newestMs,
    );
    const { label = '', simulated = false } = side() ?? {};
    return { name: label, simulated, read: () => [chosen] };
  };
}

/** Compares two live receivers over the epochs that this page holds, about once a second. */
export function useRecentComparison(pair: Ref<RecentPair | null>): Ref<ComparisonView | null> {
  const inputLog = useRecentLog(() => pair.value?.input);
  const referenceLog = useRecentLog(() => pair.value?.reference);
  const isVisible = useWindowVisible();
  const view = shallowRef<ComparisonView | null>(null);

  watch(
    [pair, isVisible],
    ([wanted], _previous, onCleanup) => {
      view.value = null;
      if (wanted === null || !isVisible.value) return;
      const { spanMs } = wanted;
      let isOver = false;

      async function compare(): Promise<void> {
        const startedAtMs = performance.now();
        const result = await measureAccuracy({
          input: inputLog(spanMs + SETTLING_MS, SETTLING_MS),
          reference: referenceLog(Infinity, -Infinity),
        }).then(
          (accuracy) => ({ accuracy, problem: null }),
          (error: unknown) => ({ accuracy: null, problem: messageOf(error) }),
        );
        if (isOver) return;
        view.value = { ...result, fractionRead: 1 };
        const workMs = performance.now() - startedAtMs;
        timer = setTimeout(() => void compare(), Math.max(MIN_PAUSE_MS, PAUSE_PER_WORK * workMs));
      }

      // The first waits for the receivers' recent epochs to arrive.
      let timer = setTimeout(() => void compare(), 200);
      onCleanup(() => {
        isOver = true;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );
  return view;
}
