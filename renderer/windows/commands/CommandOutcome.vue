<script setup lang="ts">
import { ArrowRight, Ban, Check, Clock, Hourglass, Unplug, X } from '@lucide/vue';
import { computed } from 'vue';
import type { CommandRecord } from '../../../shared/ipc/views';
import { formatMessage, messageName } from '../../field-text';
import { formatDuration } from '../../../shared/base/format';

const LOOKS = {
  waiting: { text: 'Waiting', icon: Hourglass, tone: '' },
  confirmed: { text: 'Confirmed', icon: Check, tone: 'ok' },
  sent: { text: 'Sent', icon: ArrowRight, tone: 'info' },
  refused: { text: 'Refused', icon: X, tone: 'error' },
  timedOut: { text: 'Timed out', icon: Clock, tone: 'error' },
  disconnected: { text: 'No link', icon: Unplug, tone: 'error' },
  cancelled: { text: 'Cancelled', icon: Ban, tone: '' },
};
/** A poll of the almanac gets 32. */
const MAX_OPEN_REPLIES = 2;

const props = defineProps<{ record: CommandRecord }>();
const look = computed(() => LOOKS[props.record.outcome?.status ?? 'waiting']);
const replies = computed(() => props.record.outcome?.replies ?? []);
const isFolded = computed(() => replies.value.length > MAX_OPEN_REPLIES);
</script>

<template>
  <div class="outcome">
    <span class="badge" :class="look.tone"><component :is="look.icon" /> {{ look.text }}</span>
    <p class="row">
      <strong class="truncate">{{ record.title }}</strong>
      <code class="grow truncate muted" :title="record.wire">{{ record.wire }}</code>
    </p>
    <span class="small muted time">{{ formatDuration(record.atMs) }}</span>
    <div class="small">
      <p class="muted">
        {{ record.outcome?.detail ?? 'In the queue, or waiting for its answer.' }}
      </p>
      <component :is="isFolded ? 'details' : 'div'">
        <summary v-if="isFolded">{{ replies.length }} replies</summary>
        <p v-for="(reply, index) in replies" :key="index">
          <strong>{{ messageName(reply.id) }}</strong> {{ formatMessage(reply) }}
        </p>
      </component>
    </div>
  </div>
</template>

<style scoped>
.outcome {
  display: grid;
  grid-template-columns: 6.6rem minmax(0, 1fr);
  gap: 0.05rem 0.5rem;
  align-items: start;
  overflow-wrap: anywhere;
}
.time {
  padding-left: 0.4rem;
}
</style>
