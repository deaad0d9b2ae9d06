<script setup lang="ts">
import { formatDuration } from '../../shared/base/format';
import { useWindowReceiver } from '../composables/window-receiver';

/** For a view that sums up what was heard, which a replay's seek cuts short. */
const { receiver } = useWindowReceiver();
</script>

<template>
  <p v-if="receiver?.replay?.heardFromMs" class="banner info small">
    From {{ formatDuration(receiver.replay.heardFromMs) }} on: the last seek skipped what came
    before.
  </p>
</template>
