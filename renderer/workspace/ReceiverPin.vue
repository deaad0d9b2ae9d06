<script setup lang="ts">
import { computed } from 'vue';
import type { WindowName } from '../../shared/ipc/contract';
import SimulatedBadge from '../components/SimulatedBadge.vue';
import { useReceivers } from '../stores/receivers';
import { useWorkspace } from '../stores/workspace';
import { WINDOWS } from './registry';

const props = defineProps<{ name: WindowName }>();
const receivers = useReceivers();
const workspace = useWorkspace();

const pinnedId = computed({
  get: () => workspace.pinnedIdOf(props.name),
  set: (id) => workspace.pins.set(props.name, id),
});
const isSimulated = computed(() => receivers.find(pinnedId.value)?.simulated === true);
</script>

<template>
  <SimulatedBadge v-if="isSimulated" />
  <select
    v-model="pinnedId"
    :class="{ pinned: pinnedId !== null }"
    :aria-label="`Receiver shown in ${WINDOWS[name].title}`"
    title="The receiver that this window shows"
  >
    <option :value="null">Selected receiver</option>
    <option v-for="{ id, label } in receivers.choices" :key="id" :value="id">{{ label }}</option>
  </select>
</template>

<style scoped>
select {
  max-width: 12rem;
  height: 1.7rem;
  font-size: var(--font-small);
}
.pinned {
  border-color: var(--accent);
  font-weight: 600;
}
</style>
