<script setup lang="ts">
import { onErrorCaptured, ref } from 'vue';
import { messageOf } from '../../shared/base/errors';
import type { WindowName } from '../../shared/ipc/contract';
import EmptyState from '../components/EmptyState.vue';
import { useWindowReceiver } from '../composables/window-receiver';
import { runAction } from './actions';
import { componentOf, WINDOWS } from './registry';

defineProps<{ name: WindowName }>();
const { receiverId } = useWindowReceiver();
const failure = ref<string | null>(null);

// A broken window must not go on showing its last values as if they were live.
onErrorCaptured((error) => {
  failure.value = messageOf(error);
});
</script>

<template>
  <div class="window body" :data-window="name" tabindex="-1">
    <EmptyState
      v-if="failure !== null"
      kind="error"
      title="This window has failed"
      :hint="`${failure} Recording and campaigns go on.`"
    >
      <button @click="failure = null">Open it again</button>
    </EmptyState>
    <EmptyState
      v-else-if="WINDOWS[name].needsReceiver && receiverId === null"
      :icon="WINDOWS[name].icon"
      title="No receiver is open"
      hint="Connect a receiver or the simulator, or open a log."
    >
      <button @click="runAction('connect')">Connect…</button>
      <button @click="runAction('openLog')">Open a log…</button>
    </EmptyState>
    <component :is="componentOf(name)" v-else />
  </div>
</template>

<style scoped>
.body {
  container: window / size;
  overflow: hidden;
  outline: none;
  isolation: isolate;
}
</style>
