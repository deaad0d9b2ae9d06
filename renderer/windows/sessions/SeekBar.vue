<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatDuration } from '../../../shared/base/format';
import type { SeekMark } from './marks';

/** A campaign leaves thousands of marks; more than one of a kind in each slot cannot be seen. */
const SLOT_COUNT = 200;
const KEY_STEPS_MS: Readonly<Record<string, number>> = { ArrowLeft: -5000, ArrowRight: 5000 };

const props = defineProps<{
  nowMs: number;
  durationMs: number;
  marks: readonly SeekMark[];
  seek: (atMs: number) => Promise<void>;
}>();

/** While the knob is held, playing must not pull it away. */
const heldMs = ref<number | null>(null);
let wantedMs: number | null = null;
let isSeeking = false;

const drawnMarks = computed(() => {
  const bySlot = new Map<string, SeekMark & { left: string }>();
  for (const mark of props.marks) {
    const fraction = Math.min(mark.atMs / Math.max(props.durationMs, 1), 1);
    const slot = `${mark.kind} ${Math.round(fraction * SLOT_COUNT)}`;
    if (!bySlot.has(slot)) bySlot.set(slot, { ...mark, left: `${fraction * 100}%` });
  }
  return bySlot;
});

/** One seek at a time, and only to the newest place: a drag asks for hundreds. */
async function seekTo(atMs: number): Promise<void> {
  wantedMs = Math.max(0, Math.min(atMs, props.durationMs));
  if (isSeeking) return;
  isSeeking = true;
  for (let doneMs = NaN; doneMs !== wantedMs;) await props.seek((doneMs = wantedMs));
  isSeeking = false;
}

function onInput({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  heldMs.value = target.valueAsNumber;
  void seekTo(heldMs.value);
}

function onKeydown(event: KeyboardEvent): void {
  const stepMs = KEY_STEPS_MS[event.key];
  if (stepMs === undefined) return;
  event.preventDefault();
  void seekTo(props.nowMs + stepMs);
}
</script>

<template>
  <div class="seek-bar">
    <div class="marks">
      <button
        v-for="[slot, { kind, look, text, atMs, left }] in drawnMarks"
        :key="slot"
        tabindex="-1"
        :class="[look.tone, { below: kind === 'fixLost' }]"
        :style="{ left }"
        :aria-label="`Go to the ${look.name} at ${formatDuration(atMs)}`"
        :title="`${formatDuration(atMs)} ${text}`"
        @click="seekTo(atMs)"
      >
        {{ look.symbol }}
      </button>
    </div>
    <input
      type="range"
      aria-label="Replay position"
      min="0"
      :max="Math.ceil(durationMs)"
      :value="heldMs ?? nowMs"
      :aria-valuetext="formatDuration(heldMs ?? nowMs)"
      @input="onInput"
      @change="heldMs = null"
      @pointerup="heldMs = null"
      @keydown="onKeydown"
    />
  </div>
</template>

<style scoped>
.seek-bar {
  position: relative;
  padding-block: 0.75rem;
}
.marks {
  position: absolute;
  /* Half the knob, whose centre stops that short of each end. */
  inset: 0 8px;
  pointer-events: none;
}
.marks > button {
  position: absolute;
  width: 1rem;
  height: 0.9rem;
  padding: 0;
  border: 0;
  background: none;
  font-size: 0.8rem;
  line-height: 1;
  translate: -50%;
  pointer-events: auto;
}
/* A fix is lost with every restart, and would hide its mark. */
.marks > .below {
  bottom: 0;
}
input {
  display: block;
  width: 100%;
  margin: 0;
}
</style>
