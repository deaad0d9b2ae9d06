<script setup lang="ts">
import { Info, LoaderCircle, Play, TriangleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import { completesStep, isResumable, type Campaign } from '../../../shared/ttff/campaign';
import { plannedTrialCount } from '../../../shared/ttff/plan';
import { STATE_NAMES } from '../../../shared/ttff/tables/facts';
import { SIMULATOR_SOURCE } from '../../stores/sources';
import { resume } from './actions';
import InstrumentField from './InstrumentField.vue';
import { instrumentsFor, useInstruments } from './instruments';
import { usePlan } from './plan-store';
import { useTtff } from './store';

const props = defineProps<{ campaign: Campaign }>();
const ttff = useTtff();
const editor = usePlan();
const instruments = useInstruments();
/** A receiver that was unplugged may be back on another port. */
const receiverId = ref<number>();
const isResuming = ref(false);
const free = computed(() =>
  editor.candidates.filter(
    ({ isBusy, simulated }) => !isBusy && simulated === props.campaign.simulated,
  ),
);
/** A campaign holds only its instruments' names, so the user says again how to reach them. */
const instrumentKinds = computed(() => {
  const { plan, source } = props.campaign;
  const isBuiltIn =
    receiverId.value === undefined
      ? source.startsWith(SIMULATOR_SOURCE)
      : instruments.areBuiltIn([receiverId.value]);
  return isBuiltIn ? [] : instrumentsFor(plan);
});
const done = computed(
  () =>
    `${props.campaign.trials.filter(completesStep).length} of ${plannedTrialCount(props.campaign.plan)} trials`,
);
const isElsewhere = computed(
  () =>
    props.campaign.state !== 'complete' &&
    !ttff.live.some(({ campaignId }) => campaignId === props.campaign.id),
);

async function goOn(): Promise<void> {
  isResuming.value = true;
  await resume(props.campaign.id, receiverId.value, instruments.take(instrumentKinds.value, false));
  isResuming.value = false;
}
</script>

<template>
  <div v-if="isResumable(campaign)" class="banner warning wrap">
    <TriangleAlert />
    <p class="grow">{{ STATE_NAMES[campaign.state] }} after {{ done }}. {{ campaign.problem }}</p>
    <select v-if="free.length > 0" v-model="receiverId" aria-label="Receiver to resume on">
      <option :value="undefined">Its own receiver</option>
      <option v-for="{ id, name } in free" :key="id" :value="id">{{ name }}</option>
    </select>
    <button :disabled="isResuming || instruments.testedKind !== null" @click="goOn">
      <LoaderCircle v-if="isResuming" class="spin" /><Play v-else />Resume
    </button>
    <InstrumentField
      v-for="kind in instrumentKinds"
      :key="kind"
      class="instrument"
      :kind="kind"
      :receiver-id="receiverId"
      :is-built-in="false"
    />
  </div>
  <p v-else-if="isElsewhere" class="banner info">
    <Info />Another FirstFix program is running this campaign: {{ done }} so far.
  </p>
</template>

<style scoped>
p.grow {
  flex-basis: 14rem;
}
.instrument {
  flex-basis: 100%;
}
select {
  max-width: 14rem;
}
</style>
