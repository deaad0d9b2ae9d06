<script setup lang="ts">
import { computed } from 'vue';
import { meanOfStrongestFourDbHz } from '../../../shared/epoch/epoch';
import PaneSet from '../../components/PaneSet.vue';
import StaleBadge from '../../components/StaleBadge.vue';
import WaitingForEpochs from '../../components/WaitingForEpochs.vue';
import { trackedCountOf } from '../../history/satellites';
import { useEpochs } from '../../stores/epochs';
import ChannelsPane from './ChannelsPane.vue';
import ElevationPane from './ElevationPane.vue';
import HistoryPane from './HistoryPane.vue';
import { formatCn0 } from './marks';
import { useSatelliteView } from './satellite-view';
import SkyPane from './SkyPane.vue';
import StatisticsPane from './StatisticsPane.vue';

const PANES = [
  { id: 'sky', label: 'Sky', component: SkyPane },
  { id: 'history', label: 'History', component: HistoryPane },
  { id: 'elevation', label: 'Elevation', component: ElevationPane },
  { id: 'channels', label: 'Channels', component: ChannelsPane },
  { id: 'statistics', label: 'Statistics', component: StatisticsPane },
];

const { epochs } = useEpochs();
const { satellites, staleForMs } = useSatelliteView();

const figures = computed(() => {
  const listed = satellites.value;
  return [
    {
      label: 'Tracked',
      text: `${trackedCountOf(listed)} of ${listed.length}`,
      hint: 'Satellites with a signal, of those listed',
    },
    {
      label: 'Top 4',
      text: formatCn0(meanOfStrongestFourDbHz(listed)),
      hint: 'Mean C/N0 of the strongest four. Unknown while fewer are tracked.',
    },
  ];
});
</script>

<template>
  <PaneSet name="tracking" :panes="PANES">
    <template v-if="satellites.length > 0" #status>
      <StaleBadge :stale-for-ms />
      <span
        v-for="{ label, text, hint } in figures"
        :key="label"
        class="figure small"
        :title="hint"
      >
        <span class="muted">{{ `${label} ` }}</span>
        <strong :class="{ stale: staleForMs !== null }" :data-readout="label">{{ text }}</strong>
      </span>
    </template>
    <template #instead>
      <WaitingForEpochs v-if="epochs.length === 0" />
    </template>
  </PaneSet>
</template>

<style scoped>
.figure {
  margin-left: 0.3rem;
  white-space: nowrap;
}
</style>
