<script setup lang="ts">
import { computed, ref } from 'vue';
import { describeSummary } from '../../../shared/epoch/summary';
import { formatDuration } from '../../../shared/base/format';
import { useTopicState } from '../../composables/topic';
import { formatUtcAt } from '../../history/session-time';

const props = defineProps<{ sessionId: number; isRecording: boolean }>();
const isCancelled = ref(false);
const { state: overview, error } = useTopicState('sessions/overview', () =>
  isCancelled.value ? null : { sessionId: props.sessionId },
);
const recorded = computed(() => overview.value && formatUtcAt(0, overview.value.utcAnchors));
</script>

<template>
  <template v-if="recorded"
    ><dt>Recorded</dt>
    <dd>{{ recorded }}, by the receiver</dd></template
  >
  <dt>Summary</dt>
  <dd v-if="error !== null" class="text-error">{{ error }}</dd>
  <dd v-else-if="isCancelled">
    <button class="link" @click="isCancelled = false">Read the session</button>
  </dd>
  <dd v-else-if="overview === null || overview.fractionRead < 1" class="row">
    <progress aria-label="Reading the session" :value="overview?.fractionRead ?? 0" />
    <button class="link" @click="isCancelled = true">Cancel</button>
  </dd>
  <dd v-else>
    <template v-if="isRecording">Up to {{ formatDuration(overview.toMs) }}: </template
    >{{ describeSummary(overview.summary) }}
  </dd>
</template>
