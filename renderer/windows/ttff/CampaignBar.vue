<script setup lang="ts">
import { Download, Pin, Plus, Signal } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import type { CampaignListing } from '../../../shared/ipc/ttff-contract';
import { START_NAMES } from '../../../shared/ttff/plan';
import { titleOf } from '../../../shared/ttff/tables/facts';
import TabStrip from '../../components/TabStrip.vue';
import { formatLocalTime } from '../../../shared/base/format';
import { togglePin } from './actions';
import CampaignBadges from './CampaignBadges.vue';
import ExportDialog from './ExportDialog.vue';
import { TABS, useTtff } from './store';

const props = defineProps<{ listing: CampaignListing }>();
const ttff = useTtff();
const isExporting = ref(false);
const shownId = computed({ get: () => props.listing.id, set: (id) => ttff.show(id) });
watch(shownId, () => (isExporting.value = false));
const hasStartChoice = computed(
  () => props.listing.summaries.length > 1 && ttff.tab !== 'trials' && ttff.tab !== 'details',
);
</script>

<template>
  <div class="toolbar">
    <button class="primary" @click="ttff.isPlanning = true"><Plus />New campaign</button>
    <select v-model="shownId" aria-label="Campaign">
      <option v-for="one in ttff.list" :key="one.id" :value="one.id">
        {{ titleOf(one) }} · {{ formatLocalTime(one.startedAt) }}
      </option>
    </select>
    <span class="spacer" />
    <button
      class="quiet"
      :aria-pressed="listing.isBaseline"
      title="Other campaigns are compared with the pinned one"
      @click="togglePin(listing)"
    >
      <Pin />Pin as baseline
    </button>
    <button class="quiet" @click="isExporting = true"><Download />Export…</button>
    <button type="button" class="quiet" title="Sensitivity sweeps" @click="ttff.showsSweeps = true">
      <Signal />Sensitivity
    </button>
  </div>
  <div class="toolbar">
    <TabStrip v-model="ttff.tab" label="Views of the campaign" :tabs="TABS" />
    <span class="spacer" />
    <CampaignBadges :listing="listing" />
    <div v-if="hasStartChoice" class="starts" role="group" aria-label="Kind of start">
      <button
        v-for="{ start } in listing.summaries"
        :key="start"
        class="quiet"
        :aria-pressed="start === ttff.start"
        @click="ttff.wantedStart = start"
      >
        {{ START_NAMES[start] }}
      </button>
    </div>
  </div>
  <ExportDialog
    v-if="isExporting"
    :campaign="listing"
    :baseline="ttff.listingOf(ttff.baselineId)"
    @close="isExporting = false"
  />
</template>

<style scoped>
select {
  flex: 100 1 10rem;
  width: 0;
  max-width: 36rem;
  font-weight: 500;
}
.spacer {
  flex: 1;
}
.starts {
  --control-height: 1.75rem;
  display: flex;
}
</style>
