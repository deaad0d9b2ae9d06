<script setup lang="ts">
import * as v from 'valibot';
import { computed, ref, shallowRef, watch } from 'vue';
import { placeOf } from '../../../shared/accuracy/place';
import { decimalsFor, formatLatLon, formatPlace, signed } from '../../../shared/accuracy/tables';
import { hasPosition, isAtLeast2d } from '../../../shared/epoch/epoch';
import { plotBoxOf } from '../../plots/axes';
import type { Plot, PlotBox } from '../../plots/plot';
import type { Gesture } from '../../charts/gestures';
import type { ChartFrame } from '../../charts/look';
import ReceiverPlot from '../../plots/ReceiverPlot.vue';
import { useWindowReceiver } from '../../composables/window-receiver';
import { counted, formatCount, UNKNOWN } from '../../../shared/base/format';
import { useDialogs } from '../../stores/dialogs';
import { useEpochs } from '../../stores/epochs';
import { useSetting } from '../../stores/settings';
import { useUnits } from '../../stores/units';
import { deviationOf, parsePlace } from './deviation';
import { deviationMarks } from './deviation-plot';
import { useLatestPosition } from './latest-position';
import NoPositions from './NoPositions.vue';
import { planeArea, viewAfter, viewFitting, type PlaneView } from '../../plots/plane';
import { onTangentPlane } from '../../plots/projection';
import { useSpan } from './span';
import { latestMarker } from '../../plots/track-marks';

const MIN_SPAN_M = 0.05;

const { epochs } = useEpochs();
const { overview, text: spanText, choice } = useSpan();
const { receiverId } = useWindowReceiver();
const units = useUnits();
const { latest, isStale } = useLatestPosition();
const referenceText = useSetting('deviationReference', v.string(), '');
const isAboutReference = ref(false);
const reference = computed(() => (isAboutReference.value ? parsePlace(referenceText.value) : null));

const positions = computed(() => overview.value?.evenSample ?? epochs.value.filter(hasPosition));
const isSample = computed(() => (overview.value?.summary.fixes ?? 0) > positions.value.length);
const fixes = computed(() => positions.value.flatMap((position) => placeOf(position) ?? []));
const deviation = computed(() => deviationOf(fixes.value, reference.value));

const figures = computed(() => {
  if (deviation.value === null) return [];
  const { horizontalM, verticalM, biasM } = deviation.value;
  const { length } = units;
  const decimals = decimalsFor(deviation.value);
  const size = (metres: number | null = null): string => length.format(metres, decimals);
  const offset = (metres: number | null = null): string =>
    metres === null ? UNKNOWN : `${signed(length.fromSi(metres), decimals)} ${length.symbol}`;
  return Object.entries({
    CEP50: size(horizontalM.p50),
    CEP95: size(horizontalM.p95),
    '2DRMS': size(2 * horizontalM.rms),
    ...(!isSample.value && { Largest: size(horizontalM.max) }),
    'Vertical 50%': size(verticalM?.p50),
    'Vertical 95%': size(verticalM?.p95),
    'Vertical RMS': size(verticalM?.rms),
    ...(reference.value && {
      'Bias east': offset(biasM?.east),
      'Bias north': offset(biasM?.north),
      'Bias up': offset(biasM?.up),
    }),
  }).map(([label, text]) => ({ label, text }));
});

const centreText = computed(() => {
  if (deviation.value === null) return '';
  const from = reference.value ? 'Accuracy, from the reference' : 'Precision, from the mean';
  return `${from}: ${formatPlace(deviation.value.centre)}`;
});

/** A start for the user's own figures. */
function meanAsTyped(): string {
  const centre = deviation.value?.centre;
  if (centre === undefined) return '';
  return [formatLatLon(centre), centre.altitudeMslM?.toFixed(1) ?? []].flat().join(', ');
}

const basis = computed(() => {
  const count = counted(fixes.value.length, 'fix', 'fixes');
  const sampled = isSample.value
    ? `, spread evenly over ${formatCount(overview.value?.summary.fixes ?? 0)}`
    : '';
  const roughCount = positions.value.length - fixes.value.length;
  const leftOut = roughCount > 0 ? `; ${formatCount(roughCount)} coarse or degraded left out` : '';
  return `${spanText.value}: ${count}${sampled}${leftOut}`;
});

const caption = (): string[] => [
  basis.value,
  centreText.value,
  ...[figures.value.slice(0, 5), figures.value.slice(5)].map((line) =>
    line.map(({ label, text }) => `${label} ${text}`).join(', '),
  ),
];

const moved = shallowRef<PlaneView | null>(null);
watch([receiverId, choice, reference], () => (moved.value = null));

const boxOf = (frame: ChartFrame): PlotBox => plotBoxOf(frame, { left: 5 });

function viewOf(frame: ChartFrame): PlaneView {
  const reachM = deviation.value?.horizontalM.max ?? 0;
  return (
    moved.value ??
    viewFitting(
      [
        [-reachM, -reachM],
        [reachM, reachM],
      ],
      boxOf(frame),
      MIN_SPAN_M,
    )
  );
}

function plot(frame: ChartFrame): Plot {
  if (deviation.value === null) return { marks: [] };
  const now = latest.value;
  const nowAt = now && isAtLeast2d(now) ? [onTangentPlane(deviation.value.centre, now)] : [];
  const area = planeArea(viewOf(frame), boxOf(frame), frame, units.length);
  return {
    marks: [
      ...area.grid(frame),
      ...deviationMarks(area, deviation.value, frame),
      area.symbols(nowAt, latestMarker(isStale.value, frame)),
    ],
  };
}

function onGesture(gesture: Gesture, frame: ChartFrame): void {
  moved.value = viewAfter(gesture, viewOf(frame), boxOf(frame));
}

async function askForReference(): Promise<void> {
  const text = await useDialogs().ask(
    {
      title: 'Reference position',
      message:
        'The true position of the antenna, on WGS 84. South and west are negative. The altitude, in metres above sea level, may be left out.',
      confirmLabel: 'Use reference',
    },
    {
      label: 'Latitude, longitude, altitude',
      initial: referenceText.value || meanAsTyped(),
      problemOf: (typed) =>
        parsePlace(typed)
          ? null
          : 'Give latitude (±90) and longitude (±180), as in 48.1173, 11.5167, 545 or 33°30′ S, 70°15′ W.',
    },
  );
  if (text === null) return;
  referenceText.value = text;
  isAboutReference.value = true;
}
</script>

<template>
  <NoPositions v-if="deviation === null" title="No satellite fix to measure" />
  <div v-else class="deviation grow">
    <ReceiverPlot label="Deviation" :plot :caption zoomable @gesture="onGesture">
      <button type="button" :aria-pressed="reference === null" @click="isAboutReference = false">
        Mean
      </button>
      <button type="button" :aria-pressed="reference !== null" @click="askForReference">
        Reference…
      </button>
    </ReceiverPlot>
    <aside class="small" aria-label="Accuracy figures">
      <dl>
        <div v-for="{ label, text } in figures" :key="label">
          <dt class="muted">{{ label }}</dt>
          <dd :data-readout="label">{{ text }}</dd>
        </div>
      </dl>
      <p class="muted">{{ basis }}.</p>
      <p class="muted">{{ centreText }}.</p>
    </aside>
  </div>
</template>

<style scoped>
.deviation {
  display: flex;
}
aside {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 0.5rem;
  width: 12.5rem;
  padding: 0.5rem 0.6rem;
  overflow: auto;
  border-left: 1px solid var(--border);
}
dl > div {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
}
dd {
  font-weight: 600;
}
</style>
