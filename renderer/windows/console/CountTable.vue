<script setup lang="ts">
import { ListOrdered } from '@lucide/vue';
import { computed } from 'vue';
import type { MessageCount } from '../../../shared/ipc/views';
import EmptyState from '../../components/EmptyState.vue';
import SinceSeekNote from '../../components/SinceSeekNote.vue';
import { formatBytes, formatCount } from '../../../shared/base/format';
import { DIRECTION_NAMES, filterKeyOf, lineTitle } from './line-text';

const props = defineProps<{ counts: readonly MessageCount[] }>();
defineEmits<{ choose: [message: string] }>();

const keyOf = ({ direction, kind, id }: MessageCount): string =>
  `${DIRECTION_NAMES[direction]} ${kind} ${id}`;

const rows = computed(() =>
  props.counts.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b), 'en', { numeric: true })),
);
</script>

<template>
  <SinceSeekNote />
  <EmptyState
    v-if="rows.length === 0"
    :icon="ListOrdered"
    title="Nothing to count yet"
    hint="Each message gets a row here when it first comes."
  />
  <div v-else class="scroll">
    <table class="table" aria-label="Counts and rates">
      <thead>
        <tr>
          <th>Message</th>
          <th>Direction</th>
          <th>Name</th>
          <th class="number">Count</th>
          <th class="number" title="Since the rate last changed">Rate, Hz</th>
          <th class="number">Total size</th>
          <th class="number" title="Since the rate last changed">B/s</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="keyOf(row)">
          <td>
            <button
              class="link mono"
              title="Show only these lines"
              @click="$emit('choose', filterKeyOf(row))"
            >
              {{ filterKeyOf(row) }}
            </button>
          </td>
          <td>{{ DIRECTION_NAMES[row.direction] }}</td>
          <td
            class="name truncate"
            :class="{ 'text-error': row.kind === 'rejected' }"
            :title="lineTitle(row)"
          >
            {{ lineTitle(row) }}
          </td>
          <td class="number">{{ formatCount(row.count) }}</td>
          <td class="number">{{ row.perSecond.toFixed(2) }}</td>
          <td class="number">{{ formatBytes(row.bytes) }}</td>
          <td class="number">{{ row.bytesPerSecond.toFixed(0) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.name {
  width: 100%;
  max-width: 0;
}
</style>
