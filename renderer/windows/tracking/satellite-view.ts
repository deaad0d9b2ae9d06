import { computed, type ComputedRef } from 'vue';
import type { Satellite } from '../../../shared/epoch/epoch';
import { formatUtc } from '../../../shared/gnss/time';
import { formatDuration } from '../../../shared/base/format';
import { latestReading } from '../../history/freshness';
import { inDisplayOrder } from '../../history/satellites';
import { useEpochs } from '../../stores/epochs';

export interface SatelliteView {
  /** The same array until something in it changes, so that charts are not drawn again for nothing. */
  satellites: ComputedRef<readonly Satellite[]>;
  staleForMs: ComputedRef<number | null>;
  /** When the view was reported, for a saved chart. */
  momentText: () => string;
}

export function useSatelliteView(): SatelliteView {
  const { epochs, present } = useEpochs();
  const reading = computed(() =>
    latestReading(
      epochs.value,
      (epoch) => (epoch.satellitesFresh ? epoch : null),
      present.value,
      ({ signal }) => signal === null,
    ),
  );
  const json = computed(() => {
    // The latest epoch knows best which are used, but drops the view once that is stale.
    const latest = epochs.value.at(-1);
    return JSON.stringify(
      (latest?.signal === null ? reading.value?.value : latest)?.satellites ?? [],
    );
  });
  return {
    satellites: computed(() => inDisplayOrder<Satellite>(JSON.parse(json.value))),
    staleForMs: computed(() => reading.value?.staleForMs ?? null),
    momentText() {
      if (reading.value === null) return '';
      const { value: epoch, staleForMs } = reading.value;
      const moment = formatUtc(epoch) ?? `${formatDuration(epoch.atMs)} into the session`;
      return `At ${moment}${staleForMs === null ? '' : ' (stale)'}`;
    },
  };
}
