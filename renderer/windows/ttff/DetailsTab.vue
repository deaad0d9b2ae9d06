<script setup lang="ts">
import { Repeat, Trash2 } from '@lucide/vue';
import { ref, watch } from 'vue';
import type { Campaign } from '../../../shared/ttff/campaign';
import { benchFacts, planFacts } from '../../../shared/ttff/tables/facts';
import { api } from '../../api';
import { formatLocalTime } from '../../../shared/base/format';
import { useNotices } from '../../stores/notices';
import { deleteCampaign } from './actions';
import FactList from './FactList.vue';
import { usePlan } from './plan-store';

const props = defineProps<{ campaign: Campaign }>();
const editor = usePlan();
const notices = useNotices();
// Copies, so that a trial that ends does not wipe what is being typed.
const name = ref(props.campaign.name);
const notes = ref(props.campaign.notes);
watch(
  () => props.campaign.name,
  (text) => (name.value = text),
);
watch(
  () => props.campaign.notes,
  (text) => (notes.value = text),
);

function update(change: { name: string } | { notes: string }): void {
  void notices.attempt(api.call('ttff/update', { campaignId: props.campaign.id, ...change }));
}
</script>

<template>
  <div class="scroll">
    <div class="padded stack details">
      <label class="field"
        ><span>Name</span
        ><input v-model="name" type="text" maxlength="200" @change="update({ name })"
      /></label>
      <label class="field"
        ><span>Notes</span
        ><textarea v-model="notes" rows="4" maxlength="100000" @change="update({ notes })" />
      </label>
      <div class="pair">
        <section>
          <h3 class="section-title">Receiver</h3>
          <FactList :facts="benchFacts(campaign, formatLocalTime)" />
        </section>
        <section>
          <h3 class="section-title">Plan</h3>
          <FactList :facts="planFacts(campaign)" />
        </section>
      </div>
      <div class="row wrap">
        <button @click="editor.repeat(campaign.plan)"><Repeat />Run this plan again…</button>
        <button
          :disabled="campaign.state === 'running' || campaign.state === 'paused'"
          @click="deleteCampaign(campaign)"
        >
          <Trash2 />Delete…
        </button>
      </div>
    </div>
  </div>
</template>

<style scoped>
.details {
  max-width: 75rem;
}
.pair {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 24rem), 1fr));
  gap: 1rem 2rem;
}
h3 {
  margin-bottom: 0.3rem;
}
</style>
