<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { escapeUnprintable, fromLatin1, toHex } from '../../../shared/base/bytes';
import type { ConsoleLine } from '../../../shared/ipc/views';
import { definitionFor } from '../../../shared/protocol/catalogue';
import IconButton from '../../components/IconButton.vue';
import { counted, formatElapsed } from '../../../shared/base/format';
import { fieldRows } from './field-rows';
import { filterKeyOf, frameOf, lineTitle } from './line-text';

const props = defineProps<{ line: ConsoleLine }>();
defineEmits<{ close: [] }>();

const frame = computed(() => frameOf(props.line));
const definition = computed(() => (frame.value === null ? undefined : definitionFor(frame.value)));
const rows = computed(() =>
  frame.value === null ? [] : fieldRows(definition.value?.inspect(frame.value) ?? []),
);
const activeIndex = ref(-1);
const bytesBox = useTemplateRef<HTMLElement>('bytesBox');
const table = useTemplateRef<HTMLElement>('table');

/** The bytes before, of and after the active field. */
const bytes = computed(() => {
  const { kind, text } = props.line;
  const { start = 0, end = 0 } = rows.value[activeIndex.value] ?? {};
  const shown = kind === 'nmea' ? text.trimEnd() : text;
  // A sentence's field ends with the comma or star after it.
  const ownEnd =
    kind === 'nmea' ? start + shown.slice(start, end).replace(/[,*]$/, '').length : end;
  const parts = [shown.slice(0, start), shown.slice(start, ownEnd), shown.slice(ownEnd)];
  if (kind === 'nmea') return parts.map(escapeUnprintable);
  const [before = '', own = '', after = ''] = parts.map((part) => toHex(fromLatin1(part), ' '));
  return [before && `${before} `, own, ` ${after}`];
});

const remark = computed(() => {
  const { kind, text } = props.line;
  if (kind === 'mark') return text;
  if (kind === 'rejected') return `As text: ${escapeUnprintable(text)}`;
  if (definition.value === undefined) return 'FirstFix does not decode this message.';
  const hasFields = Object.values(definition.value.fields).some((one) => one.kind !== 'reserved');
  if (hasFields && rows.value.length === 0) return 'Too short for its fields.';
  return frame.value?.checked === false ? 'Sent without a checksum.' : definition.value.note;
});

watch(
  () => props.line.id,
  () => (activeIndex.value = -1),
);
watch(
  activeIndex,
  () => bytesBox.value?.querySelector('mark')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);

function move(by: number): void {
  activeIndex.value = Math.max(0, Math.min(activeIndex.value + by, rows.value.length - 1));
  table.value?.querySelectorAll('tr')[activeIndex.value]?.scrollIntoView({ block: 'nearest' });
}
</script>

<template>
  <aside class="inspector small" aria-label="Selected line">
    <header class="row">
      <strong class="grow truncate" :title="lineTitle(line)">
        {{ filterKeyOf(line) }} · {{ lineTitle(line) }}
      </strong>
      <IconButton :icon="X" label="Close the selected line" @click="$emit('close')" />
    </header>
    <p v-if="line.kind !== 'mark'" ref="bytesBox" class="bytes mono" :class="line.kind">
      <span>{{ bytes[0] }}</span><mark>{{ bytes[1] }}</mark
      ><span>{{ bytes[2] }}</span>
    </p>
    <div class="scroll">
      <table
        v-if="rows.length > 0"
        ref="table"
        class="table"
        aria-label="Fields"
        tabindex="0"
        @keydown.down.prevent="move(1)"
        @keydown.up.prevent="move(-1)"
      >
        <tbody>
          <tr
            v-for="(row, index) in rows"
            :key="index"
            :class="{ selected: index === activeIndex }"
            :title="row.note"
            @pointermove="activeIndex = index"
          >
            <th scope="row" :style="{ paddingLeft: `${0.55 + row.depth * 0.7}rem` }">
              {{ row.label }}
            </th>
            <td>{{ row.text }}</td>
          </tr>
        </tbody>
      </table>
      <p v-if="remark" class="remark">{{ remark }}</p>
      <p v-if="line.kind !== 'mark'" class="remark muted">
        {{ counted(line.text.length, 'byte') }}
        {{ line.direction === 'in' ? 'to' : 'from' }} the receiver, {{ formatElapsed(line.atMs) }}
        into the session.
      </p>
    </div>
  </aside>
</template>

<style scoped>
.inspector {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border: solid var(--border);
  border-width: 0 0 0 1px;
}
header {
  padding-left: 0.55rem;
  background: var(--surface-2);
}
.bytes {
  flex: none;
  max-height: 26%;
  padding: 0.25rem 0.55rem;
  overflow: auto;
  border-block: 1px solid var(--border);
}
.bytes.nmea {
  word-break: break-all;
}
tr {
  cursor: default;
}
.table :is(th, td) {
  padding-block: 0.12rem;
  vertical-align: top;
  overflow-wrap: anywhere;
}
th {
  width: 50%;
  color: var(--text-muted);
  font-weight: 400;
}
.remark {
  margin: 0.4rem 0.55rem;
  overflow-wrap: anywhere;
}
</style>
