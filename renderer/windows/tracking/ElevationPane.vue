<script setup lang="ts">
import { computed } from 'vue';
import type { Plot } from '../../plots/plot';
import type { ChartFrame } from '../../charts/look';
import ReceiverPlot from '../../plots/ReceiverPlot.vue';
import type { SatelliteRecord } from '../../history/sky-history';
import { useEpochs } from '../../stores/epochs';
import { elevationPlot, hasLevel } from './elevation-plot';
import NoSatellites from './NoSatellites.vue';
import { useSatelliteView } from './satellite-view';

const LEGEND = 'Named: now. Small: a satellite’s mean at one degree. Line: mean of each 10°.';

const { sky } = useEpochs();
const { satellites, staleForMs, momentText } = useSatelliteView();

const records = (): SatelliteRecord[] =>
  [...sky.value.records.values()].filter(({ signals }) => signals.size > 0);
const hasLevels = computed(() => satellites.value.some(hasLevel) || records().length > 0);
const isStale = computed(() => staleForMs.value !== null);

const plot = (frame: ChartFrame): Plot =>
  elevationPlot(isStale.value ? [] : satellites.value, records(), frame);
</script>

<template>
  <NoSatellites v-if="!hasLevels" needs="both a signal and an elevation" />
  <template v-else>
    <ReceiverPlot label="C/N0 against elevation" :plot :caption="() => [momentText(), LEGEND]" />
    <p class="muted truncate" :title="LEGEND">{{ LEGEND }}</p>
  </template>
</template>

<style scoped>
p {
  padding: 0 0.6rem 0.2rem;
  font-size: 0.85rem;
  text-align: center;
}
</style>
