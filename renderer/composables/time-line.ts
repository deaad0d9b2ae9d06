import { computed, type ComputedRef, type Ref } from 'vue';
import type { Overview } from '../../shared/ipc/views';
import type { TimeLine } from '../plots/time-marks';
import { withMarkers } from '../history/markers';
import { steady } from './steady';
import { useTopicState } from './topic';
import { anchorsOf, useIsUtcShown, useShownAnchors } from './utc';
import { useWindowReceiver } from './window-receiver';

/** For a plot of the whole session, or without an overview of the recent epochs. */
export function useTimeLine(
  overview: Readonly<Ref<Overview | null>>,
): ComputedRef<Omit<TimeLine, 'range'>> {
  const { receiver, topicArgs } = useWindowReceiver();
  const { state: markers } = useTopicState('receiver/markers', topicArgs);
  const isUtcShown = useIsUtcShown();
  const recentAnchors = useShownAnchors();
  const wholeAnchors = steady(() =>
    anchorsOf(isUtcShown.value ? overview.value : null, receiver.value),
  );
  const positionMs = computed(() =>
    overview.value !== null && receiver.value?.replay ? receiver.value.nowMs : null,
  );
  return computed(() => ({
    anchors: (overview.value === null ? recentAnchors : wholeAnchors).value,
    marks: withMarkers(overview.value, markers.value),
    positionMs: positionMs.value,
  }));
}
