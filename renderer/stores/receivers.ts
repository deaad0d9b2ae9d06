import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { ReceiverView } from '../../shared/ipc/views';
import { steady } from '../composables/steady';
import { useTopic } from '../composables/topic';

/** The open receivers and replays, and the one that windows show unless they are pinned. */
export const useReceivers = defineStore('receivers', () => {
  const list = shallowRef<ReceiverView[]>([]);
  const loaded = ref(false);
  const selectedId = ref<number | null>(null);

  function find(id: number | null): ReceiverView | null {
    return list.value.find((receiver) => receiver.id === id) ?? null;
  }

  useTopic('receivers', {}, ({ items }) => {
    const next = items.at(-1) ?? list.value;
    // Whoever opened it, in whichever window, wants to see it.
    const opened = next.findLast(({ id }) => find(id) === null);
    if (opened !== undefined) selectedId.value = opened.id;
    list.value = next;
    loaded.value = true;
  });

  const selected = computed(() => find(selectedId.value) ?? list.value.at(-1) ?? null);

  /** Names that tell the receivers apart: two simulators, or a link and its own replay. */
  const choices = steady(() => {
    const labels = list.value.map(({ name, replay }) => (replay ? `${name} (replay)` : name));
    return list.value.map(({ id }, index) => {
      const label = labels[index] ?? '';
      const earlier = labels.slice(0, index).filter((other) => other === label).length;
      return { id, label: earlier === 0 ? label : `${label} #${earlier + 1}` };
    });
  });

  function labelOf(id: number): string {
    return choices.value.find((choice) => choice.id === id)?.label ?? '';
  }

  return { list, loaded, selectedId, selected, choices, find, labelOf };
});
