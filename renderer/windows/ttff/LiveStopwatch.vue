<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { LiveCampaign } from '../../../shared/ipc/ttff-contract';
import { standingsIn } from '../../../shared/ttff/failures';
import { formatSeconds } from '../../../shared/ttff/format';
import { NO_VALUE, ttffCell } from '../../../shared/ttff/tables/cells';
import { useWindowVisible } from '../../composables/window-visible';
import { onsetOf } from './onset';
import { useTtff } from './store';

const TICK_MS = 100;
/** Main reports several times a second. Without word from it, the watch must not run on. */
const MAX_RUN_ON_MS = 2000;

const props = defineProps<{ progress: LiveCampaign }>();
const ttff = useTtff();
const isVisible = useWindowVisible();
const sinceReportMs = ref(0);
const isRunning = computed(
  () => props.progress.phase === 'measuring' && props.progress.ttffMs === null,
);

watch(
  [() => props.progress, isVisible],
  (_now, _before, onCleanup) => {
    sinceReportMs.value = 0;
    if (!isRunning.value || !isVisible.value) return;
    const reportedAtMs = performance.now();
    const timer = setInterval(
      () => (sinceReportMs.value = Math.min(performance.now() - reportedAtMs, MAX_RUN_ON_MS)),
      TICK_MS,
    );
    onCleanup(() => clearInterval(timer));
  },
  { immediate: true },
);

const reading = computed(() => {
  const { phase, phaseElapsedMs, phaseLengthMs, ttffMs, campaignId } = props.progress;
  if (isRunning.value) {
    const elapsedMs = Math.min(phaseElapsedMs + sinceReportMs.value, phaseLengthMs ?? Infinity);
    return `${(elapsedMs / 1000).toFixed(1)} s`;
  }
  // Only the stored trial knows of a time-out or an upper bound.
  const shown = ttff.campaign?.id === campaignId && phase !== 'measuring' ? ttff.campaign : null;
  const last = shown?.trials.at(-1);
  // While the power is off or the signal is blocked, the next trial has begun without a time.
  if (shown && last && (ttffMs === null || last.ttffMs === ttffMs))
    return ttffCell(last, standingsIn(shown)(last), shown);
  return ttffMs === null ? NO_VALUE : formatSeconds(ttffMs);
});
</script>

<template>
  <div class="stopwatch" role="timer" aria-label="Stopwatch">
    <span class="muted small">{{
      isRunning ? `Since ${onsetOf(progress.start)}` : 'Last TTFF'
    }}</span>
    <strong :class="{ 'text-accent': isRunning }">{{ reading }}</strong>
  </div>
</template>

<style scoped>
.stopwatch {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 8.2rem;
}
strong {
  font-size: 2rem;
  line-height: 1.05;
  white-space: nowrap;
}
</style>
