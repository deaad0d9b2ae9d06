<script setup lang="ts">
import { START_NAMES } from '../../../shared/ttff/plan';
import { restartDetails, restartReading, restartTone } from '../../../shared/ttff/tables/restart';
import { useTopicState } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';
import MilestoneSteps from '../ttff/MilestoneSteps.vue';

const { state: restart } = useTopicState('ttff/restart', useWindowReceiver().topicArgs);
</script>

<template>
  <section v-if="restart" class="restart" aria-label="Time to first fix">
    <div class="watch" role="timer">
      <span class="muted small">{{ START_NAMES[restart.start] }} start: TTFF</span>
      <strong :class="`text-${restartTone(restart)}`">{{ restartReading(restart) }}</strong>
    </div>
    <MilestoneSteps :milestones="restart.milestones" />
    <p class="muted small">{{ restartDetails(restart) }}</p>
  </section>
</template>

<style scoped>
.restart {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 0.2rem 0.75rem;
  padding: 0.4rem 0.6rem;
  border-bottom: 1px solid var(--border);
  background: var(--surface-2);
}
.watch {
  display: flex;
  flex-direction: column;
  min-width: 8rem;
}
strong {
  font-size: 1.5rem;
  line-height: 1.1;
}
ol {
  flex: 1 1 22rem;
}
p {
  flex-basis: 100%;
}
</style>
