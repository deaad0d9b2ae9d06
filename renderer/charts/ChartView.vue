<script setup lang="ts">
import { ImageDown, Scan, ZoomIn, ZoomOut } from '@lucide/vue';
import type { EChartsCoreOption } from 'echarts/core';
import { onBeforeUnmount, ReactiveEffect, ref, useTemplateRef, watch } from 'vue';
import IconButton from '../components/IconButton.vue';
import { useWindowVisible } from '../composables/window-visible';
import { useNotices } from '../stores/notices';
import { cancelDraw, requestDraw } from './draw-queue';
import { useElementSize } from './element-size';
import { GESTURE_HELP, gestureOfKey, gestureOfWheel, zoomAtCentre, type Gesture } from './gestures';
import {
  CURSOR_HELP,
  indexAt,
  stopAfter,
  stopsOf,
  strideOfKey,
  tooltipFormatterOf,
  type Stop,
} from './key-cursor';
import { Layer } from './layer';
import { tooltipDefaultsOf, useChartLook, type ChartFrame, type ChartSize } from './look';
import { PNG_PIXEL_RATIO, savePng } from './save-png';
import { splitOption } from './split-option';

/** Fills the room that its parent gives it. The default slot lies under the drawing; `controls` at its top left. */
const props = defineProps<{
  /** Names the chart to screen readers, and heads and names its PNG. */
  label: string;
  /** Called again when anything reactive that it read has changed, but only while the chart shows. */
  option: (frame: ChartFrame) => EChartsCoreOption;
  /** Lines under the PNG's heading: the source, the span, the figures. */
  caption?: () => readonly string[];
  simulated?: boolean;
  /** Emits gestures. The parent owns the view, and moves it. */
  zoomable?: boolean;
  /** No axis takes its ends from the data, and no legend switches series. They are then drawn only when they change. */
  hasFixedScales?: boolean;
}>();
const emit = defineEmits<{
  /** A data item was clicked, or chosen with Enter. */
  pick: [item: { value: unknown }];
  gesture: [gesture: Gesture, frame: ChartFrame];
}>();

const surface = useTemplateRef<HTMLElement>('surface');
const backdrop = useTemplateRef<HTMLElement>('backdrop');
const size = useElementSize(surface);
const look = useChartLook();
const isVisible = useWindowVisible();
let front: Layer | null = null;
let back: Layer | null = null;
let pointerAt: { clientX: number; clientY: number } | null = null;
let drawnOption: EChartsCoreOption = {};
/** Where the keys have put the tooltip. */
let cursor: Stop | null = null;
const spokenText = ref('');

const frame = (): ChartFrame => ({ ...look.value, ...size.value });
const hasRoom = ({ widthPx, heightPx }: ChartSize): boolean => widthPx > 0 && heightPx > 0;

/** Stays the same function, so that a chart whose only news is in its tooltip is not drawn again. */
const tooltipText = (params: unknown): unknown => tooltipFormatterOf(drawnOption)?.(params);

function draw(): void {
  if (!isVisible.value || !hasRoom(size.value)) return;
  if (surface.value === null || backdrop.value === null) return;
  const now = frame();
  const option = props.option(now);
  const tooltip = {
    ...tooltipDefaultsOf(look.value),
    ...(option.tooltip ?? { show: false }),
    ...(tooltipFormatterOf(option) && { formatter: tooltipText }),
  };
  const whole = { ...option, tooltip };
  const parts = props.hasFixedScales ? splitOption(whole) : { front: whole, back: null };
  if (parts.back !== null) (back ??= new Layer(backdrop.value, now)).show(parts.back, now);
  if (front === null) {
    front = new Layer(surface.value, now);
    front.chart.on('click', ({ value }) => emit('pick', { value }));
  }
  front.show(parts.front, now);
  drawnOption = option;
  if (cursor !== null) {
    const stops = stopsOf(option);
    showCursor(stops[indexAt(stops, cursor.key)] ?? null);
  }
  if (pointerAt === null) return;
  // A new option removes the tooltip, which on live data would never stay long enough to be read.
  const hover = new MouseEvent('mousemove', { ...pointerAt, bubbles: true });
  surface.value.querySelector('canvas')?.dispatchEvent(hover);
  front.chart.getZr().flush();
}

function showCursor(stop: Stop | null): void {
  if (stop === null && cursor === null) return;
  cursor = stop;
  if (stop === null) {
    front?.chart.dispatchAction({ type: 'updateAxisPointer', currTrigger: 'leave' });
    front?.chart.dispatchAction({ type: 'hideTip' });
    return;
  }
  pointerAt = null;
  const { seriesIndex, dataIndex } = stop;
  front?.chart.dispatchAction({ type: 'showTip', seriesIndex, dataIndex });
}

const drawing = new ReactiveEffect(draw);
function drawIfChanged(): void {
  if (drawing.dirty) drawing.run();
  surface.value?.removeAttribute('aria-busy');
}
drawing.scheduler = () => {
  surface.value?.setAttribute('aria-busy', 'true');
  requestDraw(drawIfChanged);
};
drawing.run();

function dispose(): void {
  for (const layer of [front, back]) layer?.chart.dispose();
  front = back = null;
}

// A theme is given when a chart is made.
watch(look, dispose);
onBeforeUnmount(() => {
  cancelDraw(drawIfChanged);
  dispose();
});

function save(): void {
  drawIfChanged();
  if (front === null) return;
  const heading = {
    title: props.simulated ? `${props.label} (SIMULATED)` : props.label,
    caption: props.caption?.() ?? [],
  };
  const pictureOf = ({ chart }: Layer): HTMLCanvasElement =>
    chart.renderToCanvas({ pixelRatio: PNG_PIXEL_RATIO });
  const layers =
    back === null ? ([pictureOf(front)] as const) : ([pictureOf(back), pictureOf(front)] as const);
  void useNotices().attempt(savePng(layers, heading, look.value));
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
  if (gesture?.kind !== 'zoom' || cursor === null || front === null) return gesture;
  return { ...gesture, xPx: front.chart.convertToPixel({ xAxisIndex: 0 }, cursor.key) };
}

function onKeydown(event: KeyboardEvent): void {
  const stride = strideOfKey(event, props.zoomable);
  if (stride !== undefined) {
    event.preventDefault();
    // A drawing that still waits for its turn has other stops than the data that is read out.
    drawIfChanged();
    const stops = stopsOf(drawnOption);
    showCursor(stopAfter(stops, cursor?.key ?? null, stride(stops.length)) ?? null);
    spokenText.value = cursor?.text() ?? '';
  } else if (event.key === 'Escape') {
    showCursor(null);
  } else if (event.key === 'Enter' && cursor !== null) {
    emit('pick', cursor);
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

function onPointerMove({ clientX: x, clientY: y }: PointerEvent): void {
  cursor = null;
  pointerAt = { clientX: x, clientY: y };
  if (dragFrom === null || (x === dragFrom.x && y === dragFrom.y)) return;
  move({ kind: 'pan', rightPx: x - dragFrom.x, downPx: y - dragFrom.y });
  dragFrom = { x, y };
}
</script>

<template>
  <figure class="chart">
    <slot :frame="frame()" />
    <div ref="backdrop" class="backdrop" aria-hidden="true" />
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
      @pointerleave="pointerAt = null"
      @lostpointercapture="dragFrom = null"
    />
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
.backdrop,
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
