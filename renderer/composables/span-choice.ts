import { ref, watch, type Ref } from 'vue';
import type { Overview } from '../../shared/ipc/views';
import type { SpanChoice } from '../history/span-text';
import { useTopicState } from './topic';
import { useWindowReceiver } from './window-receiver';

export interface SpanChooser {
  choice: Ref<SpanChoice>;
  /** Null while recent epochs are shown, and until the whole session's first part has come. */
  overview: Readonly<Ref<Overview | null>>;
  error: Readonly<Ref<string | null>>;
}

/** An opened log starts with all of itself in view, and anything else with its recent epochs. */
export function useSpanChoice(): SpanChooser {
  const { receiver, topicArgs } = useWindowReceiver();
  const choice = ref<SpanChoice>('recent');
  watch(
    () => receiver.value?.sourceKind === 'log' && receiver.value.replay !== null,
    (isLog) => (choice.value = isLog ? 'whole' : 'recent'),
    { immediate: true },
  );
  const { state: overview, error } = useTopicState('receiver/overview', () =>
    choice.value === 'whole' ? topicArgs.value : null,
  );
  return { choice, overview, error };
}
