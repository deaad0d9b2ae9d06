<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { Epoch } from '../../../shared/epoch/epoch';
import { strongestFourOf } from '../../../shared/epoch/series';
import type { ChartOption } from '../../charts/echarts';
import type { Gesture } from '../../charts/gestures';
import type { ChartFrame } from '../../charts/look';
import ReceiverChart from '../../charts/ReceiverChart.vue';
import { rangeShown, zoomAfter, type TimeZoom } from '../../charts/time-zoom';
import UtcToggle from '../../components/UtcToggle.vue';
import { useShownAnchors } from '../../composables/utc';
import { useWindowReceiver } from '../../composables/window-receiver';
import { samplesOf } from '../../history/series';
import { useEpochs } from '../../stores/epochs';
import { historyBoxOf, historyOption } from './history-option';
import NoSatellites from './NoSatellites.vue';
import SatelliteChoice from './SatelliteChoice.vue';
import { SignalTraces } from './signal-traces';

const LEGEND = 'C/N0, dB-Hz. Bold: mean of the strongest four.';

const { epochs } = useEpochs();
const anchors = useShownAnchors();
const focus = ref<string | null>(null);
const zoom = shallowRef<TimeZoom>(null);
watch(useWindowReceiver().receiverId, () => (zoom.value = null));

/** The same array while only epochs without satellites come, as nine in ten may at 10 Hz. */
const views = computed<readonly Epoch[]>((previous) => {
  const fresh = epochs.value.filter(({ satellitesFresh }) => satellitesFresh);
  return previous !== undefined && previous.at(-1) === fresh.at(-1) ? previous : fresh;
});
const range = computed(() => ({
  fromMs: views.value[0]?.atMs ?? 0,
  toMs: views.value.at(-1)?.atMs ?? 0,
}));
const hasSignals = computed(() =>
  views.value.some(({ signal }) => (signal?.trackedCount ?? 0) > 0),
);
/** Set as the chart is drawn: finding them at every epoch would cost as much as drawing. */
const names = shallowRef<string[]>([]);
const signalTraces = new SignalTraces();

function option(frame: ChartFrame): ChartOption {
  const traces = signalTraces.of(views.value);
  names.value = traces.map(({ name }) => name);
  const strongestFour = samplesOf(views.value, strongestFourOf);
  return historyOption(
    traces,
    strongestFour,
    focus.value,
    rangeShown(zoom.value, range.value),
    anchors.value,
    frame,
  );
}

function onGesture(gesture: Gesture, frame: ChartFrame): void {
  zoom.value = zoomAfter(gesture, zoom.value, range.value, historyBoxOf(frame));
}
</script>

<template>
  <NoSatellites v-if="!hasSignals" needs="a signal" />
  <ReceiverChart
    v-else
    label="C/N0 history"
    :option
    :caption="() => [LEGEND]"
    zoomable
    @gesture="onGesture"
  >
    <SatelliteChoice v-model="focus" :names />
    <UtcToggle />
    <span class="muted truncate" :title="LEGEND"
      >{{ zoom === null ? '' : 'Zoomed · ' }}{{ LEGEND }}</span
    >
  </ReceiverChart>
</template>
