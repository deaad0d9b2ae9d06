<script setup lang="ts">
import type { EChartsCoreOption } from 'echarts/core';
import type { Accuracy } from '../../../shared/accuracy/accuracy';
import ChartView from '../../charts/ChartView.vue';
import type { ChartFrame } from '../../charts/look';
import { captionOf, useResult } from './result';

/** A chart of the comparison, whose PNG names both sides. */
const props = defineProps<{
  label: string;
  option: (frame: ChartFrame, accuracy: Accuracy) => EChartsCoreOption;
}>();
const result = useResult();

const optionOf = (frame: ChartFrame): EChartsCoreOption =>
  result.value === null ? {} : props.option(frame, result.value);
</script>

<template>
  <ChartView
    :label
    :option="optionOf"
    :caption="() => captionOf(result)"
    :simulated="result?.simulated"
  />
</template>
