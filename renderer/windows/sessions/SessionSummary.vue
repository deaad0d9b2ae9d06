<script setup lang="ts">
import { computed, ref } from 'vue';
import { counted, describeSummary } from '../../../shared/epoch/summary';
import { useTopicState } from '../../composables/topic';
import { MARK_LOOKS } from './marks';

const props = defineProps<{ sessionId: number }>();
const isCancelled = ref(false);
const { state: overview, error } = useTopicState('sessions/overview', () =>
  isCancelled.value ? null : { sessionId: props.sessionId },
);

const events = computed(() =>
  MARK_LOOKS.map(({ kind, one, many }) =>
    counted(overview.value?.marks.filter((mark) => mark.kind === kind).length ?? 0, one, many),
  ).join(', '),
);
</script>

<template>
  <dt>Summary</dt>
  <dd v-if="error !== null" class="text-error">{{ error }}</dd>
  <dd v-else-if="isCancelled">
    <button class="link" @click="isCancelled = false">Read the session</button>
  </dd>
  <dd v-else-if="overview === null || overview.fractionRead < 1" class="row">
    <progress aria-label="Reading the session" :value="overview?.fractionRead ?? 0" />
    <button class="link" @click="isCancelled = true">Cancel</button>
  </dd>
  <template v-else>
    <dd>{{ describeSummary(overview.summary) }}</dd>
    <dt>Events</dt>
    <dd>{{ events }}</dd>
  </template>
</template>
