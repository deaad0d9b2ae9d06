<script setup lang="ts">
import { CircleAlert, LoaderCircle, Play } from '@lucide/vue';
import { computed, ref } from 'vue';
import { messageOf } from '../../../../shared/base/errors';
import { counted } from '../../../../shared/base/format';
import { formatTimeLeft } from '../../../../shared/ttff/format';
import { levelsDbOf } from '../../../../shared/ttff/sweep/plan';
import { ruleText, TEST_NAMES } from '../../../../shared/ttff/sweep/text';
import { api } from '../../../api';
import { useReceivers } from '../../../stores/receivers';
import InstrumentField from '../InstrumentField.vue';
import { useInstruments } from '../instruments';
import NoReceiver from '../NoReceiver.vue';
import { usePlan } from '../plan-store';
import { faultyKeysOf, fieldsOf, longestMsOf, sweepPlanOf, withTest } from './draft';
import { useSweeps } from './store';

const sweeps = useSweeps();
const editor = usePlan();
const receivers = useReceivers();
const instruments = useInstruments();
const wantedId = ref(receivers.selected?.id);
const free = computed(() => editor.candidates.filter(({ isBusy }) => !isBusy));
const receiverId = computed({
  get: () => (editor.candidates.find(({ id }) => id === wantedId.value) ?? free.value[0])?.id,
  set: (id) => (wantedId.value = id),
});
const isBuiltIn = computed(() => instruments.areBuiltIn([receiverId.value ?? []].flat()));
const chosenTest = computed({
  get: () => sweeps.draft.test,
  set: (test) => (sweeps.draft = withTest(sweeps.draft, test)),
});
const faultyKeys = computed(() => faultyKeysOf(sweeps.draft));
const checked = computed(() => {
  try {
    const plan = sweepPlanOf(sweeps.draft);
    const levels = counted(levelsDbOf(plan).length, 'level');
    return { plan, outlook: `${levels}; up to about ${formatTimeLeft(longestMsOf(plan))}.` };
  } catch (error) {
    return { plan: null, outlook: messageOf(error) };
  }
});
const isStarting = ref(false);
const failure = ref<string | null>(null);

async function start(): Promise<void> {
  const [{ plan }, id] = [checked.value, receiverId.value];
  if (plan === null || id === undefined) return;
  isStarting.value = true;
  failure.value = null;
  try {
    const wiring = instruments.take(['attenuator'], isBuiltIn.value);
    const { sweepId } = await api.call('sweep/start', { receiverId: id, plan, wiring });
    sweeps.lastPlan = plan;
    sweeps.draft.name = '';
    receivers.selectedId = id;
    sweeps.show(sweepId);
  } catch (error) {
    failure.value = messageOf(error);
  } finally {
    isStarting.value = false;
  }
}
</script>

<template>
  <form class="window grow" aria-label="New sweep" novalidate @submit.prevent>
    <div class="scroll">
      <div class="padded stack fields">
        <NoReceiver v-if="editor.candidates.length === 0" />
        <div class="form-grid">
          <label v-if="editor.candidates.length > 0" class="field">
            <span>Receiver</span>
            <select v-model="receiverId">
              <option v-for="{ id, name } in editor.candidates" :key="id" :value="id">
                {{ name }}
              </option>
            </select>
          </label>
          <label class="field">
            <span>Kind of sweep</span>
            <select v-model="chosenTest">
              <option v-for="(name, test) in TEST_NAMES" :key="test" :value="test">
                {{ name }}
              </option>
            </select>
          </label>
          <label class="field">
            <span>Name</span>
            <input v-model="sweeps.draft.name" type="text" placeholder="optional" />
          </label>
        </div>
        <InstrumentField kind="attenuator" :receiver-id="receiverId" :is-built-in="isBuiltIn" />
        <div class="form-grid">
          <label
            v-for="{ key, label, placeholder } in fieldsOf(sweeps.draft)"
            :key="key"
            class="field"
          >
            <span>{{ label }}</span>
            <input
              v-model="sweeps.draft.numbers[key]"
              type="text"
              :placeholder="placeholder"
              :aria-invalid="faultyKeys.includes(key)"
            />
          </label>
        </div>
        <p v-if="checked.plan" class="field-hint">
          The sweep raises the attenuation until a level fails. {{ ruleText(checked.plan) }}
        </p>
      </div>
    </div>
    <p v-if="failure !== null" class="banner error" role="alert"><CircleAlert />{{ failure }}</p>
    <footer class="row wrap">
      <button
        type="button"
        class="primary"
        :disabled="
          checked.plan === null ||
          receiverId === undefined ||
          isStarting ||
          instruments.testedKind !== null
        "
        @click="start"
      >
        <template v-if="isStarting"><LoaderCircle class="spin" />Starting…</template>
        <template v-else><Play />Start sweep</template>
      </button>
      <button v-if="sweeps.sweepId !== null" type="button" @click="sweeps.isPlanning = false">
        Back to results
      </button>
      <span class="grow" :class="checked.plan ? 'muted' : 'text-error'" role="status">
        {{ checked.outlook }}
      </span>
    </footer>
  </form>
</template>

<style scoped>
.fields {
  max-width: 60rem;
}
.form-grid {
  grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr));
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
