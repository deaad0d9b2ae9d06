<script setup lang="ts">
import { watchEffect } from 'vue';
import type { WindowName } from '../../shared/ipc/contract';
import NoticeList from '../components/NoticeList.vue';
import { provideWindowReceiver } from '../composables/window-receiver';
import { useReceivers } from '../stores/receivers';
import { useWorkspace } from '../stores/workspace';
import ReplayBar from '../windows/sessions/ReplayBar.vue';
import JobList from './JobList.vue';
import ProblemBanners from './ProblemBanners.vue';
import ReceiverPin from './ReceiverPin.vue';
import { WINDOWS } from './registry';
import StatusBar from './StatusBar.vue';
import WindowBody from './WindowBody.vue';

const props = defineProps<{ name: WindowName }>();
const workspace = useWorkspace();
const receivers = useReceivers();
const { receiver } = provideWindowReceiver(() => workspace.pinnedIdOf(props.name));

watchEffect(() => {
  const parts = [WINDOWS[props.name].title, receiver.value?.name, 'FirstFix'];
  const title = parts.filter(Boolean).join(' – ');
  if (document.title !== title) document.title = title;
});
</script>

<template>
  <header v-if="receivers.list.length > 1" class="toolbar">
    <h1 class="section-title grow">{{ WINDOWS[name].title }}</h1>
    <ReceiverPin :name="name" />
  </header>
  <ProblemBanners :receivers="receiver === null ? [] : [receiver]" />
  <main class="grow">
    <WindowBody :name="name" role="region" :aria-label="WINDOWS[name].title" />
  </main>
  <NoticeList><JobList /></NoticeList>
  <ReplayBar />
  <StatusBar />
</template>
