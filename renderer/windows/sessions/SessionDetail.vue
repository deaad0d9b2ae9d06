<script setup lang="ts">
import { FileOutput, Play, Save, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { ClockKind, SessionInfo } from '../../../shared/link/session';
import { api } from '../../api';
import { chooseFileToSave } from '../../files';
import { formatBytes, formatDuration } from '../../../shared/base/format';
import { useDialogs } from '../../stores/dialogs';
import { useNotices } from '../../stores/notices';
import { useSources } from '../../stores/sources';
import { useWorkspace } from '../../stores/workspace';
import { useSessionText } from './session-text';
import SessionSummary from './SessionSummary.vue';

const CLOCK_TEXTS: Readonly<Record<ClockKind, string>> = {
  arrival: 'Arrival at this computer',
  logStamps: 'From the log’s own stamps',
  receiver: 'From the times in the messages',
};

const props = defineProps<{ session: SessionInfo }>();
const dialogs = useDialogs();
const notices = useNotices();
const sources = useSources();
const workspace = useWorkspace();
const { text: name, save: saveName } = useSessionText(() => props.session, 'name');
const { text: notes, save: saveNotes } = useSessionText(() => props.session, 'notes');
const isRecording = computed(() => props.session.state === 'recording');

async function saveAsFile(): Promise<void> {
  const sessionId = props.session.id;
  const path = await chooseFileToSave(`${props.session.name}.firstfix`);
  if (path !== null) await api.call('sessions/save', { sessionId, path });
}

async function remove(): Promise<void> {
  const { id: sessionId, name, durationMs, bytesReceived } = props.session;
  const isConfirmed = await dialogs.confirm({
    title: `Delete “${name}”?`,
    message: `Its ${formatDuration(durationMs)} of recording (${formatBytes(bytesReceived)}) and its notes are deleted for good. The results of its campaigns are kept.`,
    confirmLabel: 'Delete',
    danger: true,
  });
  if (isConfirmed) await api.call('sessions/delete', { sessionId });
}
</script>

<template>
  <section class="scroll padded stack" aria-label="Selected session">
    <div class="row wrap">
      <button class="primary" @click="sources.replay(session.id)"><Play /> Replay</button>
      <button @click="workspace.exportedSessionId = session.id"><FileOutput /> Export…</button>
      <button
        title="With its campaigns, as one file that a colleague can open"
        @click="notices.attempt(saveAsFile())"
      >
        <Save /> Save as file…
      </button>
      <button
        class="delete"
        :disabled="isRecording"
        :title="isRecording ? 'It is being recorded: disconnect first' : undefined"
        @click="notices.attempt(remove())"
      >
        <Trash2 /> Delete…
      </button>
    </div>
    <p v-if="session.state === 'interrupted'" class="banner warning">
      The program ended while this was being recorded, so its last moments may be missing.
    </p>
    <div class="columns">
      <div class="stack">
        <label class="field">
          <span>Name</span>
          <input
            v-model="name"
            type="text"
            maxlength="200"
            :aria-invalid="name.trim() === ''"
            @change="saveName"
          />
          <small v-if="name.trim() === ''" class="field-error">A session needs a name.</small>
        </label>
        <label class="field">
          <span>Notes</span>
          <textarea
            v-model="notes"
            rows="4"
            maxlength="100000"
            placeholder="Board, firmware, antenna, sky… Saved as you type."
            @change="saveNotes"
          />
        </label>
      </div>
      <dl class="facts">
        <dt>Source</dt>
        <dd class="prose">{{ session.source }}</dd>
        <dt>Size</dt>
        <dd>
          {{ formatBytes(session.bytesReceived) }} received,
          {{ formatBytes(session.bytesSent) }} sent
        </dd>
        <dt>Time source</dt>
        <dd>{{ CLOCK_TEXTS[session.clock] }}</dd>
        <SessionSummary :key="session.state" :session-id="session.id" :is-recording />
      </dl>
    </div>
  </section>
</template>

<style scoped>
.delete {
  margin-left: auto;
}
.columns {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(20rem, 1fr));
  gap: 0.75rem 1.25rem;
  align-items: start;
}
.columns .stack {
  gap: 0.5rem;
}
</style>
