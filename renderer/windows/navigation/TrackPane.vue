<script setup lang="ts">
import * as v from 'valibot';
import { computed, defineAsyncComponent, ref, shallowRef, watch } from 'vue';
import { formatLatLon } from '../../../shared/accuracy/tables';
import { distanceM, type LatLon } from '../../../shared/gnss/geodesy';
import type { TrackPoint } from '../../../shared/ipc/views';
import { plotBoxOf } from '../../plots/axes';
import type { Plot, PlotBox } from '../../plots/plot';
import type { Gesture } from '../../charts/gestures';
import type { ChartFrame } from '../../charts/look';
import ReceiverPlot from '../../plots/ReceiverPlot.vue';
import { useWindowReceiver } from '../../composables/window-receiver';
import { useDialogs } from '../../stores/dialogs';
import { useSetting } from '../../stores/settings';
import { useUnits } from '../../stores/units';
import { areaPartOf, useDetail } from './detail';
import { useLatestPosition } from './latest-position';
import NoPositions from './NoPositions.vue';
import {
  planeArea,
  planeKey,
  viewAfter,
  viewFitting,
  type PlanePoint,
  type PlaneView,
} from '../../plots/plane';
import { MapProjection, onTangentPlane, positionAt } from '../../plots/projection';
import { useSpan } from './span';
import { DEFAULT_TILE_ADDRESS, isTileAddress, TILE_ADDRESS_RULE } from './tile-address';
import {
  isRough,
  latestMarker,
  roughMarker,
  startMarker,
  trackMarks,
  type PlacedPoint,
} from '../../plots/track-marks';

const StreetMap = defineAsyncComponent(() => import('./StreetMap.vue'));

const MIN_SPAN_M = 1;
const MAX_ORIGIN_DISTANCE_M = 1000;
/** Closer than this, tiles are a blur. */
const MIN_MAP_SPAN_M = 80;

const { track, range, text: spanText, choice } = useSpan();
const { receiverId } = useWindowReceiver();
const units = useUnits();
const { latest, isStale } = useLatestPosition();
const tileAddress = useSetting(
  'tileAddress',
  v.pipe(v.string(), v.check(isTileAddress)),
  DEFAULT_TILE_ADDRESS,
);
/** Never remembered: asking for tiles tells their server where the receiver is. */
const mapAddress = ref<string | null>(null);

/** Null fits the track. A view that the user has moved keeps its origin, while old fixes drop out. */
const moved = shallowRef<{ view: PlaneView; origin: LatLon; radiusM: number } | null>(null);
watch([receiverId, choice, mapAddress], () => (moved.value = null));
watch(receiverId, () => (mapAddress.value = null));

const firstOrigin = shallowRef<LatLon | null>(null);
const origin = computed(
  () =>
    moved.value?.origin ??
    firstOrigin.value ??
    track.value.points[0] ?? { latitudeDeg: 0, longitudeDeg: 0 },
);
// Renewed only when the track has left it far behind, so that the grid stands still.
watch(
  () => track.value.points[0],
  (first) => {
    const kept = firstOrigin.value;
    const isNear = first && kept && distanceM(first, kept) < MAX_ORIGIN_DISTANCE_M;
    if (!isNear) firstOrigin.value = first ?? null;
  },
  { immediate: true },
);
const mapProjection = computed(() => new MapProjection(origin.value));
const project = (position: LatLon): PlanePoint =>
  mapAddress.value === null
    ? onTangentPlane(origin.value, position)
    : mapProjection.value.project(position);
const placed = (sources: readonly TrackPoint[]): PlacedPoint[] =>
  sources.map((source) => ({ source, at: project(source) }));
const points = computed(() => placed(track.value.points));

