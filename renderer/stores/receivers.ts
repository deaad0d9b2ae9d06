import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { ReceiverView } from '../../shared/ipc/views';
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

  return { list, loaded, selectedId, selected, find };
});
