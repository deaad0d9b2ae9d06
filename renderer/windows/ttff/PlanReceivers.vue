<script setup lang="ts">
import { computed } from 'vue';
import { PROTOCOL_NAMES } from '../../../shared/protocol/port';
import SimulatedBadge from '../../components/SimulatedBadge.vue';
import { useNotices } from '../../stores/notices';
import { SIMULATOR_SOURCE, useSources } from '../../stores/sources';
import { runAction } from '../../workspace/actions';
import { usePlan } from './plan-store';

const editor = usePlan();
const sources = useSources();
const notices = useNotices();
const untilVerdict = computed({
  get: () => editor.draft.untilVerdict,
  set: editor.setUntilVerdict,
});
const chosen = computed(() =>
  editor.candidates.filter(({ id }) => editor.receiverIds.includes(id)),
);
</script>

<template>
  <div v-if="editor.candidates.length === 0" class="row wrap">
    <span>No receiver is connected.</span>
    <button type="button" @click="runAction('connect')">Connect…</button>
    <button type="button" @click="notices.attempt(sources.open(SIMULATOR_SOURCE))">
      Use the simulator
    </button>
  </div>
  <label v-for="{ id, name, simulated, link, isBusy } in editor.candidates" :key="id" class="check">
    <input v-model="editor.receiverIds" type="checkbox" :value="id" :disabled="isBusy" />
    <span class="truncate">{{ name }}</span>
    <SimulatedBadge v-if="simulated" />
    <span class="muted small truncate grow">
      {{
        isBusy
          ? 'in a campaign'
          : [link.protocol && PROTOCOL_NAMES[link.protocol], link.firmware]
              .filter(Boolean)
              .join(' · ')
      }}
    </span>
  </label>
  <p v-if="editor.candidates.length > 1" class="field-hint">
    Several receivers run in step, so that they see the same sky. Each gets its own campaign.
  </p>
  <label class="check">
    <input v-model="untilVerdict" type="checkbox" />Compare two receivers, and run until the verdict
  </label>
  <label v-if="untilVerdict && editor.hasReceivers" class="row">
    <span>Baseline</span>
    <select v-model="editor.baselineId" aria-label="Baseline receiver">
      <option v-for="{ id, name } in chosen" :key="id" :value="id">{{ name }}</option>
    </select>
    <span class="muted small">The other is the candidate.</span>
  </label>
</template>
