<script setup lang="ts">
import { ref } from 'vue';
import { REPORT_FORMATS, type ReportFormat } from '../../../shared/ipc/ttff-contract';
import type { CampaignInfo } from '../../../shared/ttff/campaign';
import { titleOf } from '../../../shared/ttff/tables/facts';
import ModalDialog from '../../components/ModalDialog.vue';
import { exportCampaign, EXPORTS } from './actions';
import { useTtff } from './store';

const props = defineProps<{ campaign: CampaignInfo; baseline: CampaignInfo | null }>();
const emit = defineEmits<{ close: [] }>();
const ttff = useTtff();
const format = ref<ReportFormat>('html');
const isCompared = ref(true);

function save(): void {
  emit('close');
  const baselineId = isCompared.value ? (props.baseline?.id ?? null) : null;
  void exportCampaign(props.campaign, { baselineId, margin: ttff.margin }, format.value);
}
</script>

<template>
  <ModalDialog :title="`Export ${titleOf(campaign)}`" @close="emit('close')" @submit="save">
    <fieldset class="stack" aria-label="Format">
      <label v-for="one in REPORT_FORMATS" :key="one" class="check">
        <input v-model="format" type="radio" name="format" :value="one" />
        <strong>{{ EXPORTS[one].title }}</strong>
        <span class="muted">{{ EXPORTS[one].hint }}</span>
      </label>
    </fieldset>
    <label v-if="baseline !== null && format !== 'csv' && format !== 'kml'" class="check">
      <input v-model="isCompared" type="checkbox" />Include the comparison with
      {{ titleOf(baseline) }}
    </label>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button type="submit" class="primary">Save…</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
strong {
  flex: none;
  width: 6.5rem;
}
</style>
