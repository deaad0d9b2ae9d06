<script setup lang="ts">
import { CircleHelp, FolderOpen, Pencil, Plug, Settings, X } from '@lucide/vue';
import { WINDOW_NAMES } from '../../shared/ipc/contract';
import IconButton from '../components/IconButton.vue';
import SimulatedBadge from '../components/SimulatedBadge.vue';
import iconUrl from '../icon.svg';
import { useReceivers } from '../stores/receivers';
import { useSources } from '../stores/sources';
import { useWorkspace } from '../stores/workspace';
import { keysOf, runAction } from './actions';
import { stateLookOf } from './link-state';
import { WINDOWS } from './registry';

const receivers = useReceivers();
const sources = useSources();
const workspace = useWorkspace();

function select(id: number): void {
  receivers.selectedId = id;
  workspace.isStartShown = false;
}
</script>

<template>
  <header class="top-bar">
    <button
      class="quiet brand"
      aria-label="FirstFix: first screen"
      title="First screen"
      @click="workspace.isStartShown = true"
    >
      <img :src="iconUrl" alt="" /> FirstFix
    </button>
    <button class="quiet" :title="keysOf('connect')" @click="runAction('connect')">
      <Plug /> Connect
    </button>
    <button class="quiet" :title="keysOf('openLog')" @click="runAction('openLog')">
      <FolderOpen /> Open log
    </button>

    <div class="receivers grow" role="group" aria-label="Open receivers">
      <div
        v-for="receiver in receivers.list"
        :key="receiver.id"
        class="receiver"
        :class="{ selected: receiver.id === receivers.selected?.id }"
      >
        <button
          class="quiet choose"
          :aria-current="receiver.id === receivers.selected?.id"
          :title="`${receivers.labelOf(receiver.id)}: ${stateLookOf(receiver).text}`"
          @click="select(receiver.id)"
          @dblclick="sources.rename(receiver)"
        >
          <component :is="stateLookOf(receiver).icon" :class="stateLookOf(receiver).tone" />
          <span class="truncate">{{ receivers.labelOf(receiver.id) }}</span>
          <SimulatedBadge v-if="receiver.simulated" />
        </button>
        <IconButton
          v-if="receiver.id === receivers.selected?.id"
          :icon="Pencil"
          label="Rename this receiver"
          @click="sources.rename(receiver)"
        />
        <IconButton
          :icon="X"
          :label="`${receiver.replay ? 'Close' : 'Disconnect'} ${receivers.labelOf(receiver.id)}`"
          @click="sources.close(receiver)"
        />
      </div>
    </div>

    <nav class="windows" aria-label="Windows">
      <button
        v-for="name in WINDOW_NAMES"
        :key="name"
        class="quiet"
        :class="{ shown: workspace.visibleWindows.includes(name) }"
        :aria-label="WINDOWS[name].title"
        :title="`${WINDOWS[name].title} (${keysOf(`show:${name}`)})`"
        @click="workspace.showWindow(name)"
      >
        <component :is="WINDOWS[name].icon" />
        <span :class="{ spare: receivers.list.length > 1 }">{{ WINDOWS[name].title }}</span>
      </button>
    </nav>
    <IconButton :icon="Settings" label="Settings" @click="runAction('settings')" />
    <IconButton :icon="CircleHelp" label="Help" @click="runAction('help')" />
  </header>
</template>

<style scoped>
.top-bar,
.receivers,
.receiver,
.windows {
  display: flex;
  align-items: center;
}
.top-bar {
  flex: none;
  gap: 0.15rem;
  padding: 0.3rem 0.4rem;
  border-bottom: 1px solid var(--border);
}
.brand {
  font-weight: 650;
}
.brand img {
  width: 1.4rem;
}
.receivers {
  flex-wrap: wrap;
  gap: 0.3rem;
  margin-inline: 0.4rem;
}
.receiver {
  max-width: min(20rem, 100%);
  border-radius: var(--radius);
  box-shadow: inset 0 0 0 1px var(--border);
}
.receiver.selected {
  background: var(--accent-soft);
  box-shadow: inset 0 0 0 1px var(--accent);
}
.choose {
  flex: initial;
  min-width: 0;
  font-weight: 400;
}
.selected .choose {
  font-weight: 600;
}
.windows {
  margin-right: 0.3rem;
  padding-right: 0.4rem;
  border-right: 1px solid var(--border);
  color: var(--text-muted);
}
.shown {
  color: var(--text);
}
.shown .lucide {
  color: var(--accent);
}
@media (max-width: 1700px) {
  .windows .spare {
    display: none;
  }
}
@media (max-width: 1250px) {
  .windows span {
    display: none;
  }
}
</style>
