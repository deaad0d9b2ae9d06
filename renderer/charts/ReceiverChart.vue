<script setup lang="ts">
import { useWindowReceiver } from '../composables/window-receiver';
import ChartView from './ChartView.vue';
import type { ChartOption } from './echarts';
import type { Gesture } from './gestures';
import type { ChartFrame } from './look';

/** A chart of the window's receiver, whose PNG says where the data came from. Its option must fix every scale. */
const props = defineProps<{
  label: string;
  option: (frame: ChartFrame) => ChartOption;
  caption: () => readonly string[];
  zoomable?: boolean;
}>();
const emit = defineEmits<{ gesture: [gesture: Gesture, frame: ChartFrame] }>();
const { receiver } = useWindowReceiver();

const captionWithSource = (): string[] => [receiver.value?.name ?? '', ...props.caption()];
</script>

<template>
  <ChartView
    :label="label"
    :option="option"
    :caption="captionWithSource"
    :simulated="receiver?.simulated"
    :zoomable="zoomable"
    has-fixed-scales
    @gesture="(gesture, frame) => emit('gesture', gesture, frame)"
  >
    <template #default="{ frame }"><slot name="under" :frame="frame" /></template>
    <template v-if="$slots.default" #controls><slot /></template>
  </ChartView>
</template>
