<script setup lang="ts">
import { MousePointerClick, Timer } from '@lucide/vue';
import type { ChartInput } from '../../../shared/ttff/charts/catalogue';
import EmptyState from '../../components/EmptyState.vue';
import TrialDetail from './TrialDetail.vue';
import TrialTable from './TrialTable.vue';
import TtffChart from './TtffChart.vue';

defineProps<{ input: ChartInput }>();
</script>

<template>
  <div class="grow pane">
    <EmptyState
      v-if="input.subject.campaign.trials.length === 0"
      :icon="Timer"
      title="No trial has ended yet"
      hint="Each trial appears here as soon as it has its fix or times out."
    />
    <div v-else class="split">
      <TrialTable :key="input.subject.campaign.id" :campaign="input.subject.campaign" />
      <div v-if="input.chosen !== null" class="side">
        <TrialDetail :trial="input.chosen" :campaign="input.subject.campaign" />
        <TtffChart name="milestones" :input="input" />
      </div>
      <p v-else class="hint row muted">
        <MousePointerClick />Click a trial to see its milestones, and to replay it in the other
        windows.
      </p>
    </div>
  </div>
</template>

<style scoped>
.pane {
  container-type: size;
}
.split {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.side,
.hint {
  flex: none;
  border-top: 1px solid var(--border-strong);
}
.side {
  display: grid;
  grid-template: minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  height: min(20rem, 55%);
}
.hint {
  padding: 0.4rem 0.75rem;
}
@container (max-width: 44rem) {
  .side {
    grid-template: max-content 18rem / minmax(0, 1fr);
    overflow: auto;
  }
}
@container (min-width: 85rem) {
  .split:has(.side) {
    flex-direction: row;
  }
  .side {
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    width: 34%;
    height: auto;
    border-top: 0;
    border-left: 1px solid var(--border-strong);
  }
}
</style>
