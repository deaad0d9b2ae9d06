<script setup lang="ts">
import DialogHost from './components/DialogHost.vue';
import NoticeList from './components/NoticeList.vue';
import { useSettings } from './stores/settings';
import PopOutWindow from './workspace/PopOutWindow.vue';
import { popOutOf } from './workspace/pop-out';

const popOut = popOutOf(location.hash);
const settings = useSettings();
</script>

<template>
  <PopOutWindow v-if="settings.loaded && popOut !== null" v-bind="popOut" />
  <NoticeList />
  <DialogHost />
</template>
