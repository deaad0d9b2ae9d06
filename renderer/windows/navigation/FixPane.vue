<script setup lang="ts">
import { computed } from 'vue';
import StaleBadge from '../../components/StaleBadge.vue';
import { useTopicState } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';
import { useEpochs } from '../../stores/epochs';
import { useUnits } from '../../stores/units';
import { mayGiveCoarsePositions, ppsReadout, sbasReadout } from './health';
import ReadoutList from './ReadoutList.vue';
import { readoutsOf, type Readout } from './readouts';

const { epochs, present } = useEpochs();
const units = useUnits();
const { state: health } = useTopicState('receiver/health', useWindowReceiver().topicArgs);

const groups = computed(() => {
  const { fix, time, position, motion, accuracy, clock } = readoutsOf(
    epochs.value,
    present.value,
    units,
  );
  const latest = health.value?.latest ?? {};
  return {
    Fix: [...fix, sbasReadout(latest, epochs.value, present.value)],
    Time: [...time, ppsReadout(latest, present.value)],
    Position: position,
    Motion: motion,
    Accuracy: accuracy,
    Clock: clock,
  };
});

const isCoarsePossible = computed(
  () =>
    epochs.value.at(-1)?.protocol === 'osp' && mayGiveCoarsePositions(health.value?.latest ?? {}),
);

/** A group is as old as its newest value. */
function staleForMsOf(readouts: readonly Readout[]): number | null {
  const agesMs = readouts.flatMap(({ reading }) => (reading ? [reading.staleForMs ?? -1] : []));
  return agesMs.length === 0 || agesMs.includes(-1) ? null : Math.min(...agesMs);
}
</script>

<template>
  <div class="scroll" tabindex="0">
    <p v-if="isCoarsePossible" class="banner warning small">
      Almanac-based positions are on, and OSP does not mark them: a fix may be coarse.
    </p>
    <div class="columns">
      <ReadoutList v-for="(readouts, title) in groups" :key="title" :title :readouts>
        <StaleBadge :stale-for-ms="staleForMsOf(readouts)" />
      </ReadoutList>
    </div>
  </div>
</template>

<style scoped>
.columns {
  /* Readouts grow with their room, to be read from across a bench. */
  --font-small: clamp(0.92rem, min(2.1cqw, 3.6cqh), 1.5rem);
  max-width: 90rem;
  padding: 0.35rem 0.6rem 0;
  font-size: var(--font-small);
  columns: 3 13.6em;
  column-gap: 1rem;
}
</style>
