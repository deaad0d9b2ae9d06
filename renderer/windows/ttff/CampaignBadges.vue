<script setup lang="ts">
import { Pin } from '@lucide/vue';
import { computed } from 'vue';
import type { CampaignListing } from '../../../shared/ipc/ttff-contract';
import { worstLimitResult } from '../../../shared/ttff/limits';
import { STATE_NAMES } from '../../../shared/ttff/tables/facts';
import SimulatedBadge from '../../components/SimulatedBadge.vue';
import LimitBadge from './LimitBadge.vue';

const TONES = { running: 'info', paused: 'info', stopped: 'warning', interrupted: 'error' };

const props = defineProps<{ listing: CampaignListing }>();
/** Part of a plan neither passes nor fails. */
const limitResult = computed(() =>
  props.listing.state === 'complete' ? worstLimitResult(props.listing.summaries) : null,
);
</script>

<template>
  <SimulatedBadge v-if="listing.simulated" />
  <span v-if="listing.isBaseline" class="badge"><Pin />Baseline</span>
  <span v-if="listing.state !== 'complete'" class="badge" :class="TONES[listing.state]">{{
    STATE_NAMES[listing.state]
  }}</span>
  <LimitBadge v-if="limitResult !== null" :result="limitResult" is-final />
</template>
