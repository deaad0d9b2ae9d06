<script setup lang="ts">
import { ImageDown, Scan, ZoomIn, ZoomOut } from '@lucide/vue';
import { onBeforeUnmount, ReactiveEffect, ref, useTemplateRef } from 'vue';
import IconButton from '../components/IconButton.vue';
import { useWindowVisible } from '../composables/window-visible';
import { useNotices } from '../stores/notices';
import { cancelDraw, requestDraw } from './draw-queue';
import type { Drawing, FigureProps, Stop } from './drawing';
import { useElementSize } from './element-size';
import { GESTURE_HELP, gestureOfKey, gestureOfWheel, zoomAtCentre, type Gesture } from './gestures';
import { CURSOR_HELP, indexAt, stopAfter, strideOfKey } from './key-cursor';
import { useChartLook, type ChartFrame } from './look';
import { PNG_PIXEL_RATIO, savePng } from './save-png';

/** What charts and plots share: buttons, keys, gestures, and when to draw. Fills the room that its parent gives it. */
const props = defineProps<FigureProps & { drawing: Drawing }>();
const emit = defineEmits<{ gesture: [gesture: Gesture, frame: ChartFrame] }>();

const surface = useTemplateRef<HTMLElement>('surface');
const size = useElementSize(surface);
const look = useChartLook();
const isVisible = useWindowVisible();
/** Where the keys have put the tooltip. */
let cursor: Stop | null = null;
const spokenText = ref('');

const frame = (): ChartFrame => ({ ...look.value, ...size.value });

function showCursor(stop: Stop | null): void {
  if (stop === null && cursor === null) return;
  cursor = stop;
  props.drawing.point(null);
  if (stop === null) props.drawing.hideTip();
  else stop.show();
}

const effect = new ReactiveEffect(() => {
  const { widthPx, heightPx } = size.value;
  if (isVisible.value && widthPx > 0 && heightPx > 0 && surface.value !== null)
    props.drawing.draw(surface.value, frame());
});
function drawIfChanged(): void {
  surface.value?.removeAttribute('aria-busy');
  if (!effect.dirty) return;
  effect.run();
  if (cursor === null) return;
  const stops = props.drawing.stops();
  showCursor(stops[indexAt(stops, cursor.key)] ?? null);
}
effect.scheduler = () => {
  surface.value?.setAttribute('aria-busy', 'true');
  requestDraw(drawIfChanged);
};
effect.run();
onBeforeUnmount(() => cancelDraw(drawIfChanged));

function save(): void {
  drawIfChanged();
  const picture = props.drawing.picture(PNG_PIXEL_RATIO);
  if (picture === null) return;
  const heading = {
    title: props.simulated ? `${props.label} (SIMULATED)` : props.label,
    caption: props.caption?.() ?? [],
  };
  void useNotices().attempt(savePng(picture, heading, look.value));
}

function move(gesture: Gesture | undefined, event?: Event): void {
  if (!props.zoomable || gesture === undefined) return;
  event?.preventDefault();
  emit('gesture', gesture, frame());
  // The chart under the user's hand does not wait for its turn.
  requestAnimationFrame(drawIfChanged);
}

/** With the cursor up, the keys zoom about it as the wheel does about the pointer. */
function aboutCursor(gesture: Gesture | undefined): Gesture | undefined {
  return gesture?.kind === 'zoom' ? { ...gesture, xPx: cursor?.xPx ?? gesture.xPx } : gesture;
}

function onKeydown(event: KeyboardEvent): void {
  const stride = strideOfKey(event, props.zoomable);
  if (stride !== undefined) {
    event.preventDefault();
    // A drawing that still waits for its turn has other stops than the data that is read out.
    drawIfChanged();
    const stops = props.drawing.stops();
    showCursor(stopAfter(stops, cursor?.key ?? null, stride(stops.length)) ?? null);
    spokenText.value = cursor?.text() ?? '';
  } else if (event.key === 'Escape') {
    showCursor(null);
  } else if (event.key === 'Enter') {
    cursor?.pick?.();
  } else {
    move(aboutCursor(gestureOfKey(event, size.value)), event);
  }
}

let dragFrom: { x: number; y: number } | null = null;

function onPointerDown({ button, clientX: x, clientY: y, pointerId, target }: PointerEvent): void {
  if (!props.zoomable || button !== 0 || !(target instanceof Element)) return;
  target.setPointerCapture(pointerId);
  dragFrom = { x, y };
}

function onPointerMove(event: PointerEvent): void {
  const { clientX: x, clientY: y } = event;
  cursor = null;
  props.drawing.point(event);
  if (dragFrom === null || (x === dragFrom.x && y === dragFrom.y)) return;
  move({ kind: 'pan', rightPx: x - dragFrom.x, downPx: y - dragFrom.y });
  dragFrom = { x, y };
}
</script>

<template>
  <figure class="chart">
    <slot name="under" :frame="frame()" />
    <div v-if="$slots.controls" class="controls small"><slot name="controls" /></div>
    <div
      ref="surface"
      class="surface"
      role="img"
      :aria-label="label"
      :aria-description="zoomable ? `${GESTURE_HELP} ${CURSOR_HELP}` : CURSOR_HELP"
      tabindex="0"
      @wheel.capture="move(gestureOfWheel($event), $event)"
      @keydown="onKeydown"
      @blur="showCursor(null)"
      @dblclick="move({ kind: 'fit' })"
      @pointerdown="onPointerDown"
      @pointermove="onPointerMove"
      @pointerleave="cursor === null && drawing.point(null)"
      @lostpointercapture="dragFrom = null"
    >
      <slot />
    </div>
    <p class="visually-hidden" aria-live="polite">{{ spokenText }}</p>
    <div class="tools">
      <template v-if="zoomable">
        <IconButton :icon="ZoomIn" label="Zoom in (+)" @click="move(zoomAtCentre(2, size))" />
        <IconButton :icon="ZoomOut" label="Zoom out (−)" @click="move(zoomAtCentre(0.5, size))" />
        <IconButton :icon="Scan" label="Show all (0)" @click="move({ kind: 'fit' })" />
      </template>
      <IconButton :icon="ImageDown" :label="`Save as PNG: ${label}`" @click="save" />
    </div>
  </figure>
</template>

<style scoped>
.chart {
  position: relative;
  flex: 1;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  isolation: isolate;
}
.surface {
  position: absolute;
  inset: 0;
  outline-offset: -2px;
}
.controls,
.tools {
  --control-height: 1.7rem;
  position: absolute;
  z-index: 1;
  top: 0.2rem;
  display: flex;
  align-items: center;
  height: var(--control-height);
}
.controls {
  left: 0.6rem;
  gap: 0.6rem;
  max-width: calc(100% - 8rem);
  white-space: nowrap;
}
.tools {
  right: 0.2rem;
  border-radius: var(--radius);
  background: var(--surface);
}
</style>
