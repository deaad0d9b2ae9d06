<script setup lang="ts">
import type { Accuracy } from '../../../shared/accuracy/accuracy';
import { ERROR_NAMES, errorChart } from '../../../shared/accuracy/charts';
import type { PlottedError } from '../../../shared/accuracy/error-plots';
import { utcAt } from '../../../shared/gnss/receiver-clock';
import { formatTimeOfDay } from '../../../shared/gnss/time';
import type { ChartOption } from '../../charts/echarts';
import type { ChartFrame } from '../../charts/look';
import { useUnits } from '../../stores/units';
import ResultChart from './ResultChart.vue';
import { useResult } from './result';
import { timeTooltip } from './time-tooltip';

const result = useResult();
const units = useUnits();

const optionOf =
  (...names: PlottedError[]) =>
  (frame: ChartFrame, accuracy: Accuracy): ChartOption => {
    // A long series keeps only its peaks, so another may have no sample at that time.
    const linesAt = (atMs: number): string[] => [
      `${formatTimeOfDay(utcAt(atMs, false).timeOfDayMs)} UTC`,
      ...names.flatMap((name) => {
        const sample = accuracy.plots.series[name].find(([sampleMs]) => sampleMs === atMs);
        return sample ? `${ERROR_NAMES[name]}: ${units.length.format(sample[1], 2)}` : [];
      }),
    ];
    return { ...errorChart(frame, accuracy, names, units.length), tooltip: timeTooltip(linesAt) };
  };
const plain = optionOf('horizontalM', 'upM');
const onTrack = optionOf('alongM', 'crossM');
</script>

<template>
  <div class="charts grow">
    <ResultChart label="Position difference" :option="plain" />
    <ResultChart
      v-if="result?.reference?.alongM"
      label="Along and across the track"
      :option="onTrack"
    />
  </div>
</template>

<style scoped>
.charts {
  display: flex;
  flex-direction: column;
}
@container (max-height: 28rem) {
  .charts > :nth-child(2) {
    display: none;
  }
}
</style>
