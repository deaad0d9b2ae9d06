<script setup lang="ts">
import { computed } from 'vue';
import InstrumentField from './InstrumentField.vue';
import { usePlan } from './plan-store';
import PlanField from './PlanField.vue';

const editor = usePlan();
const has = (kind: string): boolean =>
  editor.draft.starts.some(({ start, isOn }) => isOn && start === kind);
const isShown = (path: string, kind: string): boolean => has(kind) || editor.problems.has(path);
const receiverId = computed(() => editor.receiverIds[0]);
</script>

<template>
  <div class="form-grid">
    <PlanField
      v-model="editor.draft.attenuationDb"
      path="attenuationDb"
      label="Attenuation (dB)"
      placeholder="not changed"
    />
    <PlanField
      v-if="isShown('offS', 'power')"
      v-model="editor.draft.offS"
      path="offS"
      label="Power off for (s)"
    />
    <PlanField
      v-if="isShown('blockS', 'reacquire')"
      v-model="editor.draft.blockS"
      path="blockS"
      label="Signal blocked for (s)"
    />
    <PlanField
      v-if="isShown('blockAttenuationDb', 'reacquire')"
      v-model="editor.draft.blockAttenuationDb"
      path="blockAttenuationDb"
      label="Blocked with (dB)"
      placeholder="the maximum"
    />
  </div>
  <InstrumentField
    v-for="kind in editor.instrumentKinds"
    :key="kind"
    :kind="kind"
    :receiver-id="receiverId"
    :is-built-in="editor.hasBuiltInInstruments"
  />
</template>
