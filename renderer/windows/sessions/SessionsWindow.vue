<script setup lang="ts">
import { Database, FileInput, SearchX } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { ListedSession } from '../../../shared/ipc/views';
import { api } from '../../api';
import EmptyState from '../../components/EmptyState.vue';
import { chooseFileToOpen } from '../../files';
import { counted, formatBytes, formatLocalTime } from '../../../shared/base/format';
import { useNotices } from '../../stores/notices';
import { useSessions } from '../../stores/sessions';
import SessionDetail from './SessionDetail.vue';
import SessionTable from './SessionTable.vue';

const sessions = useSessions();
const notices = useNotices();
const query = ref('');
const selectedId = ref<number | null>(null);

function matches(session: ListedSession): boolean {
  const { id, name, notes, source, startedAt, recordedAt, simulated } = session;
  const facts = [
    `#${id}`,
    name,
    notes,
    source,
    formatLocalTime(startedAt),
    formatLocalTime(recordedAt ?? startedAt),
    simulated ? 'simulated' : '',
  ];
  const text = facts.join(' ').toLowerCase();
  return query.value
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

const found = computed(() => sessions.list?.filter(matches) ?? []);
const totalBytes = computed(() =>
  found.value.reduce((sum, { bytesReceived, bytesSent }) => sum + bytesReceived + bytesSent, 0),
);
const selected = computed(() => sessions.list?.find(({ id }) => id === selectedId.value));

async function importLog(): Promise<void> {
  const path = await chooseFileToOpen('Import a log or a saved session');
  if (path !== null) await api.call('sessions/import', { path });
}
</script>

<template>
  <div class="window">
    <div class="toolbar">
      <input
        v-model="query"
        class="search"
        type="search"
        placeholder="Search names, notes, sources and dates"
        aria-label="Search sessions"
      />
      <span class="muted small total">
        {{ counted(found.length, 'session') }}, {{ formatBytes(totalBytes) }}
      </span>
      <button @click="notices.attempt(importLog())"><FileInput /> Import…</button>
    </div>
    <EmptyState
      v-if="sessions.error !== null"
      kind="error"
      title="The sessions cannot be read"
      :hint="sessions.error"
    />
    <EmptyState v-else-if="sessions.list === null" kind="loading" title="Reading the sessions…" />
    <EmptyState
      v-else-if="sessions.list.length === 0"
      :icon="Database"
      title="No sessions yet"
      hint="Connect a receiver, and all that passes is recorded here. Or import a log."
    />
    <div v-else class="panes grow">
      <EmptyState v-if="found.length === 0" :icon="SearchX" title="No session matches">
        <button @click="query = ''">Clear the search</button>
      </EmptyState>
      <SessionTable v-else v-model="selectedId" :sessions="found" />
      <SessionDetail v-if="selected" :key="selected.id" :session="selected" />
      <p v-else class="padded muted">Choose a session to replay, export, rename or delete it.</p>
    </div>
  </div>
</template>

<style scoped>
.search {
  flex: 1;
  max-width: 30rem;
}
.total {
  margin-left: auto;
}
.panes {
  display: grid;
  grid-template: minmax(5rem, 1fr) minmax(0, auto) / minmax(0, 1fr);
}
.panes > :last-child {
  border-top: 1px solid var(--border);
  background: var(--surface-2);
}
@container window (min-width: 85rem) {
  .panes {
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 34rem;
  }
  .panes > :last-child {
    border-top: 0;
    border-left: 1px solid var(--border);
  }
}
</style>
