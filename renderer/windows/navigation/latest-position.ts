import { computed, type ComputedRef } from 'vue';
import { hasPosition, saysNoFix, type PositionedEpoch } from '../../../shared/epoch/epoch';
import { latestReading } from '../../history/freshness';
import { useEpochs } from '../../stores/epochs';

/** Where the receiver is, or last was. In a replay that is not where the session ends. */
export function useLatestPosition(): {
  latest: ComputedRef<PositionedEpoch | undefined>;
  isStale: ComputedRef<boolean>;
} {
  const { epochs, present } = useEpochs();
  const reading = computed(() =>
    latestReading(epochs.value, (e) => (hasPosition(e) ? e : null), present.value, saysNoFix),
  );
  return {
    latest: computed(() => reading.value?.value),
    isStale: computed(() => reading.value?.staleForMs !== null),
  };
}
