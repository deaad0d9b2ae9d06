<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { LatLon } from '../../../shared/gnss/geodesy';
import { plotBoxOf } from '../../plots/axes';
import PlotView from '../../plots/PlotView.vue';
import { textAt, titleAt, type Plot, type PlotBox } from '../../plots/plot';
import type { Gesture } from '../../charts/gestures';
import type { ChartFrame } from '../../charts/look';
import { planeArea, planeKey, viewAfter, viewFitting, type PlaneView } from '../../plots/plane';
import { onTangentPlane } from '../../plots/projection';
import { isRough, roughMarker, trackMarks } from '../../plots/track-marks';
import { useUnits } from '../../stores/units';
import { captionOf, useResult } from './result';

const MIN_SPAN_M = 1;

const result = useResult();
const units = useUnits();
/** Null fits the tracks. A view that the user has moved keeps its origin. */
const moved = shallowRef<{ view: PlaneView; origin: LatLon } | null>(null);

const placed = computed(() => {
  const { input, reference } = result.value?.reference?.tracks ?? {};
  const origin = moved.value?.origin ?? reference?.points[0] ?? input?.points[0];
  if (!input || !reference || !origin) return null;
  const tracks = [input, reference].map((track) => ({
    track,
    points: track.points.map((source) => ({ source, at: onTangentPlane(origin, source) })),
  }));
  return { origin, tracks };
});

const boxOf = (frame: ChartFrame): PlotBox => plotBoxOf(frame, { left: 5, bottom: 3.7 });

function viewOf(frame: ChartFrame): PlaneView {
  const all = placed.value?.tracks.flatMap(({ points }) => points.map(({ at }) => at)) ?? [];
  return moved.value?.view ?? viewFitting(all, boxOf(frame), MIN_SPAN_M);
}

function plot(frame: ChartFrame): Plot {
  const { widthPx, heightPx, fontPx } = frame;
  if (placed.value === null)
    return { marks: [textAt([widthPx / 2, heightPx / 2], 'No position to plot')] };
  const tracks = placed.value.tracks.map((each, index) => ({
    ...each,
    name: index === 0 ? 'Input' : 'Reference',
    // The reference is wider and lies below, so that both show where they agree.
    widthPx: index === 0 ? undefined : 4,
    color: frame.series[index],
  }));
  const area = planeArea(viewOf(frame), boxOf(frame), frame, units.length);
  const isThinned = tracks.some(({ track }) => track.isThinned);
  const title = `Tracks${isThinned ? ' (thinned: choose a shorter time for every fix)' : ''}`;
  const entries = [
    ...(tracks.some(({ points }) => points.some(isRough)) ? [roughMarker(frame)] : []),
    ...tracks.map(({ name, color }) => ({ name, shape: 'square', fill: color }) as const),
  ];
  return {
    marks: [
      titleAt([fontPx * 0.6, fontPx], title, frame),
      ...area.grid(frame),
      ...tracks
        .toReversed()
        .flatMap(({ track, points, ...stroke }) => trackMarks(area, points, track, frame, stroke)),
      ...planeKey(entries, frame),
    ],
  };
}

function onGesture(gesture: Gesture, frame: ChartFrame): void {
  const view = viewAfter(gesture, viewOf(frame), boxOf(frame));
  moved.value = view && placed.value && { view, origin: placed.value.origin };
}
</script>

<template>
  <PlotView
    label="Both tracks"
    :plot
    :caption="() => captionOf(result)"
    :simulated="result?.simulated"
    zoomable
    @gesture="onGesture"
  />
</template>
