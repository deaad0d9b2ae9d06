import { computed, type ComputedRef } from 'vue';
import { saysNoFix } from '../../../shared/epoch/epoch';
import { latestReading } from '../../history/freshness';
import { useEpochs } from '../../stores/epochs';

/** True unless the receiver has a position now. */
export function useIsPositionStale(): ComputedRef<boolean> {
  const { epochs, present } = useEpochs();
  return computed(() => {
    const reading = latestReading(epochs.value, (e) => e.latitudeDeg, present.value, saysNoFix);
    return reading?.staleForMs !== null;
  });
}
