<script setup lang="ts">
import { Pause, Signal, Timer } from '@lucide/vue';
import { computed } from 'vue';
import { firstOfEachRun } from '../../shared/ipc/ttff-contract';
import { formatTimeLeft } from '../../shared/ttff/format';
import { PHASE_NAMES } from '../../shared/ttff/progress';
import { useTopicState } from '../composables/topic';
import { useTtff } from '../windows/ttff/store';
import { runAction } from './actions';

/** Shows the running campaigns and sweeps whichever window is in front: they disturb the receivers. */
const { state: live } = useTopicState('ttff/live', {});
const { state: sweeps } = useTopicState('sweep/live', {});
const runs = computed(() => firstOfEachRun(live.value ?? []));

function show(showsSweeps: boolean): void {
  useTtff().showsSweeps = showsSweeps;
  runAction('show:ttff');
}
</script>

<template>
  <button
    v-for="{ campaignId, phase, step, stepCount, remainingMs } in runs"
    :key="campaignId"
    class="link row"
    :title="`${PHASE_NAMES[phase]}; about ${formatTimeLeft(remainingMs)} left. Click to show the TTFF window.`"
    @click="show(false)"
  >
    <Pause v-if="phase === 'paused'" /><Timer v-else /> Campaign
    {{ phase === 'paused' ? 'paused' : 'running' }}: trial {{ step }}/{{ stepCount }}
  </button>
  <button
    v-for="{ sweepId, level, levelCount, attenuationDb, remainingMs } in sweeps"
    :key="`sweep-${sweepId}`"
    class="link row"
    :title="`Up to about ${formatTimeLeft(remainingMs)} left. Click to show the sweep.`"
    @click="show(true)"
  >
    <Signal />Sweep running: {{ attenuationDb }} dB, level {{ level }}/{{ levelCount }}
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
