<script setup lang="ts">
import { Pause, Timer } from '@lucide/vue';
import { computed } from 'vue';
import { firstOfEachRun } from '../../shared/ipc/ttff-contract';
import { formatTimeLeft } from '../../shared/ttff/format';
import { PHASE_NAMES } from '../../shared/ttff/progress';
import { useTopicState } from '../composables/topic';
import { runAction } from './actions';

/** Shows the running campaigns whichever window is in front, since they reset the receivers. */
const { state: live } = useTopicState('ttff/live', {});
const runs = computed(() => firstOfEachRun(live.value ?? []));
</script>

<template>
  <button
    v-for="{ campaignId, phase, start, step, stepCount, remainingMs } in runs"
    :key="campaignId"
    class="link row"
    :title="`${PHASE_NAMES[phase]}; about ${formatTimeLeft(remainingMs)} left. Click to show the TTFF window.`"
    @click="runAction('show:ttff')"
  >
    <Pause v-if="phase === 'paused'" /><Timer v-else /> Campaign
    {{ phase === 'paused' ? 'paused' : 'running' }}: {{ start }} start {{ step }}/{{ stepCount }}
  </button>
</template>

<style scoped>
button {
  gap: 0.35rem;
  text-decoration: none;
}
.lucide {
  width: 1rem;
  height: 1rem;
}
</style>
