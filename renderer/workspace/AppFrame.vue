<script setup lang="ts">
import { FileDown } from '@lucide/vue';
import { computed, ref } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import ModalDialog from '../components/ModalDialog.vue';
import { useReceivers } from '../stores/receivers';
import { useSources } from '../stores/sources';
import { useWorkspace } from '../stores/workspace';
import ExportDialog from '../windows/sessions/ExportDialog.vue';
import { useMenuAndShortcuts } from './actions';
import ConnectPanel from './ConnectPanel.vue';
import GoToDialog from './GoToDialog.vue';
import HelpDialog from './HelpDialog.vue';
import SettingsDialog from './SettingsDialog.vue';

// What the workspace and a pop-out window share: the menu, dialogs and dropped files.

const workspace = useWorkspace();
const sources = useSources();
const receivers = useReceivers();
const goToReceiver = computed(() => receivers.find(workspace.goToReceiverId));
const isFileOver = ref(false);
useMenuAndShortcuts();

/** The dock's own drags carry no files, and pass through. */
function onDrag(event: DragEvent): void {
  if (event.dataTransfer?.types.includes('Files') !== true) return;
  event.preventDefault();
  event.stopPropagation();
  isFileOver.value = event.type !== 'drop';
  if (event.type === 'drop') void sources.openFiles([...event.dataTransfer.files]);
}
</script>

<template>
  <div class="window" @dragenter.capture="onDrag" @dragover.capture="onDrag" @drop.capture="onDrag">
    <slot />
    <div v-if="isFileOver" class="drop-target" @dragleave="isFileOver = false">
      <EmptyState :icon="FileDown" title="Drop to open" hint="A log, or a saved session." />
    </div>
    <ModalDialog
      v-if="workspace.dialog === 'connect'"
      title="Connect a receiver"
      wide
      @close="workspace.dialog = null"
    >
      <ConnectPanel />
    </ModalDialog>
    <SettingsDialog v-else-if="workspace.dialog === 'settings'" @close="workspace.dialog = null" />
    <HelpDialog v-else-if="workspace.dialog === 'help'" @close="workspace.dialog = null" />
    <GoToDialog
      v-if="goToReceiver !== null"
      :receiver="goToReceiver"
      @close="workspace.goToReceiverId = null"
    />
    <ExportDialog
      v-if="workspace.exportedSessionId !== null"
      :session-id="workspace.exportedSessionId"
      @close="workspace.exportedSessionId = null"
    />
  </div>
</template>

<style scoped>
.drop-target {
  position: fixed;
  z-index: 1500;
  inset: 0;
  border: 3px dashed var(--accent);
  background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
}
.drop-target > * {
  pointer-events: none;
}
</style>
