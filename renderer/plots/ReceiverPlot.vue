<script setup lang="ts">
import { useWindowReceiver } from '../composables/window-receiver';
import type { Gesture } from '../charts/gestures';
import type { ChartFrame } from '../charts/look';
import type { Plot } from './plot';
import PlotView from './PlotView.vue';

/** A plot of the window's receiver, whose PNG says where the data came from. */
const props = defineProps<{
  label: string;
  plot: (frame: ChartFrame) => Plot;
  caption: () => readonly string[];
  zoomable?: boolean;
}>();
const emit = defineEmits<{ gesture: [gesture: Gesture, frame: ChartFrame] }>();
const { receiver } = useWindowReceiver();

const captionWithSource = (): string[] => [receiver.value?.name ?? '', ...props.caption()];
</script>

<template>
  <PlotView
    :label="label"
    :plot="plot"
    :caption="captionWithSource"
    :simulated="receiver?.simulated"
    :zoomable="zoomable"
    @gesture="(gesture, frame) => emit('gesture', gesture, frame)"
  >
    <template #default="{ frame }"><slot name="under" :frame="frame" /></template>
    <template v-if="$slots.default" #controls><slot /></template>
  </PlotView>
</template>
