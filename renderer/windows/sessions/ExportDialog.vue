<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { messageOf } from '../../../shared/base/errors';
import { columnsOf, EPOCH_TABLES } from '../../../shared/export/columns';
import type { ExportOptions } from '../../../shared/export/options';
import { MESSAGES } from '../../../shared/protocol/catalogue';
import { api } from '../../api';
import ModalDialog from '../../components/ModalDialog.vue';
import SimulatedBadge from '../../components/SimulatedBadge.vue';
import { messageName } from '../../field-text';
import { chooseFileToSave } from '../../files';
import { useReceivers } from '../../stores/receivers';
import { useSessions } from '../../stores/sessions';
import { checkRange } from './time-range';

const FORMATS: Readonly<Record<ExportOptions['format'], string>> = {
  csv: 'CSV table',
  kml: 'KML, for Google Earth',
  kmz: 'KMZ, compressed KML',
  gpx: 'GPX track',
  raw: 'Raw bytes, as received',
};
const RECEIVED_MESSAGES = MESSAGES.filter(({ direction }) => direction === 'out');

const props = defineProps<{ sessionId: number }>();
const emit = defineEmits<{ close: [] }>();
const sessions = useSessions();
const session = computed(() => sessions.list?.find(({ id }) => id === props.sessionId));
const corrected = useReceivers().list.find(
  ({ sessionId, rolloverCorrected }) => sessionId === props.sessionId && rolloverCorrected,
);

const format = ref<ExportOptions['format']>('csv');
const table = ref('track');
const allColumns = computed(() => columnsOf(table.value));
const columns = ref<string[]>([]);
const rangeTexts = reactive({ from: '', to: '' });
const range = computed(() => checkRange(rangeTexts));
const addRollovers = ref(corrected === undefined ? 0 : Math.max(corrected.link.rolloversBehind, 1));
const problem = ref<string | null>(null);
watch(allColumns, (all) => (columns.value = all), { immediate: true });

/** Null while the form is not valid. */
const options = computed((): ExportOptions | null => {
  if (format.value === 'raw') return { format: 'raw' };
  if (range.value.times === null) return null;
  const common = { format: format.value, addRollovers: addRollovers.value, ...range.value.times };
  if (format.value !== 'csv') return common;
  const chosen = allColumns.value.filter((name) => columns.value.includes(name));
  return chosen.length === 0 ? null : { ...common, table: table.value, columns: chosen };
});

async function start(): Promise<void> {
  if (options.value === null) return;
  const suffix = format.value === 'csv' && table.value !== 'track' ? `-${table.value}` : '';
  const extension = format.value === 'raw' ? 'log' : format.value;
  try {
    const path = await chooseFileToSave(
      `${session.value?.name ?? 'session'}${suffix}.${extension}`,
    );
    if (path === null) return;
    await api.call('sessions/export', { sessionId: props.sessionId, path, options: options.value });
    emit('close');
  } catch (error) {
    problem.value = messageOf(error);
  }
}
</script>

<template>
  <ModalDialog :title="`Export ${session?.name ?? ''}`" wide @close="emit('close')" @submit="start">
    <p v-if="session?.simulated"><SimulatedBadge /> This session is not from real hardware.</p>
    <div class="pairs">
      <label class="field">
        <span>Format</span>
        <select v-model="format">
          <option v-for="(name, id) in FORMATS" :key="id" :value="id">{{ name }}</option>
        </select>
      </label>
      <label v-if="format === 'csv'" class="field">
        <span>Rows</span>
        <select v-model="table">
          <option v-for="({ rows }, name) in EPOCH_TABLES" :key="name" :value="name">
            {{ rows }}
          </option>
          <optgroup label="One message, with all its fields">
            <option v-for="{ id, title } in RECEIVED_MESSAGES" :key="id" :value="id">
              {{ messageName(id) }} · {{ title }}
            </option>
          </optgroup>
        </select>
      </label>
    </div>
    <p v-if="format === 'raw'" class="muted">Every byte that the receiver sent, unchanged.</p>
    <template v-else>
      <div class="pairs">
        <label v-for="end in ['from', 'to'] as const" :key="end" class="field">
          <span>{{ end === 'from' ? 'From' : 'To' }}, by the receiver’s UTC</span>
          <input
            v-model="rangeTexts[end]"
            type="text"
            :placeholder="`The ${end === 'from' ? 'start' : 'end'}, or yyyy-mm-dd hh:mm:ss`"
            :aria-invalid="range.problems[end] !== undefined"
          />
          <small v-if="range.problems[end]" class="field-error">{{ range.problems[end] }}</small>
        </label>
        <label class="field">
          <span>GPS week rollover</span>
          <select v-model="addRollovers">
            <option :value="0">Keep the dates as received</option>
            <option :value="1">Add 1,024 weeks</option>
            <option :value="2">Add 2,048 weeks</option>
          </select>
        </label>
      </div>
      <fieldset v-if="format === 'csv'" class="field">
        <legend class="row">
          Columns
          <button type="button" class="link" @click="columns = allColumns">All</button>
          <button type="button" class="link" @click="columns = []">None</button>
        </legend>
        <div class="columns">
          <label v-for="name in allColumns" :key="name" class="check mono">
            <input v-model="columns" type="checkbox" :value="name" /> {{ name }}
          </label>
        </div>
        <small v-if="columns.length === 0" class="field-error">Choose at least one column.</small>
      </fieldset>
    </template>
    <p v-if="problem !== null" class="banner error" role="alert">{{ problem }}</p>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button type="submit" class="primary" :disabled="options === null">Export…</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.pairs,
.columns {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 0.75rem;
}
.columns {
  grid-template-columns: repeat(3, 1fr);
  gap: 0.25rem 0.75rem;
  margin-top: 0.3rem;
}
</style>
