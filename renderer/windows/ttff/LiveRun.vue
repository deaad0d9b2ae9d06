<script setup lang="ts">
import { Pause, Play, Square } from '@lucide/vue';
import { computed } from 'vue';
import type { LiveCampaign } from '../../../shared/ipc/ttff-contract';
import { formatTimeLeft } from '../../../shared/ttff/format';
import { sidesOf } from '../../../shared/ttff/in-step';
import { START_NAMES } from '../../../shared/ttff/plan';
import { PHASE_NAMES } from '../../../shared/ttff/progress';
import SimulatedBadge from '../../components/SimulatedBadge.vue';
import { useReceivers } from '../../stores/receivers';
import { control, resume } from './actions';
import LiveEvidence from './LiveEvidence.vue';
import LiveStopwatch from './LiveStopwatch.vue';
import MilestoneSteps from './MilestoneSteps.vue';
import { useTtff } from './store';

/** The campaigns that run in step with `lead`. */
const props = defineProps<{ lead: LiveCampaign }>();
const ttff = useTtff();
const receivers = useReceivers();
const members = computed(() =>
  ttff.live.filter(({ campaignId }) => props.lead.groupIds.includes(campaignId)),
);
const sides = computed(() =>
  sidesOf(props.lead.groupIds.flatMap((id) => ttff.listingOf(id) ?? [])),
);
const isHeld = computed(() => props.lead.phase === 'paused' || props.lead.pauseRequested);
const remainingMs = computed(() => Math.max(...members.value.map((member) => member.remainingMs)));

function phaseOf({ phase, phaseElapsedMs, phaseLengthMs }: LiveCampaign): string {
  if (phaseLengthMs === null) return PHASE_NAMES[phase];
  if (phase === 'measuring') return `${PHASE_NAMES[phase]}, up to ${phaseLengthMs / 1000} s`;
  return `${PHASE_NAMES[phase]}, ${Math.ceil(Math.max(0, phaseLengthMs - phaseElapsedMs) / 1000)} s to go`;
}
</script>

<template>
  <section class="run" aria-label="Running campaign">
    <div class="row wrap">
      <strong
        >{{ START_NAMES[lead.start] }} start, trial {{ lead.step }} of {{ sides ? 'at most ' : ''
        }}{{ lead.stepCount }}</strong
      >
      <progress
        class="grow"
        :value="lead.step - 1"
        :max="lead.stepCount"
        aria-label="Trials done"
      />
      <span class="muted">{{
        lead.pauseRequested && lead.phase !== 'paused'
          ? 'Pauses after this trial'
          : `${sides ? 'Up to about' : 'About'} ${formatTimeLeft(remainingMs)} left`
      }}</span>
      <button
        :class="{ primary: isHeld }"
        @click="isHeld ? resume(lead.campaignId) : control('pause', lead.campaignId)"
      >
        <template v-if="isHeld"><Play />Resume</template>
        <template v-else><Pause />Pause</template>
      </button>
      <button
        title="Keeps the finished trials. The campaign can be resumed later."
        @click="control('stop', lead.campaignId)"
      >
        <Square />Stop
      </button>
    </div>
    <LiveEvidence
      v-if="sides"
      :baseline-id="sides.baseline.id"
      :candidate-id="sides.candidate.id"
      :start="lead.start"
    />
    <div v-for="member in members" :key="member.campaignId" class="member">
      <LiveStopwatch :progress="member" />
      <div class="row state">
        <button class="link" title="Show this campaign" @click="ttff.show(member.campaignId)">
          #{{ member.campaignId }} {{ ttff.listingOf(member.campaignId)?.role }}
        </button>
        <span class="truncate muted">{{ receivers.labelOf(member.receiverId) }}</span>
        <SimulatedBadge v-if="ttff.listingOf(member.campaignId)?.simulated" />
        <span class="phase truncate" :class="{ 'text-error': member.phase === 'reconnecting' }">{{
          phaseOf(member)
        }}</span>
      </div>
      <MilestoneSteps :milestones="member.milestones" />
    </div>
  </section>
</template>

<style scoped>
.run {
  display: flex;
  flex-direction: column;
  gap: 0.4rem;
  padding: 0.4rem 0.5rem 0.5rem 0.75rem;
  border-bottom: 1px solid var(--border);
  background: var(--surface-2);
}
progress {
  min-width: 3rem;
}
.member {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 0.2rem 0.75rem;
  align-items: center;
}
.member > :first-child {
  grid-row: span 2;
}
.phase {
  margin-left: auto;
  font-weight: 500;
}
@container window (max-width: 44rem) {
  .member > :first-child {
    grid-row: auto;
  }
  .member > :last-child {
    grid-column: span 2;
  }
  .state {
    flex-wrap: wrap;
    row-gap: 0;
  }
  .phase {
    flex-basis: 100%;
    margin-left: 0;
  }
}
</style>