/** The circle around a view that has been moved. */
const areaShown = computed(() => {
  if (moved.value === null || !track.value.isThinned) return null;
  const { view, radiusM } = moved.value;
  return { ...positionAt(view.centre, project, mapProjection.value), radiusM };
});
const {
  detail,
  part,
  status: detailStatus,
} = useDetail(() => areaShown.value && areaPartOf(areaShown.value, range.value));
/** Unlike the coarse track, the fine one holds nothing outside its area. */
const fineTrack = computed(() => {
  const [shown, read] = [areaShown.value, part.value?.area];
  const isCovered = shown && read && distanceM(shown, read) + shown.radiusM <= read.radiusM;
  return isCovered ? (detail.value?.track ?? null) : null;
});

const boxOf = (frame: ChartFrame): PlotBox => plotBoxOf(frame, { left: 5, bottom: 3.7 });

function viewOf(frame: ChartFrame): PlaneView {
  const minSpanM = mapAddress.value === null ? MIN_SPAN_M : MIN_MAP_SPAN_M;
  return (
    moved.value?.view ??
    viewFitting(
      points.value.map(({ at }) => at),
      boxOf(frame),
      minSpanM,
    )
  );
}

function mapViewOf(frame: ChartFrame): { box: PlotBox; centre: LatLon; zoom: number } {
  const { centre, metresPerPx } = viewOf(frame);
  const projection = mapProjection.value;
  return {
    box: boxOf(frame),
    centre: projection.unproject(centre),
    zoom: projection.zoomAt(metresPerPx),
  };
}

function plot(frame: ChartFrame): Plot {
  const fine = fineTrack.value;
  const shown = fine ? placed(fine.points) : points.value;
  const area = planeArea(viewOf(frame), boxOf(frame), frame, units.length);
  const [start, now] = [startMarker(frame), latestMarker(isStale.value, frame)];
  const entries = [...(shown.some(isRough) ? [roughMarker(frame)] : []), start, now];
  return {
    marks: [
      ...area.grid(frame),
      ...trackMarks(area, shown, fine ?? track.value, frame),
      area.symbols(
        points.value.slice(0, 1).map(({ at }) => at),
        start,
      ),
      area.symbols(latest.value ? [project(latest.value)] : [], now),
      ...planeKey(entries, frame),
    ],
  };
}

function onGesture(gesture: Gesture, frame: ChartFrame): void {
  const box = boxOf(frame);
  const view = viewAfter(gesture, viewOf(frame), box);
  const radiusPx = Math.hypot(box.width, box.height) / 2;
  moved.value = view && { view, origin: origin.value, radiusM: radiusPx * view.metresPerPx };
}

async function toggleMap(): Promise<void> {
  mapAddress.value = mapAddress.value === null ? await askForAddress() : null;
  if (mapAddress.value !== null) tileAddress.value = mapAddress.value;
}

function askForAddress(): Promise<string | null> {
  return useDialogs().ask(
    {
      title: 'Street map',
      message:
        'Tiles are fetched from this address, which tells its server roughly where the track is.',
      confirmLabel: 'Show map',
    },
    {
      label: 'Tile address',
      initial: tileAddress.value,
      problemOf: (address) => (isTileAddress(address) ? null : TILE_ADDRESS_RULE),
    },
  );
}

const extentText = computed(
  () => `${spanText.value}${(fineTrack.value ?? track.value).isThinned ? ', thinned' : ''}`,
);
const axesText = computed(() => `East and north of ${formatLatLon(origin.value)}`);
</script>

<template>
  <NoPositions v-if="track.points.length === 0" title="No position to plot" />
  <ReceiverPlot
    v-else
    label="Track"
    :plot
    :caption="() => [extentText, axesText]"
    zoomable
    @gesture="onGesture"
  >
    <button type="button" :aria-pressed="mapAddress !== null" @click="toggleMap">Street map</button>
    <span class="muted truncate" :title="`${extentText}. ${axesText}.`">{{
      detailStatus ?? extentText
    }}</span>
    <template #under="{ frame }">
      <StreetMap v-if="mapAddress !== null" :address="mapAddress" v-bind="mapViewOf(frame)" />
    </template>
  </ReceiverPlot>
</template>
