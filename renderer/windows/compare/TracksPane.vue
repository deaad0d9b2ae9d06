<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { emptyChart } from '../../../shared/charts/parts';
import type { LatLon } from '../../../shared/gnss/geodesy';
import { plotBoxOf, type PlotBox } from '../../charts/axes';
import type { ChartOption } from '../../charts/echarts';
import type { Gesture } from '../../charts/gestures';
import type { ChartFrame } from '../../charts/look';
import { planeAxes, viewAfter, viewFitting, type PlaneView } from '../../charts/plane';
import { onTangentPlane } from '../../charts/projection';
import { trackSeries } from '../../charts/track-option';
import { useUnits } from '../../stores/units';
import ResultChart from './ResultChart.vue';
import { useResult } from './result';

const MIN_SPAN_M = 1;
/** The reference is wider and lies below, so that both show where they agree. */
const LOOKS = [
  { name: 'Input', z: 3 },
  { name: 'Reference', z: 2, lineStyle: { width: 4 }, symbolSize: 6 },
];

const result = useResult();
const units = useUnits();
/** Null fits the tracks. A view that the user has moved keeps its origin. */
const moved = shallowRef<{ view: PlaneView; origin: LatLon } | null>(null);

const plot = computed(() => {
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
  const all = plot.value?.tracks.flatMap(({ points }) => points.map(({ at }) => at)) ?? [];
  return moved.value?.view ?? viewFitting(all, boxOf(frame), MIN_SPAN_M);
}

function option(frame: ChartFrame): ChartOption {
  if (plot.value === null) return emptyChart(frame, 'Tracks', 'No position to plot');
  const { tracks } = plot.value;
  const isThinned = tracks.some(({ track }) => track.isThinned);
  return {
    ...planeAxes(viewOf(frame), boxOf(frame), frame, units.length),
    title: {
      text: `Tracks, north up${isThinned ? ' (thinned: choose a shorter time for every fix)' : ''}`,
      left: frame.fontPx * 0.6,
      top: frame.fontPx * 0.4,
      textStyle: { fontWeight: 600 },
    },
    legend: { bottom: 0, right: frame.fontPx / 2, selectedMode: false, icon: 'roundRect' },
    series: tracks.flatMap(({ track, points }, index) =>
      trackSeries(points, track, { ...frame, accent: frame.series[index] ?? frame.accent }).map(
        (series) => ({ ...series, ...LOOKS[index] }),
      ),
    ),
  };
}

function onGesture(gesture: Gesture, frame: ChartFrame): void {
  const view = viewAfter(gesture, viewOf(frame), boxOf(frame));
  moved.value = view && plot.value && { view, origin: plot.value.origin };
}
</script>

<template>
  <ResultChart label="Both tracks" :option zoomable @gesture="onGesture" />
</template>
