<script setup lang="ts">
import { FolderOpen, Play } from '@lucide/vue';
import { computed } from 'vue';
import SimulatedBadge from '../components/SimulatedBadge.vue';
import { formatBytes, formatDuration, formatLocalTime } from '../../shared/base/format';
import { useSessions } from '../stores/sessions';
import { useSources } from '../stores/sources';
import { useWorkspace } from '../stores/workspace';
import ConnectPanel from './ConnectPanel.vue';

const RECENT_COUNT = 5;

const sessions = useSessions();
const sources = useSources();
const workspace = useWorkspace();
const recent = computed(() => sessions.list?.slice(0, RECENT_COUNT) ?? []);
</script>

<template>
  <div class="start">
    <div class="columns">
      <header>
        <h1>FirstFix</h1>
        <p class="muted">
          Watch, command and log a GPS receiver, and measure its time to first fix.
        </p>
      </header>
      <section class="card stack" aria-label="Connect a receiver">
        <h2>Connect a receiver</h2>
        <ConnectPanel />
      </section>
      <section class="card stack" aria-label="Replay">
        <h2>Replay</h2>
        <button class="choice" @click="sources.chooseLog">
          <FolderOpen />
          <span>
            <strong>Open a log…</strong>
            <small>NMEA, OSP, UBX, .gp2 or a saved session. Or drop it on this window.</small>
          </span>
        </button>
        <div class="row">
          <h3 class="section-title grow">Recent sessions</h3>
          <button v-if="recent.length > 0" class="link" @click="workspace.showWindow('sessions')">
            All sessions
          </button>
        </div>
        <p v-if="recent.length === 0" class="muted">
          {{ sessions.error ?? 'None yet. Every connection is recorded, and is listed here.' }}
        </p>
        <div class="recent">
          <button
            v-for="session in recent"
            :key="session.id"
            class="choice"
            @click="sources.replay(session.id)"
          >
            <Play />
            <span>
              <strong>{{ session.name }}</strong>
              <small>
                {{ formatLocalTime(session.startedAt) }} ·
                {{ formatDuration(session.durationMs) }} · {{ formatBytes(session.bytesReceived) }}
              </small>
            </span>
            <SimulatedBadge v-if="session.simulated" />
          </button>
        </div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.start {
  display: flex;
  height: 100%;
  padding: 1.5rem;
  overflow: auto;
  background: var(--surface-2);
}
.columns {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 1.25rem;
  width: 76rem;
  margin: auto;
}
header {
  grid-column: 1 / -1;
}
h1 {
  font-size: 1.9rem;
  font-weight: 650;
  letter-spacing: -0.02em;
}
.card {
  padding: 1.25rem;
}
.recent {
  display: grid;
  gap: 0.4rem;
}
@media (max-width: 800px) {
  .columns {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
