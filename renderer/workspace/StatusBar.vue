<script setup lang="ts">
import { CircleAlert, CircleDot, CircleOff, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { FAMILY_TITLES } from '../../shared/families/names';
import { FIX_TYPE_NAMES, type Epoch } from '../../shared/epoch/epoch';
import { bytesPerSecond, PROTOCOL_NAMES } from '../../shared/protocol/port';
import { formatDate, formatTimeOfDay } from '../../shared/gnss/time';
import { START_NAMES } from '../../shared/ttff/plan';
import { restartDetails, restartReading, restartTone } from '../../shared/ttff/tables/restart';
import { isConnectionLost } from '../api';
import SimulatedBadge from '../components/SimulatedBadge.vue';
import { useTopicState } from '../composables/topic';
import { useWindowReceiver } from '../composables/window-receiver';
import { formatBytes, formatCount, formatDuration, UNKNOWN } from '../../shared/base/format';
import { latestReading } from '../history/freshness';
import { useEpochs } from '../stores/epochs';
import { useReceivers } from '../stores/receivers';
import CampaignStatus from './CampaignStatus.vue';
import { stateLookOf } from './link-state';

const HIGH_LOAD_PERCENT = 90;

const receivers = useReceivers();
const { receiver, topicArgs } = useWindowReceiver();
const { state: restart } = useTopicState('ttff/restart', topicArgs);
const { epochs, present } = useEpochs();

/** The newest epoch that knows `key`, in words. */
function latest(
  key: keyof Epoch,
  describe: (epoch: Epoch) => string,
): { text: string; stale: boolean } {
  const reading = latestReading(
    epochs.value,
    (epoch) => (epoch[key] === null ? null : epoch),
    present.value,
  );
  return reading === null
    ? { text: UNKNOWN, stale: false }
    : { text: describe(reading.value), stale: reading.staleForMs !== null };
}

const fix = computed(() =>
  latest('fixType', ({ fixType, satellitesUsed }) => {
    const name = FIX_TYPE_NAMES[fixType ?? 'none'];
    return satellitesUsed === null ? name : `${name}, ${satellitesUsed} used`;
  }),
);

const utc = computed(() =>
  latest('timeOfDayMs', ({ utcDay, timeOfDayMs }) => {
    const time = formatTimeOfDay(timeOfDayMs ?? 0).slice(0, 8);
    return utcDay === null ? time : `${formatDate(utcDay)} ${time}`;
  }),
);

const loadPercent = computed(() => {
  const link = receiver.value?.link;
  return link?.baud ? Math.round((100 * link.bytesPerSecond) / bytesPerSecond(link.baud)) : null;
});
const isLoadHigh = computed(() => (loadPercent.value ?? 0) >= HIGH_LOAD_PERCENT);
</script>

<template>
  <footer class="status-bar" aria-label="Status">
    <span v-if="receiver === null" class="muted">No receiver is open</span>
    <template v-else>
      <span class="name prose">
        <strong class="truncate">{{ receivers.labelOf(receiver.id) }}</strong>
        <SimulatedBadge v-if="receiver.simulated" />
      </span>
      <span v-if="isConnectionLost" class="text-error"><CircleAlert /> Not live</span>
      <span v-else :class="stateLookOf(receiver).tone">
        <component :is="stateLookOf(receiver).icon" /> {{ stateLookOf(receiver).text }}
      </span>
      <span
        v-if="receiver.link.family !== null"
        :title="receiver.link.isFamilySure ? 'Family' : 'Family: not certain'"
      >
        {{ FAMILY_TITLES[receiver.link.family] }}{{ receiver.link.isFamilySure ? '' : '?' }}
      </span>
      <span v-if="receiver.link.protocol !== null" title="Protocol">
        {{ PROTOCOL_NAMES[receiver.link.protocol] }}
      </span>
      <span v-if="receiver.link.baud !== null">{{ receiver.link.baud }} baud</span>
      <span v-if="fix.text === UNKNOWN" class="muted">Fix {{ UNKNOWN }}</span>
      <span v-else :class="{ stale: fix.stale }"
        >{{ fix.text }}{{ fix.stale ? ' (stale)' : '' }}</span
      >
      <span v-if="restart !== null" :title="restartDetails(restart)">
        <span class="muted">{{ START_NAMES[restart.start] }} start TTFF </span>
        <strong :class="`text-${restartTone(restart)}`">{{ restartReading(restart) }}</strong>
      </span>
      <span title="Receiver-reported UTC">
        <span class="muted">UTC </span>
        <span :class="{ stale: utc.stale }">{{ utc.text }}</span>
      </span>
      <span
        v-if="receiver.replay === null"
        class="far"
        :class="{ 'text-warning': isLoadHigh }"
        title="Bytes received, and their share of the baud rate"
      >
        <TriangleAlert v-if="isLoadHigh" />
        <span class="muted">Load </span>
        {{ loadPercent === null ? '' : `${loadPercent} % · ` }}
        {{ formatBytes(receiver.link.bytesPerSecond) }}/s
      </span>
      <span
        :class="{ far: receiver.replay !== null }"
        title="Bad checksums, cut messages and noise. The Console shows each one."
      >
        <span class="muted">Errors </span>
        <span :class="{ 'text-warning': receiver.link.rejectedCount > 0 }">
          {{ formatCount(receiver.link.rejectedCount) }}
        </span>
        <span v-if="receiver.replay?.heardFromMs" class="muted"
          >since {{ formatDuration(receiver.replay.heardFromMs) }}</span
        >
      </span>
      <span v-if="receiver.replay !== null" class="muted">Stored session</span>
      <span v-else-if="receiver.recording.state === 'recording'">
        <CircleDot class="text-error" /> Recording {{ formatDuration(receiver.nowMs) }}
      </span>
      <span v-else class="text-error"><CircleOff /> Not recording</span>
    </template>
    <CampaignStatus />
  </footer>
</template>

<style scoped>
.status-bar {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  gap: 0.1rem 1.25rem;
  padding: 0.25rem 0.75rem;
  border-top: 1px solid var(--border);
  background: var(--surface-2);
  font-size: var(--font-small);
  white-space: nowrap;
}
.status-bar > span {
  display: flex;
  align-items: center;
  gap: 0.35rem;
  min-height: 1.35rem;
}
.name {
  max-width: 22rem;
}
.far {
  margin-left: auto;
}
.lucide {
  width: 1rem;
  height: 1rem;
}
</style>
