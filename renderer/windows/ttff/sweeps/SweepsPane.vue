<script setup lang="ts">
import { Download, Plus, Square, Timer, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { formatLocalTime } from '../../../../shared/base/format';
import { formatTimeLeft } from '../../../../shared/ttff/format';
import { SWEEP_PHASE_NAMES } from '../../../../shared/ttff/sweep/sweep';
import { api } from '../../../api';
import EmptyState from '../../../components/EmptyState.vue';
import IconButton from '../../../components/IconButton.vue';
import SimulatedBadge from '../../../components/SimulatedBadge.vue';
import { saveAs } from '../../../files';
import { useDialogs } from '../../../stores/dialogs';
import { useNotices } from '../../../stores/notices';
import { useTtff } from '../store';
import { useSweeps } from './store';
import SweepEditor from './SweepEditor.vue';
import SweepResults from './SweepResults.vue';

const ttff = useTtff();
const sweeps = useSweeps();
const notices = useNotices();
const shownId = computed({ get: () => sweeps.sweepId ?? 0, set: (id) => sweeps.show(id) });
const isPlanning = computed(() => sweeps.isPlanning || sweeps.sweepId === null);

async function save(): Promise<void> {
  const sweepId = shownId.value;
  await saveAs(`sensitivity-${sweepId}.html`, (path) => {
    const format = /\.json$/i.test(path) ? 'json' : 'html';
    return api.call('sweep/writeReport', { sweepId, format, path });
  });
}

async function remove(): Promise<void> {
  const sweepId = shownId.value;
  const isConfirmed = await useDialogs().confirm({
    title: `Delete sweep #${sweepId}?`,
    message: 'Its levels and result are deleted for good. Its raw log stays in Sessions.',
    confirmLabel: 'Delete',
    danger: true,
  });
  if (isConfirmed) await notices.attempt(api.call('sweep/delete', { sweepId }));
}
</script>

<template>
  <section
    v-for="run in sweeps.live"
    :key="run.sweepId"
    class="run row wrap"
    aria-label="Running sweep"
  >
    <button class="link" @click="sweeps.show(run.sweepId)">#{{ run.sweepId }}</button>
    <strong>Level {{ run.level }} of {{ run.levelCount }}, {{ run.attenuationDb }} dB</strong>
    <span>{{ SWEEP_PHASE_NAMES[run.phase] }}</span>
    <progress class="grow" :value="run.level - 1" :max="run.levelCount" aria-label="Levels done" />
    <span class="muted">Up to about {{ formatTimeLeft(run.remainingMs) }} left</span>
    <button @click="notices.attempt(api.call('sweep/stop', { sweepId: run.sweepId }))">
      <Square />Stop
    </button>
  </section>
  <div class="toolbar">
    <h2 v-if="isPlanning" class="grow">New sensitivity sweep</h2>
    <template v-else>
      <button class="primary" @click="sweeps.isPlanning = true"><Plus />New sweep</button>
      <select v-model="shownId" aria-label="Sweep">
        <option v-for="{ id, title, startedAt, state } in sweeps.list" :key="id" :value="id">
          #{{ id }} {{ title }} · {{ formatLocalTime(startedAt)
          }}{{ state === 'complete' ? '' : ` · ${state}` }}
        </option>
      </select>
      <SimulatedBadge v-if="sweeps.sweep?.simulated" />
      <span class="grow" />
      <button class="quiet" title="An HTML report, or JSON if the name ends in .json" @click="save">
        <Download />Export…
      </button>
      <IconButton
        :icon="Trash2"
        label="Delete this sweep"
        :disabled="sweeps.sweep?.state === 'running'"
        @click="remove"
      />
    </template>
    <button class="quiet" @click="ttff.showsSweeps = false"><Timer />Campaigns</button>
  </div>
  <EmptyState
    v-if="sweeps.error !== null"
    kind="error"
    title="Sweeps cannot be read"
    :hint="sweeps.error"
  />
  <SweepEditor v-else-if="isPlanning && sweeps.list !== null" />
  <EmptyState v-else-if="sweeps.sweep === null" kind="loading" title="Reading the sweeps" />
  <SweepResults v-else :sweep="sweeps.sweep" />
</template>

<style scoped>
.run {
  flex: none;
  padding: 0.4rem 0.5rem 0.4rem 0.75rem;
  border-bottom: 1px solid var(--border);
  background: var(--surface-2);
}
progress {
  width: 3rem;
}
h2 {
  padding-left: 0.25rem;
}
select {
  flex: 100 1 10rem;
  width: 0;
  max-width: 36rem;
  font-weight: 500;
}
</style>
