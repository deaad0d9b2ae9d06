<script setup lang="ts">
import { Radio } from '@lucide/vue';
import { computed } from 'vue';
import { useWindowReceiver } from '../composables/window-receiver';
import { useEpochs } from '../stores/epochs';
import EmptyState from './EmptyState.vue';

const { isLoaded, error } = useEpochs();
const { receiver } = useWindowReceiver();

const hint = computed(() => {
  if (receiver.value?.replay) return 'Play the session, or seek to a later moment.';
  return (
    receiver.value?.link.problem ??
    'The Console shows what is arriving. This window needs the receiver’s position and satellite messages.'
  );
});
</script>

<template>
  <EmptyState
    v-if="error !== null"
    kind="error"
    title="This receiver cannot be shown"
    :hint="error"
  />
  <EmptyState v-else-if="!isLoaded" kind="loading" title="Reading recent history" />
  <EmptyState v-else :icon="Radio" title="No navigation data yet" :hint="hint" />
</template>
