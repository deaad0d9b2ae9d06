<script setup lang="ts">
import { Check, Pin, X } from '@lucide/vue';
import { computed } from 'vue';
import type { CampaignListing } from '../../../shared/ipc/ttff-contract';
import { limitsMet } from '../../../shared/ttff/limits';
import { STATE_NAMES } from '../../../shared/ttff/tables/facts';
import SimulatedBadge from '../../components/SimulatedBadge.vue';

const TONES = { running: 'info', paused: 'info', stopped: 'warning', interrupted: 'error' };

const props = defineProps<{ listing: CampaignListing }>();
/** Part of a plan neither passes nor fails. */
const isPassed = computed(() =>
  props.listing.state === 'complete' ? limitsMet(props.listing.summaries) : null,
);
</script>

<template>
  <SimulatedBadge v-if="listing.simulated" />
  <span v-if="listing.isBaseline" class="badge"><Pin />Baseline</span>
  <span v-if="listing.state !== 'complete'" class="badge" :class="TONES[listing.state]">{{
    STATE_NAMES[listing.state]
  }}</span>
  <span v-if="isPassed === true" class="badge ok"><Check />Limits met</span>
  <span v-if="isPassed === false" class="badge error"><X />Limit missed</span>
</template>
