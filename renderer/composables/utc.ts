import * as v from 'valibot';
import { computed, type ComputedRef, type WritableComputedRef } from 'vue';
import { UtcAnchors, type UtcAnchor } from '../../shared/epoch/utc-anchors';
import { ROLLOVER_MS } from '../../shared/gnss/receiver-clock';
import type { Overview, ReceiverView } from '../../shared/ipc/views';
import { useEpochs } from '../stores/epochs';
import { useSetting } from '../stores/settings';

/** One choice for every console and time axis: the receiver's UTC, or the time in the session. */
export const useIsUtcShown = (): WritableComputedRef<boolean> =>
  useSetting('showUtc', v.boolean(), false);

/** Of the window's recent epochs. None while the time in the session is shown. */
export function useShownAnchors(maxDriftMs?: number): ComputedRef<UtcAnchor[]> {
  const isUtcShown = useIsUtcShown();
  const { epochs } = useEpochs();
  return computed(() => {
    const found = new UtcAnchors(maxDriftMs);
    if (isUtcShown.value) for (const epoch of epochs.value) found.add(epoch);
    return found.anchors;
  });
}

/** Of a whole session, with the correction of its dates that the user has asked for. */
export function anchorsOf(overview: Overview | null, receiver: ReceiverView | null): UtcAnchor[] {
  const rollovers = receiver?.rolloverCorrected ? receiver.link.rolloversBehind : 0;
  const addedMs = rollovers * ROLLOVER_MS;
  return (overview?.utcAnchors ?? []).map((anchor) => ({
    ...anchor,
    utcMs: anchor.utcMs + addedMs,
  }));
}
