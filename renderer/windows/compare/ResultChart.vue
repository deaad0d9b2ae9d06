<script setup lang="ts">
import type { EChartsCoreOption } from 'echarts/core';
import type { Accuracy } from '../../../shared/accuracy/accuracy';
import { sourceFacts } from '../../../shared/accuracy/tables';
import ChartView from '../../charts/ChartView.vue';
import type { Gesture } from '../../charts/gestures';
import type { ChartFrame } from '../../charts/look';
import { useResult } from './result';

/** A chart of the comparison, whose PNG names both sides. */
const props = defineProps<{
  label: string;
  option: (frame: ChartFrame, accuracy: Accuracy) => EChartsCoreOption;
  zoomable?: boolean;
}>();
const emit = defineEmits<{ gesture: [gesture: Gesture, frame: ChartFrame] }>();
const result = useResult();

const optionOf = (frame: ChartFrame): EChartsCoreOption =>
  result.value === null ? {} : props.option(frame, result.value);
const caption = (): string[] =>
  result.value === null ? [] : sourceFacts(result.value).map((fact) => fact.join(': '));
</script>

<template>
  <ChartView
    :label
    :option="optionOf"
    :caption
    :simulated="result?.simulated"
    :zoomable
    @gesture="(gesture, frame) => emit('gesture', gesture, frame)"
  />
</template>
