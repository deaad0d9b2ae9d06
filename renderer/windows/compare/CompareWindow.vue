<script setup lang="ts">
import { ArrowLeftRight, GitCompareArrows } from '@lucide/vue';
import { computed, ref } from 'vue';
import { utcAt } from '../../../shared/gnss/receiver-clock';
import { counted } from '../../../shared/base/format';
import { formatUtc } from '../../../shared/gnss/time';
import { api } from '../../api';
import EmptyState from '../../components/EmptyState.vue';
import IconButton from '../../components/IconButton.vue';
import PaneSet from '../../components/PaneSet.vue';
import SimulatedBadge from '../../components/SimulatedBadge.vue';
import { steady } from '../../composables/steady';
import { useTopicState } from '../../composables/topic';
import { chooseFileToSave } from '../../files';
import { useNotices } from '../../stores/notices';
import { runAction } from '../../workspace/actions';
import DifferencePane from './DifferencePane.vue';
import FiguresPane from './FiguresPane.vue';
import { useRecentComparison } from './recent';
import { provideResult } from './result';
import SideChoice from './SideChoice.vue';
import { useSides } from './sides';
import SignalsPane from './SignalsPane.vue';
import TracksPane from './TracksPane.vue';

const PANES = [
  { id: 'figures', label: 'Figures', component: FiguresPane },
  { id: 'signals', label: 'C/N0', component: SignalsPane },
  { id: 'difference', label: 'Difference', component: DifferencePane },
  { id: 'tracks', label: 'Tracks', component: TracksPane },
];
const SPANS_MS = {
  'Last 10 s': 10_000,
  'Last minute': 60_000,
  Recent: Infinity,
  'Whole session': null,
};

const { all, inputKey, referenceKey, input, reference } = useSides();
const spanName = ref<keyof typeof SPANS_MS>('Recent');
const from = ref('');
const to = ref('');

const areLive = computed(() =>
  [input.value, reference.value].every((side) => side !== null && side.liveId !== null),
);
const spanMs = computed(() => (areLive.value ? SPANS_MS[spanName.value] : null));
const sessions = steady(() => {
  const [inputId, referenceId] = [
    input.value?.sessionId ?? null,
    reference.value?.sessionId ?? null,
  ];
  return inputId === null || referenceId === null
    ? null
    : { inputId, referenceId, from: from.value.trim(), to: to.value.trim() };
});

const recent = useRecentComparison(
  computed(() =>
    input.value && reference.value && spanMs.value !== null
      ? { input: input.value, reference: reference.value, spanMs: spanMs.value }
      : null,
  ),
);
const whole = useTopicState('compare/sessions', () =>
  spanMs.value === null ? sessions.value : null,
);
const view = computed(() => recent.value ?? whole.state.value);
const result = computed(() => view.value?.accuracy ?? null);
provideResult(result);

const problem = computed(() =>
  spanMs.value === null && sessions.value === null
    ? 'A receiver that is not being recorded has only its recent epochs.'
    : (whole.error.value ?? view.value?.problem ?? null),
);

function swap(): void {
  [inputKey.value, referenceKey.value] = [referenceKey.value, inputKey.value];
}

/** Of the time that is shown. */
async function saveReport(): Promise<void> {
  const [pair, span] = [sessions.value, result.value?.input.span];
  if (pair === null || !span) return;
  const utcOf = (atMs: number): string => formatUtc(utcAt(atMs, span.isDated)) ?? '';
  const range = spanMs.value === null ? {} : { from: utcOf(span.fromMs), to: utcOf(span.toMs) };
  const path = await chooseFileToSave(`compare-${pair.inputId}-${pair.referenceId}.html`);
  if (path !== null) await api.call('compare/report', { pair: { ...pair, ...range }, path });
}
</script>

<template>
  <EmptyState
    v-if="all.length < 2"
    :icon="GitCompareArrows"
    title="Comparing takes two receivers or sessions"
    hint="Connect both receivers, or open two logs of the same time."
  >
    <button @click="runAction('connect')">Connect…</button>
    <button @click="runAction('openLog')">Open a log…</button>
  </EmptyState>
  <div v-else class="window">
    <div class="toolbar">
      <SideChoice v-model="inputKey" label="Input" :sides="all" colour="var(--series-1)" />
      <IconButton :icon="ArrowLeftRight" label="Swap input and reference" @click="swap" />
      <SideChoice v-model="referenceKey" label="Reference" :sides="all" colour="var(--series-2)" />
      <SimulatedBadge v-if="input?.simulated || reference?.simulated" />
    </div>
    <div class="toolbar">
      <select v-if="areLive" v-model="spanName" aria-label="Time compared">
        <option v-for="(_, name) in SPANS_MS" :key="name">{{ name }}</option>
      </select>
      <template v-if="spanMs === null">
        <label class="row">From <input v-model.lazy="from" placeholder="start (UTC)" /></label>
        <label class="row">To <input v-model.lazy="to" placeholder="end (UTC)" /></label>
      </template>
      <span class="grow" />
      <button
        :disabled="result === null || sessions === null"
        title="HTML, or each fix’s error in a .csv file"
        @click="useNotices().attempt(saveReport())"
      >
        Save report…
      </button>
    </div>
    <EmptyState
      v-if="input === null || reference === null"
      :icon="GitCompareArrows"
      title="Choose an input and a reference"
    />
    <EmptyState
      v-else-if="problem !== null"
      kind="error"
      title="These cannot be compared"
      :hint="problem"
    />
    <EmptyState
      v-else-if="result === null"
      kind="loading"
      :title="`Comparing, ${Math.floor((view?.fractionRead ?? 0) * 100)}%`"
    />
    <PaneSet v-else class="grow" name="compare" :panes="PANES">
      <template #status>
        <span
          v-if="result.warnings.length > 0"
          class="badge warning"
          :title="result.warnings.join('\n')"
        >
          {{ counted(result.warnings.length, 'warning') }}
        </span>
      </template>
    </PaneSet>
  </div>
</template>

<style scoped>
input {
  width: 11rem;
}
</style>
