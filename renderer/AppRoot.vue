<script setup lang="ts">
import { computed } from 'vue';
import { isConnectionLost } from './api';
import DialogHost from './components/DialogHost.vue';
import EmptyState from './components/EmptyState.vue';
import { useReceivers } from './stores/receivers';
import { useSettings } from './stores/settings';
import { useTheme } from './stores/theme';
import AppFrame from './workspace/AppFrame.vue';
import PopOutWindow from './workspace/PopOutWindow.vue';
import MainWorkspace from './workspace/MainWorkspace.vue';
import { POP_OUT } from './workspace/pop-out';

const settings = useSettings();
const receivers = useReceivers();
const isReady = computed(() => settings.loaded && receivers.loaded);
useTheme();
</script>

<template>
  <AppFrame v-if="isReady">
    <PopOutWindow v-if="POP_OUT !== null" :name="POP_OUT.name" />
    <MainWorkspace v-else />
  </AppFrame>
  <EmptyState
    v-else-if="isConnectionLost"
    kind="error"
    title="FirstFix does not answer"
    hint="Start it with “firstfix serve”, and open the whole address that it prints, with its token."
  />
  <EmptyState v-else kind="loading" title="Starting…" />
  <DialogHost />
</template>
