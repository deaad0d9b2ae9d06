<script setup lang="ts">
import { computed } from 'vue';
import type { Plot } from '../../plots/plot';
import type { ChartFrame } from '../../charts/look';
import ReceiverPlot from '../../plots/ReceiverPlot.vue';
import { systemsOf } from '../../history/satellites';
import { skyPointOf } from '../../history/sky-history';
import { useEpochs } from '../../stores/epochs';
import { barsPlot } from './bars-plot';
import { SHAPES, STATUS_KEY } from './marks';
import NoSatellites from './NoSatellites.vue';
import { useSatelliteView } from './satellite-view';
import { skyPlot } from './sky-plot';

const { sky } = useEpochs();
const { satellites, staleForMs, momentText } = useSatelliteView();

const unplacedCount = computed(
  () => satellites.value.filter((one) => skyPointOf(one) === null).length,
);

const drawSky = (frame: ChartFrame): Plot => skyPlot(satellites.value, sky.value, frame);
const drawBars = (frame: ChartFrame): Plot => barsPlot(satellites.value, frame);
const shapeKey = (): string =>
  systemsOf(satellites.value)
    .map((system) => `${SHAPES[system].name}: ${system}.`)
    .join(' ');
</script>

<template>
  <NoSatellites v-if="satellites.length === 0" />
  <div v-else class="pair grow" :class="{ faded: staleForMs !== null }">
    <ReceiverPlot
      label="Sky plot"
      :plot="drawSky"
      :caption="() => [momentText(), STATUS_KEY, shapeKey()]"
    >
      <span
        v-if="unplacedCount > 0"
        class="muted corner"
        title="The receiver gives no elevation and azimuth for these satellites"
      >
        {{ unplacedCount }} without direction
      </span>
    </ReceiverPlot>
    <ReceiverPlot label="Signal levels" :plot="drawBars" :caption="() => [momentText()]" />
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template: minmax(0, 1fr) / min(100cqh, 44cqw) minmax(0, 1fr);
}
@container (aspect-ratio < 1.2) {
  .pair {
    grid-template: minmax(0, 3fr) minmax(0, 2fr) / minmax(0, 1fr);
  }
}
.corner {
  max-width: 5em;
  align-self: flex-start;
  line-height: 1.15;
  white-space: normal;
}
.faded :deep(canvas) {
  filter: grayscale(1);
  opacity: 0.55;
}
</style>
