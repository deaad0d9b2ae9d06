<script setup lang="ts">
import { computed } from 'vue';
import { firstOfEachRun } from '../../../shared/ipc/ttff-contract';
import EmptyState from '../../components/EmptyState.vue';
import CampaignBar from './CampaignBar.vue';
import CampaignsTab from './CampaignsTab.vue';
import CompareTab from './CompareTab.vue';
import DetailsTab from './DetailsTab.vue';
import LiveRun from './LiveRun.vue';
import PlanEditor from './PlanEditor.vue';
import ResultsTab from './ResultsTab.vue';
import ResumeBanner from './ResumeBanner.vue';
import { useTtff } from './store';
import SweepsPane from './sweeps/SweepsPane.vue';
import TrialsTab from './TrialsTab.vue';

const ttff = useTtff();
const listing = computed(() => ttff.listingOf(ttff.campaignId));
const leads = computed(() => firstOfEachRun(ttff.live));
</script>

<template>
  <div class="window">
    <div class="runs"><LiveRun v-for="lead in leads" :key="lead.campaignId" :lead="lead" /></div>
    <SweepsPane v-if="ttff.showsSweeps" />
    <EmptyState
      v-else-if="ttff.listError !== null"
      kind="error"
      title="Campaigns cannot be read"
      :hint="ttff.listError"
    />
    <EmptyState v-else-if="ttff.list === null" kind="loading" title="Reading the campaigns" />
    <PlanEditor v-else-if="ttff.isPlanning || listing === null" />
    <template v-else>
      <CampaignBar :listing="listing" />
      <CampaignsTab v-if="ttff.tab === 'campaigns'" :input="ttff.chartInput" />
      <EmptyState
        v-else-if="ttff.campaignError !== null"
        kind="error"
        title="This campaign cannot be read"
        :hint="ttff.campaignError"
      />
      <EmptyState
        v-else-if="ttff.campaign === null || ttff.chartInput === null"
        kind="loading"
        title="Reading the campaign"
      />
      <template v-else>
        <ResumeBanner :key="ttff.campaign.id" :campaign="ttff.campaign" />
        <ResultsTab v-if="ttff.tab === 'results'" :input="ttff.chartInput" />
        <TrialsTab v-else-if="ttff.tab === 'trials'" :input="ttff.chartInput" />
        <CompareTab v-else-if="ttff.tab === 'compare'" :input="ttff.chartInput" />
        <DetailsTab v-else :key="`details-${ttff.campaign.id}`" :campaign="ttff.campaign" />
      </template>
    </template>
  </div>
</template>

<style scoped>
.runs {
  flex: none;
  max-height: 50%;
  overflow: auto;
}
</style>
