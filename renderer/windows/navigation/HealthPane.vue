<script setup lang="ts">
import { computed, ref } from 'vue';
import type { CommandRequest } from '../../../shared/ipc/contract';
import { navigationParameters, osp152, softwareVersion } from '../../../shared/protocol/messages';
import { api } from '../../api';
import SinceSeekNote from '../../components/SinceSeekNote.vue';
import { useTopicState } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';
import { formatDuration } from '../../../shared/base/format';
import { useEpochs } from '../../stores/epochs';
import { useNotices } from '../../stores/notices';
import { errorRowsOf, parametersOf, throughputOf } from './health';
import ReadoutList from './ReadoutList.vue';
import type { Readout } from './readouts';

const SEVERITY_TONES = { Notice: '', Warning: 'warning', Alert: 'error' };

const { receiver, topicArgs } = useWindowReceiver();
const { present } = useEpochs();
const notices = useNotices();
const { state: health } = useTopicState('receiver/health', topicArgs);

const latest = computed(() => health.value?.latest ?? {});
const canSend = computed(
  () => receiver.value?.can.write === true && receiver.value.reservedFor === null,
);
const isOsp = computed(() => receiver.value?.link.protocol === 'osp');
const throughput = computed(() => throughputOf(latest.value, present.value));
const parameters = computed(() => parametersOf(latest.value));
const parametersAtMs = computed(() => latest.value[navigationParameters.id]?.atMs ?? 0);
const errors = computed(() => errorRowsOf(health.value?.errors ?? []));

const versions = computed((): Readout[] => {
  const { sirfVersion = receiver.value?.link.firmware, customerVersion } =
    latest.value[softwareVersion.id]?.fields ?? {};
  return Object.entries({ Firmware: sirfVersion, Customer: customerVersion }).flatMap(
    ([label, value]) =>
      typeof value === 'string' && value !== ''
        ? { label, reading: { value, staleForMs: null } }
        : [],
  );
});

const absence = (message: string): string =>
  isOsp.value ? `No ${message} has arrived.` : `Needs the OSP protocol (${message}).`;

const isPolling = ref(false);

async function poll(request: CommandRequest): Promise<void> {
  if (topicArgs.value === null || isPolling.value) return;
  isPolling.value = true;
  const outcome = await notices.attempt(api.call('receiver/send', { ...topicArgs.value, request }));
  isPolling.value = false;
  if (outcome === undefined || outcome.status === 'confirmed') return;
  if (outcome.status === 'sent') notices.info(outcome.detail);
  else notices.error(outcome.detail);
}
</script>

<template>
  <SinceSeekNote />
  <div class="scroll health" tabindex="0" :aria-busy="isPolling">
    <div class="pair">
      <ReadoutList title="Version" :readouts="versions">
        <button
          v-if="canSend"
          class="link"
          aria-label="Poll version"
          @click="poll({ kind: 'pollVersion' })"
        >
          Poll
        </button>
        <template v-if="versions.length === 0" #note
          >Not reported{{ canSend ? ' yet' : '' }}.</template
        >
      </ReadoutList>
      <ReadoutList title="CPU throughput" :readouts="Array.isArray(throughput) ? throughput : []">
        <template v-if="throughput === null" #note>{{ absence('OSP 9') }}</template>
        <template v-else-if="throughput === 'unreported'" #note>
          Not reported: this receiver sends OSP 9 with all zeros.
        </template>
      </ReadoutList>
    </div>
    <ReadoutList title="Recent errors" :readouts="[]">
      <template v-if="errors.length === 0" #note>{{ absence('OSP 10') }}</template>
    </ReadoutList>
    <table v-if="errors.length > 0" class="table small" aria-label="Recent errors">
      <thead>
        <tr>
          <th>Level</th>
          <th>Error</th>
          <th class="number" title="Among the last 100 reports">Count</th>
          <th class="number">Last reported</th>
          <th>Error data</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="error in errors" :key="error.text">
          <td>
            <span class="badge" :class="SEVERITY_TONES[error.severity]">{{ error.severity }}</span>
          </td>
          <td>{{ error.text }}</td>
          <td class="number">{{ error.count }}</td>
          <td class="number">{{ formatDuration(error.lastAtMs) }}</td>
          <td class="mono">{{ error.lastData }}</td>
        </tr>
      </tbody>
    </table>
    <ReadoutList class="parameters" title="Navigation parameters" :readouts="parameters ?? []">
      <button
        v-if="canSend && isOsp"
        class="link"
        aria-label="Poll navigation parameters"
        @click="poll({ kind: 'form', id: osp152.id, values: {} })"
      >
        Poll
      </button>
      <template #note>
        {{
          parameters === null
            ? absence('OSP 19')
            : `As reported at ${formatDuration(parametersAtMs)}.`
        }}
      </template>
    </ReadoutList>
  </div>
</template>

<style scoped>
.health {
  padding: 0.35rem 0.6rem 0;
}
.pair {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(17rem, 1fr));
  column-gap: 1rem;
}
.table {
  margin: -0.65rem 0 0.5rem;
}
.table thead th {
  position: static;
}
.parameters :deep(dl) {
  columns: 18rem;
  column-gap: 1rem;
}
</style>
