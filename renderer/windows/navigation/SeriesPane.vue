<script setup lang="ts">
import { ChartLine } from '@lucide/vue';
import * as v from 'valibot';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { SERIES } from '../../../shared/epoch/series';
import type { Plot } from '../../plots/plot';
import { useElementSize } from '../../charts/element-size';
import type { Gesture } from '../../charts/gestures';
import { useChartLook, type ChartFrame } from '../../charts/look';
import ReceiverPlot from '../../plots/ReceiverPlot.vue';
import { rangeShown, zoomAfter, type TimeZoom } from '../../plots/time-zoom';
import EmptyState from '../../components/EmptyState.vue';
import ModalDialog from '../../components/ModalDialog.vue';
import UtcToggle from '../../components/UtcToggle.vue';
import { useTimeLine } from '../../composables/time-line';
import { useWindowReceiver } from '../../composables/window-receiver';
import { hasValues, samplesOf, valueAt } from '../../history/series';
import { useEpochs } from '../../stores/epochs';
import { useSetting } from '../../stores/settings';
import { useUnits } from '../../stores/units';
import { timePartOf, useDetail } from './detail';
import { overviewTrace, quantitiesOf, recentTrace, type Quantity } from './quantities';
import { cursorLines, seriesBoxOf, seriesPlot, STRIP_EM } from './series-plot';
import { useSpan } from './span';

const MAX_DEFAULT_STRIPS = 6;
/** The chart's buttons and its time axis, in font sizes. */
const MARGINS_EM = 4.5;

const { epochs } = useEpochs();
const { overview, range, text: spanText, choice } = useSpan();
const { receiverId } = useWindowReceiver();
const timeLine = useTimeLine(overview);
const units = useUnits();
const look = useChartLook();
const size = useElementSize(useTemplateRef('pane'));
const isChoosing = ref(false);
/** Empty until the user chooses. */
const chosenIds = useSetting('timeSeries', v.array(v.string()), []);

const quantities = computed(() => quantitiesOf({ length: units.length, speed: units.speed }));

function hasData({ id, heldId }: Quantity): boolean {
  return [id, heldId ?? id].some((name) =>
    overview.value === null
      ? epochs.value.some((epoch) => typeof SERIES[name](epoch) === 'number')
      : hasValues(overview.value.series[name] ?? []),
  );
}

const shown = computed(() => {
  const chosen = quantities.value.filter(({ id }) => chosenIds.value.includes(id));
  if (chosen.length > 0) return chosen;
  const room = Math.floor((size.value.heightPx / look.value.fontPx - MARGINS_EM) / STRIP_EM);
  return quantities.value.filter(hasData).slice(0, Math.min(Math.max(room, 1), MAX_DEFAULT_STRIPS));
});

function toggle({ id }: Quantity): void {
  const ids = shown.value.map((quantity) => quantity.id);
  chosenIds.value = ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
}

const zoom = shallowRef<TimeZoom>(null);
watch([receiverId, choice], () => (zoom.value = null));

const { detail, status: detailStatus } = useDetail(() =>
  zoom.value === null || !overview.value?.stretchMs
    ? null
    : timePartOf(rangeShown(zoom.value, range.value)),
);

function plot(frame: ChartFrame): Plot {
  // Taken now: until the next drawing, the cursor must speak of what this one shows.
  const whole = overview.value;
  const fine = detail.value;
  const recent = whole === null ? epochs.value : [];
  const traces = shown.value.map((quantity) =>
    whole === null ? recentTrace(quantity, recent) : overviewTrace(quantity, whole, fine),
  );
  const time = { ...timeLine.value, range: rangeShown(zoom.value, range.value) };
  function linesAt(atMs: number): string[] {
    const source = fine !== null && fine.fromMs <= atMs && atMs <= fine.toMs ? fine : whole;
    const times = source?.series.timeOfDayMs ?? samplesOf(recent, SERIES.timeOfDayMs);
    return cursorLines(traces, atMs, source?.stretchMs ?? 0, valueAt(times, atMs), time.anchors);
  }
  return seriesPlot(traces, time, linesAt, frame);
}

function onGesture(gesture: Gesture, frame: ChartFrame): void {
  zoom.value = zoomAfter(gesture, zoom.value, range.value, seriesBoxOf(frame));
}

const minHeight = computed(
  () => `${(shown.value.length * (STRIP_EM - 1) + MARGINS_EM) * look.value.fontPx}px`,
);
const note = computed(() =>
  [zoom.value && 'Zoomed', detailStatus.value, spanText.value].filter(Boolean).join(' · '),
);
</script>

<template>
  <div ref="pane" class="scroll strips">
    <EmptyState
      v-if="shown.length === 0"
      :icon="ChartLine"
      title="Nothing to plot yet"
      hint="Values appear once the receiver reports satellites or a fix."
    />
    <ReceiverPlot
      v-else
      label="Time series"
      :style="{ minHeight }"
      :plot
      :caption="
        () => [
          `${note}. Time ${timeLine.anchors.length > 0 ? 'is UTC' : 'counts from the start of the session'}.`,
        ]
      "
      zoomable
      @gesture="onGesture"
    >
      <button type="button" @click="isChoosing = true">Series…</button>
      <UtcToggle />
      <span class="muted truncate" :title="note">{{ note }}</span>
    </ReceiverPlot>
    <ModalDialog
      v-if="isChoosing"
      title="Time series"
      @close="isChoosing = false"
      @submit="isChoosing = false"
    >
      <div class="choices">
        <label v-for="quantity in quantities" :key="quantity.id" class="check">
          <input
            type="checkbox"
            :checked="shown.includes(quantity)"
            :disabled="shown.length === 1 && shown.includes(quantity)"
            @change="toggle(quantity)"
          />
          {{ quantity.label }}
          <span v-if="!hasData(quantity)" class="muted small">no data</span>
        </label>
      </div>
      <template #actions>
        <button type="button" @click="chosenIds = []">As many as fit</button>
        <button type="submit" class="primary">Done</button>
      </template>
    </ModalDialog>
  </div>
</template>

<style scoped>
.strips {
  display: flex;
  flex-direction: column;
}
.choices {
  display: grid;
  gap: 0.3rem;
}
</style>
