<script setup lang="ts">
import NoticeList from '../components/NoticeList.vue';
import { useReceivers } from '../stores/receivers';
import { useWorkspace } from '../stores/workspace';
import ReplayBar from '../windows/sessions/ReplayBar.vue';
import JobList from './JobList.vue';
import ProblemBanners from './ProblemBanners.vue';
import StartScreen from './StartScreen.vue';
import StatusBar from './StatusBar.vue';
import TopBar from './TopBar.vue';
import WindowDock from './WindowDock.vue';

const workspace = useWorkspace();
const receivers = useReceivers();
</script>

<template>
  <TopBar />
  <ProblemBanners :receivers="receivers.list" />
  <main class="grow">
    <StartScreen v-if="workspace.isStartShown" />
    <WindowDock v-else />
  </main>
  <NoticeList><JobList /></NoticeList>
  <ReplayBar />
  <StatusBar />
</template>
