<script setup lang="ts">
import { computed } from 'vue';
import { counted } from '../../../shared/base/format';
import type { TrialKind } from '../../../shared/ttff/plan';
import { pairedTestsOf } from '../../../shared/ttff/in-step';
import { formatProgress } from '../../../shared/ttff/tables/comparison';
import { BET_NAMES, BETS, progressOf } from '../../../shared/ttff/verdict/paired';
import { useTopicState } from '../../composables/topic';

/** How near a run until the verdict is to each way of ending. */
const props = defineProps<{ baselineId: number; candidateId: number; start: TrialKind }>();
const { state: baseline } = useTopicState('ttff/campaign', () => ({
  campaignId: props.baselineId,
}));
const { state: candidate } = useTopicState('ttff/campaign', () => ({
  campaignId: props.candidateId,
}));
const evidence = computed(() => {
  if (baseline.value === null || candidate.value === null) return undefined;
  return pairedTestsOf({ baseline: baseline.value, candidate: candidate.value }, props.start)
    ?.evidence;
});
</script>

<template>
  <div v-if="evidence" class="row wrap evidence" role="group" aria-label="Evidence">
    <strong title="The run ends when one kind of evidence is enough: 100%">
      Evidence after {{ counted(evidence.pairs, 'pair') }}
    </strong>
    <label v-for="bet in BETS" :key="bet" class="row grow">
      {{ BET_NAMES[bet] }}
      <progress class="grow" :value="progressOf(evidence, bet)" />
      <span class="share">{{ formatProgress(progressOf(evidence, bet)) }}</span>
    </label>
  </div>
</template>

<style scoped>
.evidence {
  gap: 0.2rem 1rem;
}
label.grow {
  flex-basis: 13rem;
  white-space: nowrap;
}
progress {
  width: 3rem;
}
.share {
  min-width: 2.6rem;
}
</style>
