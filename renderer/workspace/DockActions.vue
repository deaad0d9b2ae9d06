<script setup lang="ts">
import { Maximize2, Minimize2, Move, SquareArrowOutUpRight } from '@lucide/vue';
import type { IDockviewHeaderActionsProps } from 'dockview-vue';
import { computed, onScopeDispose, ref } from 'vue';
import IconButton from '../components/IconButton.vue';
import { useReceivers } from '../stores/receivers';
import { useWorkspace } from '../stores/workspace';
import ReceiverPin from './ReceiverPin.vue';
import { windowNameOf, WINDOWS } from './registry';

const props = defineProps<{ params: IDockviewHeaderActionsProps }>();
const workspace = useWorkspace();
const receivers = useReceivers();
const name = computed(() => windowNameOf(props.params.activePanel?.id));

const { api: group, containerApi: dock } = props.params;
const isMaximized = ref(group.isMaximized());
const listener = dock.onDidMaximizedGroupChange(() => (isMaximized.value = group.isMaximized()));
onScopeDispose(() => listener.dispose());
</script>

<template>
  <div v-if="name !== null" class="row actions">
    <ReceiverPin
      v-if="receivers.choices.length > 1 && name !== 'sessions' && name !== 'compare'"
      :name="name"
    />
    <IconButton
      :icon="Move"
      :label="`Move or resize ${WINDOWS[name].title}`"
      @click="workspace.arrangedWindow = name"
    />
    <IconButton
      :icon="SquareArrowOutUpRight"
      :label="`Open ${WINDOWS[name].title} in its own window`"
      @click="workspace.popOut(name)"
    />
    <IconButton
      :icon="isMaximized ? Minimize2 : Maximize2"
      :label="`${isMaximized ? 'Restore' : 'Maximise'} ${WINDOWS[name].title}`"
      @click="isMaximized ? group.exitMaximized() : group.maximize()"
    />
  </div>
</template>

<style scoped>
.actions {
  gap: 0.15rem;
  height: 100%;
  padding-inline: 0.25rem;
  color: var(--text);
}
.actions :deep(.lucide) {
  width: 1rem;
  height: 1rem;
}
</style>
