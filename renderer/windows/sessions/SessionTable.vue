<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ListedSession } from '../../../shared/ipc/views';
import SimulatedBadge from '../../components/SimulatedBadge.vue';
import { formatBytes, formatDuration, formatLocalTime } from '../../../shared/base/format';
import { useSources } from '../../stores/sources';

const PAGE_ROWS = 200;

const props = defineProps<{ sessions: readonly ListedSession[] }>();
const selectedId = defineModel<number | null>({ required: true });
const sources = useSources();
const rowLimit = ref(PAGE_ROWS);
const rows = computed(() => props.sessions.slice(0, rowLimit.value));

/** One stop for Tab; the arrow keys do the rest. */
const tabStopId = computed(
  () => (rows.value.find(({ id }) => id === selectedId.value) ?? rows.value[0])?.id,
);

function focusNeighbour(
  { currentTarget }: Event,
  side: 'nextElementSibling' | 'previousElementSibling',
): void {
  const neighbour = currentTarget instanceof Element ? currentTarget[side] : null;
  if (neighbour instanceof HTMLElement) neighbour.focus();
}
</script>

<template>
  <div class="scroll">
    <table class="table" role="grid" aria-label="Sessions">
      <thead>
        <tr>
          <th class="number">ID</th>
          <th>Name</th>
          <th title="In this computer’s time zone">Recorded</th>
          <th class="number">Length</th>
          <th class="number">Size</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="session in rows"
          :key="session.id"
          :aria-selected="session.id === selectedId"
          :tabindex="session.id === tabStopId ? 0 : -1"
          @focus="selectedId = session.id"
          @dblclick="sources.replay(session.id)"
          @keydown.enter="sources.replay(session.id)"
          @keydown.down.prevent="focusNeighbour($event, 'nextElementSibling')"
          @keydown.up.prevent="focusNeighbour($event, 'previousElementSibling')"
        >
          <td class="number muted">{{ session.id }}</td>
          <td class="name prose">
            <div class="row">
              <span class="truncate" :title="session.name">{{ session.name }}</span>
              <SimulatedBadge v-if="session.simulated" />
              <span v-if="session.state === 'recording'" class="badge ok">Recording</span>
              <span v-if="session.state === 'interrupted'" class="badge warning">Interrupted</span>
            </div>
          </td>
          <td
            v-if="session.sourceKind === 'log' && session.recordedAt === null"
            class="prose muted"
          >
            Imported {{ formatLocalTime(session.startedAt) }}
          </td>
          <td v-else class="prose">
            {{ formatLocalTime(session.recordedAt ?? session.startedAt) }}
          </td>
          <td class="number">{{ formatDuration(session.durationMs) }}</td>
          <td class="number">{{ formatBytes(session.bytesReceived + session.bytesSent) }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="sessions.length > rowLimit" class="padded">
      <button @click="rowLimit += PAGE_ROWS">Show older sessions</button>
    </p>
  </div>
</template>

<style scoped>
tbody tr {
  white-space: nowrap;
  cursor: default;
  user-select: none;
  scroll-margin-top: 2rem;
}
.name {
  width: 100%;
  max-width: 0;
}
</style>
