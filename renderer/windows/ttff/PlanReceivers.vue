<script setup lang="ts">
import { computed } from 'vue';
import { PROTOCOL_NAMES } from '../../../shared/protocol/port';
import SimulatedBadge from '../../components/SimulatedBadge.vue';
import NoReceiver from './NoReceiver.vue';
import { usePlan } from './plan-store';

const editor = usePlan();
const untilVerdict = computed({
  get: () => editor.draft.untilVerdict,
  set: editor.setUntilVerdict,
});
const chosen = computed(() =>
  editor.candidates.filter(({ id }) => editor.receiverIds.includes(id)),
);
</script>

<template>
  <NoReceiver v-if="editor.candidates.length === 0" />
  <label v-for="{ id, name, simulated, link, isBusy } in editor.candidates" :key="id" class="check">
    <input v-model="editor.receiverIds" type="checkbox" :value="id" :disabled="isBusy" />
    <span class="truncate">{{ name }}</span>
    <SimulatedBadge v-if="simulated" />
    <span class="muted small truncate grow">
      {{
        isBusy
          ? 'in use'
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
