<script setup lang="ts">
import { BookOpen, Copy } from '@lucide/vue';
import { computed } from 'vue';
import { api, bridge } from '../api';
import { copyText } from '../clipboard';
import ModalDialog from '../components/ModalDialog.vue';
import { useAppInfo } from '../stores/app-info';
import { useNotices } from '../stores/notices';
import { keysOf, SHORTCUTS } from './actions';

const emit = defineEmits<{ close: [] }>();
const app = useAppInfo();
const notices = useNotices();

const versions = computed(() =>
  app.info === null
    ? ''
    : Object.entries({ FirstFix: app.info.version, ...app.info.runtimes })
        .map((entry) => entry.join(' '))
        .join(', '),
);

/** Closes first, so that what comes of it is not hidden behind this dialog. */
function reveal(what: 'database' | 'diagnosticLog' | 'manual'): void {
  emit('close');
  void notices.attempt(api.call('app/reveal', { what }));
}
</script>

<template>
  <ModalDialog title="Help" wide @close="emit('close')" @submit="emit('close')">
    <dl v-if="app.info !== null" class="facts">
      <dt>Versions</dt>
      <dd>{{ versions }}</dd>
      <dt>Database</dt>
      <dd>
        <code>{{ app.info.databasePath }}</code>
        <button v-if="bridge" type="button" class="link" @click="reveal('database')">
          Show the database
        </button>
      </dd>
      <dt>Diagnostic log</dt>
      <dd v-if="app.info.diagnosticLogPath === null">None is being written.</dd>
      <dd v-else>
        <code>{{ app.info.diagnosticLogPath }}</code>
        <button v-if="bridge" type="button" class="link" @click="reveal('diagnosticLog')">
          Show the log
        </button>
      </dd>
    </dl>
    <h3 class="section-title">Keyboard</h3>
    <dl class="shortcuts">
      <div v-for="{ action, label } in SHORTCUTS" :key="action" class="row">
        <dt class="grow">{{ label }}</dt>
        <dd>
          <kbd>{{ keysOf(action) }}</kbd>
        </dd>
      </div>
    </dl>
    <p class="muted small">SiRF and Quectel are marks of their owners.</p>
    <template #actions>
      <button type="button" @click="reveal('manual')"><BookOpen /> Manual</button>
      <button type="button" @click="copyText(versions, 'the versions')">
        <Copy /> Copy versions
      </button>
      <button type="submit" class="primary">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
code {
  margin-right: 0.6rem;
}
.shortcuts {
  columns: 2;
  column-gap: 3rem;
}
.shortcuts > div {
  padding-block: 0.15rem;
  break-inside: avoid;
}
kbd {
  padding: 0 0.35rem;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-2);
}
</style>
