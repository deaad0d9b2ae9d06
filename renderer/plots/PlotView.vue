<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue';
import ChartFigure from '../charts/ChartFigure.vue';
import type { Drawing, FigureProps, Stop } from '../charts/drawing';
import type { Gesture } from '../charts/gestures';
import type { ChartFrame } from '../charts/look';
import { paint } from './painter';
import { spotNear, type Pixel, type Plot, type Spot } from './plot';

/** The default slot lies under the plot; `controls` at its top left. */
const props = defineProps<
  FigureProps & {
    /** Called again when anything reactive that it read has changed, but only while the plot shows. */
    plot: (frame: ChartFrame) => Plot;
  }
>();
const emit = defineEmits<{ gesture: [gesture: Gesture, frame: ChartFrame] }>();

const TIP_GAP_PX = 16;

const canvas = useTemplateRef<HTMLCanvasElement>('canvas');
const drawn = shallowRef<{ plot: Plot; frame: ChartFrame } | null>(null);
/** Where the pointer is, or the spot that the keys chose. */
const aim = shallowRef<{ at: Pixel; spot?: Spot } | null>(null);

const spots = computed(() => drawn.value?.plot.tooltips?.spots() ?? []);

const tip = computed(() => {
  if (aim.value === null || drawn.value?.plot.tooltips === undefined) return null;
  const { reachPx, hasCursorLine } = drawn.value.plot.tooltips;
  const spot = aim.value.spot ?? spotNear(spots.value, reachPx, aim.value.at);
  if (spot === null) return null;
  const [x, y] = aim.value.at;
  const { widthPx, heightPx } = drawn.value.frame;
  // On the side with more room, and inside the plot. `100%` is the tooltip's own size.
  const beside = x > widthPx / 2 ? `${x - TIP_GAP_PX}px - 100%` : `${x + TIP_GAP_PX}px`;
  const inside = (wanted: string, roomPx: number): string =>
    `clamp(0px, ${wanted}, ${roomPx}px - 100%)`;
  return {
    text: spot.text(),
    box: { translate: `${inside(beside, widthPx)} ${inside(`${y}px`, heightPx)}` },
    line: hasCursorLine && {
      translate: `${spot.at[0]}px ${spot.at[1] - reachPx[1]}px`,
      height: `${2 * reachPx[1]}px`,
    },
  };
});

const drawing: Drawing = {
  draw(_surface, frame) {
    const plot = props.plot(frame);
    if (canvas.value !== null) paint(canvas.value, plot.marks, frame, devicePixelRatio);
    drawn.value = { plot, frame };
  },
  stops: () =>
    spots.value.map((spot): Stop => ({
      ...spot,
      xPx: spot.at[0],
      show: () => (aim.value = { at: spot.at, spot }),
    })),
  point: (event) => (aim.value = event && { at: [event.offsetX, event.offsetY] }),
  hideTip: () => (aim.value = null),
  picture(pixelRatio) {
    if (drawn.value === null) return null;
    const picture = document.createElement('canvas');
    paint(picture, drawn.value.plot.marks, drawn.value.frame, pixelRatio);
    return picture;
  },
};
</script>

<template>
  <ChartFigure
    :label
    :caption
    :simulated
    :zoomable
    :drawing
    @gesture="(gesture, frame) => emit('gesture', gesture, frame)"
  >
    <template #under="{ frame }"><slot :frame /></template>
    <template v-if="$slots.controls" #controls><slot name="controls" /></template>
    <canvas ref="canvas" />
    <div v-if="tip?.line" class="cursor" :style="tip.line" />
    <div v-if="tip" class="tip small" role="tooltip" :style="tip.box">{{ tip.text }}</div>
  </ChartFigure>
</template>

<style scoped>
canvas,
.cursor,
.tip {
  position: absolute;
  top: 0;
  left: 0;
  pointer-events: none;
}
canvas {
  width: 100%;
  height: 100%;
}
.cursor {
  border-left: 1px dashed var(--text-muted);
}
.tip {
  z-index: 2;
  padding: 0.3rem 0.5rem;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface);
  white-space: pre;
}
</style>
