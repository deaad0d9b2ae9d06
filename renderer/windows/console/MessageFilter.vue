<script setup lang="ts">
import { ListFilter } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { MessageCount } from '../../../shared/ipc/views';
import ModalDialog from '../../components/ModalDialog.vue';
import { filterKeyOf, lineTitle } from './line-text';

const props = defineProps<{ counts: readonly MessageCount[] }>();
/** Empty shows every message. */
const chosen = defineModel<string[]>({ required: true });
const isOpen = ref(false);

const OTHER_LINES = {
  Rejected: 'Bytes that are no valid frame',
  Event: 'Gaps, resets, port changes',
};

const options = computed(() => {
  const titles = new Map(chosen.value.map((key) => [key, '']));
  for (const count of props.counts) titles.set(filterKeyOf(count), lineTitle(count));
  const messages = [...titles].filter(([key]) => !(key in OTHER_LINES));
  messages.sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  return [...messages, ...Object.entries(OTHER_LINES)];
});

function invert(): void {
  chosen.value = options.value.map(([key]) => key).filter((key) => !chosen.value.includes(key));
}
</script>

<template>
  <button
    class="open"
    aria-label="Filter by message"
    title="Filter by message"
    :aria-pressed="chosen.length > 0"
    @click="isOpen = true"
  >
    <ListFilter /> {{ chosen.length > 1 ? `${chosen.length} chosen` : (chosen[0] ?? 'All') }}
  </button>
  <ModalDialog
    v-if="isOpen"
    title="Show only these messages"
    @close="isOpen = false"
    @submit="isOpen = false"
  >
    <div class="options">
      <label v-for="[key, title] in options" :key="key" class="check">
        <input v-model="chosen" type="checkbox" :value="key" />
        <strong class="mono">{{ key }}</strong>
        <span class="muted">{{ title }}</span>
      </label>
    </div>
    <template #actions>
      <button type="button" :disabled="chosen.length === 0" @click="invert">All but these</button>
      <button type="button" :disabled="chosen.length === 0" @click="chosen = []">Show all</button>
      <button type="submit" class="primary">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.open {
  padding-inline: 0.45rem;
  font-weight: 400;
}
.options {
  display: grid;
  gap: 0.35rem;
}
strong {
  min-width: 10ch;
}
</style>
