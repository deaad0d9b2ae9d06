<script setup lang="ts">
import type { IDockviewPanelProps } from 'dockview-vue';
import { onScopeDispose, ref } from 'vue';
import { provideWindowReceiver } from '../composables/window-receiver';
import { provideWindowVisible } from '../composables/window-visible';
import { useWorkspace } from '../stores/workspace';
import { windowNameOf } from './registry';
import WindowBody from './WindowBody.vue';

const props = defineProps<{ params: IDockviewPanelProps }>();
const { api } = props.params;
const name = windowNameOf(api.id);
const workspace = useWorkspace();

const isVisible = ref(false);
/** A window costs nothing until it is first looked at, and keeps its state from then on. */
const wasShown = ref(false);

function noteVisibility(): void {
  isVisible.value = api.isVisible;
  wasShown.value ||= api.isVisible;
}

noteVisibility();
const listener = api.onDidVisibilityChange(noteVisibility);
onScopeDispose(() => listener.dispose());

provideWindowVisible(isVisible);
provideWindowReceiver(() => (name === null ? null : workspace.pinnedIdOf(name)));
</script>

<template>
  <WindowBody v-if="name !== null && wasShown" :name="name" />
</template>
