<script setup lang="ts">
import 'dockview-vue/dist/styles/dockview.css';
import '../styles/dock.css';
import { DockviewVue, type DockviewApi, type DockviewReadyEvent } from 'dockview-vue';
import { nextTick, onBeforeUnmount, shallowRef, watch } from 'vue';
import type { WindowName } from '../../shared/ipc/contract';
import { useWorkspace } from '../stores/workspace';
import ArrangeDialog from './ArrangeDialog.vue';
import { addWindow, arrange } from './dock-layout';
import DockActions from './DockActions.vue';
import DockPanel from './DockPanel.vue';
import DockWatermark from './DockWatermark.vue';
import { windowNameOf } from './registry';

defineOptions({ components: { window: DockPanel, DockActions, DockWatermark } });

const THEME = { name: 'firstfix', className: 'dockview-theme-light firstfix-dock', gap: 4 };
const SAVE_DELAY_MS = 250;

const workspace = useWorkspace();
const dock = shallowRef<DockviewApi | null>(null);
let listeners: { dispose(): void }[] = [];
let saveTimer: number | undefined;

function noteLayout(api: DockviewApi): void {
  workspace.visibleWindows = api.panels
    .filter((panel) => panel.api.isVisible && panel.api.isMaximized() === api.hasMaximizedGroup())
    .flatMap(({ id }) => windowNameOf(id) ?? []);
  clearTimeout(saveTimer);
  saveTimer = setTimeout(() => (workspace.layout = api.toJSON()), SAVE_DELAY_MS);
}

function onReady({ api }: DockviewReadyEvent): void {
  arrange(api, workspace.layout);
  noteLayout(api);
  listeners = [api.onDidLayoutChange, api.onDidMaximizedGroupChange].map((listen) =>
    listen(() => noteLayout(api)),
  );
  dock.value = api;
}

async function bringForward(api: DockviewApi, name: WindowName): Promise<void> {
  const panel = api.getPanel(name);
  if (api.hasMaximizedGroup() && panel?.api.isMaximized() !== true) api.exitMaximizedGroup();
  if (panel === undefined) addWindow(api, name);
  else panel.api.setActive();
  await nextTick();
  document.querySelector<HTMLElement>(`[data-window="${name}"]`)?.focus();
}

/** The button that opened the dialog may be gone with its group, so the window takes the focus. */
function endArranging(): void {
  const name = workspace.arrangedWindow;
  workspace.arrangedWindow = null;
  if (name !== null && dock.value?.getPanel(name) !== undefined) workspace.requestedWindow = name;
}

watch([dock, () => workspace.requestedWindow], ([api, name]) => {
  if (api === null || name === null) return;
  workspace.requestedWindow = null;
  void bringForward(api, name);
});

watch(
  () => workspace.layout,
  (layout) => {
    if (layout === null && dock.value !== null) arrange(dock.value, null);
  },
);

onBeforeUnmount(() => {
  for (const listener of listeners) listener.dispose();
  clearTimeout(saveTimer);
  workspace.visibleWindows = [];
  workspace.arrangedWindow = null;
});
</script>

<template>
  <DockviewVue
    class="dock"
    :theme="THEME"
    right-header-actions-component="DockActions"
    watermark-component="DockWatermark"
    disable-floating-groups
    @ready="onReady"
  />
  <ArrangeDialog
    v-if="dock !== null && workspace.arrangedWindow !== null"
    :dock="dock"
    :name="workspace.arrangedWindow"
    @close="endArranging"
  />
</template>
