<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import { tooFewTrialsIn } from '../../../shared/ttff/limits';
import { isReset, START_NAMES } from '../../../shared/ttff/plan';
import { usePlan } from './plan-store';
import PlanField from './PlanField.vue';

const editor = usePlan();
const fields = computed(
  () =>
    [
      {
        key: 'trials',
        title: editor.draft.untilVerdict ? 'Max. trials' : 'Trials',
        placeholder: '',
      },
      { key: 'timeoutS', title: 'Time-out (s)', placeholder: '' },
      { key: 'maxP95S', title: 'p95 limit (s)', placeholder: 'none' },
      { key: 'maxMeanS', title: 'Mean limit (s)', placeholder: 'none' },
      { key: 'minSuccess', title: 'Min. success (%)', placeholder: 'none' },
    ] as const,
);

const MEANINGS = {
  hot: 'Keeps time, position, almanac and ephemeris',
  warm: 'Clears the ephemeris',
  cold: 'Clears time, position and ephemeris',
  factory: 'Also erases stored settings and the clock calibration',
  power: 'Timed from power-on. Needs a power switch',
  reacquire: 'Timed from the return of a blocked signal. Needs an attenuator',
};
/** It opens for a plan that has a command, and stays open while that is edited away. */
const showsRestarts = ref(false);
watchEffect(() => {
  if (editor.draft.starts.some(({ restart }) => restart !== '')) showsRestarts.value = true;
});
const tooFew = computed(() => (editor.plan === null ? [] : tooFewTrialsIn(editor.plan)));
</script>

<template>
  <div class="starts">
    <span />
    <span v-for="{ key, title } in fields" :key="key" class="field-hint head" aria-hidden="true">{{
      title
    }}</span>
    <template v-for="own in editor.draft.starts" :key="own.start">
      <label class="check" :title="MEANINGS[own.start]">
        <input v-model="own.isOn" type="checkbox" :aria-description="MEANINGS[own.start]" />{{
          START_NAMES[own.start]
        }}
      </label>
      <PlanField
        v-for="{ key, title, placeholder } in fields"
        :key="key"
        v-model="own[key]"
        :label="`${START_NAMES[own.start]}: ${title}`"
        :path="`${own.start}.${key}`"
        :placeholder="placeholder"
        :disabled="!own.isOn"
        is-label-hidden
      />
    </template>
  </div>
  <details :open="showsRestarts">
    <summary>Restart commands for another receiver</summary>
    <div class="stack">
      <PlanField
        v-for="own in editor.draft.starts.filter(({ isOn, start }) => isOn && isReset(start))"
        :key="own.start"
        v-model="own.restart"
        :label="`${START_NAMES[own.start]}: restart command`"
        :path="`${own.start}.restart`"
        placeholder="$PSTMCOLD, or hex; empty uses the family’s"
      />
    </div>
  </details>
  <p v-if="editor.problems.has('starts')" class="field-error">
    {{ editor.problems.get('starts') }}
  </p>
  <p v-for="text in tooFew" :key="text" class="small text-warning">{{ text }}</p>
  <p
    v-if="editor.draft.starts.some(({ start, isOn }) => isOn && start === 'factory')"
    class="small text-warning"
  >
    A factory start erases the receiver's stored settings and clock calibration.
  </p>
</template>

<style scoped>
.starts {
  display: grid;
  grid-template-columns: max-content repeat(5, minmax(0, 1fr));
  gap: 0.25rem min(0.75rem, 1.3cqw);
  align-items: start;
}
.head {
  align-self: end;
}
.check {
  height: var(--control-height);
}
</style>
