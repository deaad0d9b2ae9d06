<script setup lang="ts">
import { CircleAlert, CircleCheck, CircleOff, TriangleAlert, X } from '@lucide/vue';
import { computed, watchEffect } from 'vue';
import { api } from '../api';
import IconButton from '../components/IconButton.vue';
import { useTopicState } from '../composables/topic';
import { useNotices } from '../stores/notices';
import { useUploads } from '../stores/uploads';
import JobProgress from './JobProgress.vue';

const READING_TIME_MS = 12_000;

const { state: jobs } = useTopicState('jobs', {});
const uploads = useUploads();
const notices = useNotices();

function dismiss(jobId: number): void {
  void notices.attempt(api.call('jobs/dismiss', { jobId }));
}

// An ended job leaves by itself once someone can have read it. A failure or a warning stays.
const endedId = computed(
  () =>
    jobs.value?.find(
      ({ state, warning }) => (state === 'done' && !warning) || state === 'cancelled',
    )?.id,
);
watchEffect((onCleanup) => {
  const jobId = endedId.value;
  if (jobId === undefined) return;
  const timer = setInterval(() => {
    if (document.hasFocus() && document.querySelector('.toast:hover') === null) dismiss(jobId);
  }, READING_TIME_MS);
  onCleanup(() => clearInterval(timer));
});
</script>

<template>
  <JobProgress
    v-for="{ id, name, fraction } in uploads.list"
    :key="`upload ${id}`"
    :title="`Reading ${name}`"
    :fraction="fraction"
    @cancel="uploads.cancel(id)"
  />
  <template v-for="job in jobs" :key="job.id">
    <JobProgress
      v-if="job.state === 'running'"
      :title="job.title"
      :fraction="job.fraction"
      @cancel="dismiss(job.id)"
    />
    <div v-else class="toast" :role="job.state === 'failed' ? 'alert' : 'status'">
      <TriangleAlert v-if="job.warning" class="text-warning" />
      <CircleCheck v-else-if="job.state === 'done'" class="text-ok" />
      <CircleAlert v-else-if="job.state === 'failed'" class="text-error" />
      <CircleOff v-else class="muted" />
      <div class="grow">
        <strong>{{ job.title }}: {{ job.warning ?? job.state }}</strong>
        <p v-if="job.message !== null" class="small">{{ job.message }}</p>
      </div>
      <IconButton :icon="X" label="Dismiss" @click="dismiss(job.id)" />
    </div>
  </template>
</template>
