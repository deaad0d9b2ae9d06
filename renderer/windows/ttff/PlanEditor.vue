<script setup lang="ts">
import { CircleAlert, FolderOpen, LoaderCircle, Play, Save, Signal } from '@lucide/vue';
import { computed, onMounted, useTemplateRef } from 'vue';
import { counted } from '../../../shared/base/format';
import { formatTimeLeft } from '../../../shared/ttff/format';
import { needsSettling, plannedTrialCount, type Plan } from '../../../shared/ttff/plan';
import { PRESETS } from '../../../shared/ttff/presets';
import { useInstruments } from './instruments';
import { usePlan } from './plan-store';
import PlanBench from './PlanBench.vue';
import PlanField from './PlanField.vue';
import PlanReceivers from './PlanReceivers.vue';
import PlanRules from './PlanRules.vue';
import PlanStarts from './PlanStarts.vue';
import { useTtff } from './store';

const ttff = useTtff();
const editor = usePlan();
const instruments = useInstruments();
const form = useTemplateRef<HTMLFormElement>('form');

// The button that led here is gone, and the keyboard's place with it.
onMounted(() => {
  if (ttff.isPlanning) form.value?.focus();
});

const presetId = computed({
  get: () => editor.preset?.id ?? '',
  set(id) {
    const preset = PRESETS.find((one) => one.id === id);
    if (preset) editor.applyPreset(preset);
  },
});

/** From fixes that come at once to nothing but time-outs. */
function lengthOf(plan: Plan): string {
  const delayS = (plan.delayMinS + plan.delayMaxS) / 2;
  let [waitsS, timeoutsS] = [plan.averageReferenceS ?? 0, 0];
  for (const { start, trials, timeoutS } of plan.starts) {
    waitsS += trials * (delayS + (needsSettling(start) ? plan.settleS : 0));
    waitsS += trials * (start === 'power' ? plan.offS : start === 'reacquire' ? plan.blockS : 0);
    timeoutsS += trials * timeoutS;
  }
  return `about ${formatTimeLeft((waitsS + timeoutsS) * 1000)} if all time out`;
}

const outlook = computed(() => {
  if (editor.plan === null)
    return `Correct ${counted(editor.problems.size, 'marked field')} to start.`;
  if (instruments.testedKind !== null) return 'Wait for the test of the instrument to end.';
  if (editor.isStarting) return 'Checking the receiver and its settings before the first trial.';
  const { untilVerdict } = editor.plan;
  if (untilVerdict && editor.candidates.length < 2) return 'Connect two receivers to start.';
  if (!editor.hasReceivers)
    return `Choose ${untilVerdict ? 'two receivers' : 'a receiver'} to start.`;
  return `${untilVerdict ? 'Up to ' : ''}${counted(plannedTrialCount(editor.plan), 'trial')} on ${counted(editor.receiverIds.length, 'receiver')}; ${lengthOf(editor.plan)}.`;
});
</script>

<template>
  <form
    ref="form"
    class="window grow"
    aria-label="New campaign"
    tabindex="-1"
    novalidate
    @submit.prevent
  >
    <div class="toolbar">
      <h2 class="grow">New campaign</h2>
      <select v-model="presetId" aria-label="Preset">
        <option value="" disabled>Presets…</option>
        <option v-for="{ id, title } in PRESETS" :key="id" :value="id">{{ title }}</option>
      </select>
      <button type="button" class="quiet" @click="editor.load"><FolderOpen />Load plan…</button>
      <button type="button" class="quiet" :disabled="editor.plan === null" @click="editor.save">
        <Save />Save plan…
      </button>
      <button
        type="button"
        class="quiet"
        title="Sensitivity sweeps"
        @click="ttff.showsSweeps = true"
      >
        <Signal />Sensitivity
      </button>
    </div>
    <p v-if="editor.preset" class="banner info">{{ editor.preset.description }}</p>
    <div class="scroll">
      <div class="columns padded">
        <div class="column">
          <fieldset>
            <legend class="section-title">Receivers</legend>
            <PlanReceivers />
          </fieldset>
          <fieldset>
            <legend class="section-title">Starts and pass limits</legend>
            <PlanStarts />
          </fieldset>
          <fieldset>
            <legend class="section-title">Power and signal</legend>
            <PlanBench />
          </fieldset>
          <fieldset>
            <legend class="section-title">Labels and notes</legend>
            <div class="labels">
              <PlanField
                v-model="editor.draft.name"
                path="name"
                label="Name"
                placeholder="optional"
              />
              <PlanField
                v-model="editor.draft.firmware"
                path="firmware"
                label="Firmware"
                placeholder="read from the receiver"
              />
              <label
                class="field"
                title="CGEE, EASY or AssistNow Autonomous. Where the receiver has no command for it, as SiRF over NMEA, it is only recorded."
              >
                <span>Orbit prediction (CGEE)</span>
                <select v-model="editor.draft.cgee">
                  <option :value="null">Do not change</option>
                  <option value="on">On</option>
                  <option value="off">Off</option>
                </select>
              </label>
            </div>
            <label class="field">
              <span>Notes</span>
              <textarea
                v-model="editor.draft.notes"
                rows="2"
                maxlength="100000"
                placeholder="Antenna, site, signal level"
              />
            </label>
          </fieldset>
        </div>
        <div class="column"><PlanRules /></div>
      </div>
    </div>
    <p v-if="editor.failure !== null" class="banner error" role="alert">
      <CircleAlert />{{ editor.failure }}
    </p>
    <footer class="row wrap">
      <button
        type="button"
        class="primary"
        :disabled="
          editor.plan === null ||
          !editor.hasReceivers ||
          editor.isStarting ||
          instruments.testedKind !== null
        "
        @click="editor.start"
      >
        <template v-if="editor.isStarting"><LoaderCircle class="spin" />Starting…</template>
        <template v-else><Play />Start campaign</template>
      </button>
      <button v-if="ttff.campaignId !== null" type="button" @click="ttff.isPlanning = false">
        Back to results
      </button>
      <span class="grow" :class="editor.plan === null ? 'text-error' : 'muted'" role="status">{{
        outlook
      }}</span>
    </footer>
  </form>
</template>

<style scoped>
form {
  outline: none;
}
h2 {
  padding-left: 0.25rem;
  white-space: nowrap;
  min-width: max-content;
}
select[aria-label='Preset'] {
  flex: 1 1 7rem;
  width: 0;
  max-width: 18rem;
}
.columns {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 42rem), 1fr));
  gap: 1.1rem 2.5rem;
  max-width: 110rem;
}
.column {
  display: flex;
  flex-direction: column;
  gap: 1.1rem;
}
.column :deep(fieldset) {
  display: flex;
  flex-direction: column;
  gap: 0.45rem;
}
.column :deep(legend) {
  margin-bottom: 0.4rem;
}
.column :deep(.form-grid) {
  grid-template-columns: repeat(auto-fill, minmax(9.5rem, 1fr));
}
.labels {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr));
  gap: 0.75rem;
}
footer {
  flex: none;
  padding: 0.5rem 0.75rem;
  border-top: 1px solid var(--border);
  background: var(--surface-2);
}
footer > span {
  flex-basis: 16rem;
}
</style>
