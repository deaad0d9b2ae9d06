import { ref, watch, type Ref } from 'vue';
import type { SpanChoice } from '../history/span-text';
import { useWindowReceiver } from './window-receiver';

/** An opened log starts with all of itself in view, and anything else with its recent epochs. */
export function useSpanChoice(): Ref<SpanChoice> {
  const { receiver } = useWindowReceiver();
  const choice = ref<SpanChoice>('recent');
  watch(
    () => receiver.value?.sourceKind === 'log' && receiver.value.replay !== null,
    (isLog) => (choice.value = isLog ? 'whole' : 'recent'),
    { immediate: true },
  );
  return choice;
}
