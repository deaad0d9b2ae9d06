<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { Epoch } from '../../../shared/epoch/epoch';
import { strongestFourOf } from '../../../shared/epoch/series';
import type { Plot } from '../../plots/plot';
import type { Gesture } from '../../charts/gestures';
import type { ChartFrame } from '../../charts/look';
import ReceiverPlot from '../../plots/ReceiverPlot.vue';
import { rangeShown, zoomAfter, type TimeZoom } from '../../plots/time-zoom';
import UtcToggle from '../../components/UtcToggle.vue';
import { useTimeLine } from '../../composables/time-line';
import { useWindowReceiver } from '../../composables/window-receiver';
import { samplesOf } from '../../history/series';
import { describeSpan, SPAN_NAMES } from '../../history/span-text';
import { useEpochs } from '../../stores/epochs';
import { timePartOf, useDetail } from '../navigation/detail';
import { provideSpan } from '../navigation/span';
import { historyBoxOf, historyPlot } from './history-plot';
import NoSatellites from './NoSatellites.vue';
import SatelliteChoice from './SatelliteChoice.vue';
import { SignalTraces, tracesOf } from './signal-traces';

const LEGEND = 'C/N0, dB-Hz. Bold: mean of the strongest four.';

const { epochs } = useEpochs();
const { choice, overview, error, range: spanRange } = provideSpan();
const timeLine = useTimeLine(overview);
const focus = ref<string | null>(null);
const zoom = shallowRef<TimeZoom>(null);
watch([useWindowReceiver().receiverId, choice], () => (zoom.value = null));

/** The same array while only epochs without satellites come, as nine in ten may at 10 Hz. */
const views = computed<readonly Epoch[]>((previous) => {
  const fresh = epochs.value.filter(({ satellitesFresh }) => satellitesFresh);
  return previous !== undefined && previous.at(-1) === fresh.at(-1) ? previous : fresh;
});
const range = computed(() =>
  overview.value === null
    ? { fromMs: views.value[0]?.atMs ?? 0, toMs: views.value.at(-1)?.atMs ?? 0 }
    : spanRange.value,
);
const hasSignals = computed(() =>
  overview.value === null
    ? views.value.some(({ signal }) => (signal?.trackedCount ?? 0) > 0)
    : overview.value.satelliteSeries.length > 0,
);
const { detail, part, status } = useDetail(() =>
  zoom.value === null || overview.value === null
    ? null
    : { ...timePartOf(rangeShown(zoom.value, range.value)), withSatellites: true },
);
const note = computed(() =>
  [
    zoom.value && 'Zoomed',
    error.value ?? status.value,
    overview.value && describeSpan(overview.value, range.value),
    LEGEND,
  ]
    .filter(Boolean)
    .join(' · '),
);
/** Set as the chart is drawn: finding them at every epoch would cost as much as drawing. */
const names = shallowRef<string[]>([]);
const signalTraces = new SignalTraces();

function plot(frame: ChartFrame): Plot {
  const shown = rangeShown(zoom.value, range.value);
  const { fromMs = Infinity, toMs = 0 } = part.value ?? {};
  const hasDetail = zoom.value !== null && fromMs <= shown.fromMs && shown.toMs <= toMs;
  const whole = overview.value !== null && hasDetail ? detail.value : overview.value;
  const traces = whole === null ? signalTraces.of(views.value) : tracesOf(whole);
  names.value = traces.map(({ name }) => name);
  const strongestFour = whole?.series.topFourCn0DbHz ?? samplesOf(views.value, strongestFourOf);
  const time = { ...timeLine.value, range: shown };
  return historyPlot(traces, strongestFour, focus.value, time, frame);
}

function onGesture(gesture: Gesture, frame: ChartFrame): void {
  zoom.value = zoomAfter(gesture, zoom.value, range.value, historyBoxOf(frame));
}
</script>

<template>
  <NoSatellites v-if="!hasSignals" needs="a signal" />
  <ReceiverPlot
    v-else
    label="C/N0 history"
    :plot
    :caption="() => [note]"
    zoomable
    @gesture="onGesture"
  >
    <select v-model="choice" aria-label="Span of the history">
      <option v-for="(name, id) in SPAN_NAMES" :key="id" :value="id">{{ name }}</option>
    </select>
    <SatelliteChoice v-model="focus" :names />
    <UtcToggle />
    <span class="muted truncate note" :title="note">{{ note }}</span>
  </ReceiverPlot>
</template>

<style scoped>
/* The note takes what room is left, and none from the choices. */
.note {
  flex: 1 1 0;
}
</style>
