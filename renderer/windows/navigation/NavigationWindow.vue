<script setup lang="ts">
import { computed } from 'vue';
import EmptyState from '../../components/EmptyState.vue';
import PaneSet from '../../components/PaneSet.vue';
import StaleBadge from '../../components/StaleBadge.vue';
import WaitingForEpochs from '../../components/WaitingForEpochs.vue';
import { latestReading } from '../../history/freshness';
import { SPAN_NAMES } from '../../history/span-text';
import { useEpochs } from '../../stores/epochs';
import DeviationPane from './DeviationPane.vue';
import FixPane from './FixPane.vue';
import HealthPane from './HealthPane.vue';
import SeriesPane from './SeriesPane.vue';
import { provideSpan } from './span';
import TrackPane from './TrackPane.vue';

const PANES = [
  { id: 'fix', label: 'Fix', component: FixPane },
  { id: 'track', label: 'Track', component: TrackPane },
  { id: 'series', label: 'Time series', component: SeriesPane },
  { id: 'deviation', label: 'Deviation', component: DeviationPane },
  { id: 'health', label: 'Health', component: HealthPane },
];

const { epochs, present } = useEpochs();
const staleForMs = computed(
  () => latestReading(epochs.value, (epoch) => epoch, present.value)?.staleForMs ?? null,
);
const { choice, overview, error } = provideSpan();

const hasPlot = (paneId: string): boolean => paneId !== 'fix' && paneId !== 'health';
const showsWhole = (paneId: string): boolean => hasPlot(paneId) && choice.value === 'whole';
</script>

<template>
  <PaneSet class="navigation" name="navigation" :panes="PANES">
    <template #status="{ chosen }">
      <template v-if="hasPlot(chosen)">
        <StaleBadge :stale-for-ms />
        <progress
          v-if="overview !== null && overview.fractionRead < 1"
          aria-label="Reading the session"
          :value="overview.fractionRead"
        />
        <select v-model="choice" class="small" aria-label="Span of the plots">
          <option v-for="(name, id) in SPAN_NAMES" :key="id" :value="id">{{ name }}</option>
        </select>
      </template>
    </template>
    <template #instead="{ chosen }">
      <template v-if="showsWhole(chosen)">
        <EmptyState v-if="error" kind="error" title="The session cannot be read" :hint="error" />
        <EmptyState v-else-if="overview === null" kind="loading" title="Reading the session" />
      </template>
      <WaitingForEpochs v-else-if="chosen !== 'health' && epochs.length === 0" />
    </template>
  </PaneSet>
</template>

<style scoped>
.navigation {
  --first-row: 20rem;
}
progress {
  width: 3rem;
}
</style>
