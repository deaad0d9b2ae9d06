<script setup lang="ts">
import { computed } from 'vue';
import type { ConsoleLine } from '../../../shared/ipc/views';
import {
  DIRECTION_NAMES,
  filterKeyOf,
  lineBody,
  splitAtMatches,
  type LineFormat,
} from './line-text';

const props = defineProps<{
  line: ConsoleLine;
  time: string;
  format: LineFormat;
  query: string;
  isSelected: boolean;
}>();
defineEmits<{ select: [line: ConsoleLine, isExtending: boolean] }>();

const isBinary = computed(() => props.line.kind === 'osp' || props.line.kind === 'ubx');
const parts = computed(() => splitAtMatches(lineBody(props.line, props.format), props.query));
</script>

<template>
  <div
    class="line"
    :class="[line.kind, line.direction]"
    role="option"
    :aria-selected="isSelected"
    @click="$emit('select', line, $event.shiftKey)"
  >
    <span class="muted">{{ time }}</span>
    <span class="direction">{{
      line.kind === 'mark' ? '––' : DIRECTION_NAMES[line.direction]
    }}</span>
    <!-- A sentence begins with its own name. -->
    <span v-if="line.kind !== 'nmea' || format !== 'text'" class="message">{{
      filterKeyOf(line)
    }}</span>
    <span :class="{ words: format === 'decoded' || (format === 'text' && isBinary) }">
      <component
        :is="index % 2 === 0 ? 'span' : 'mark'"
        v-for="(part, index) in parts"
        :key="index"
        >{{ part }}</component
      >
    </span>
  </div>
</template>

<style scoped>
.line {
  display: flex;
  gap: 1.2ch;
  padding-inline: 0.5rem;
  white-space: pre;
  cursor: default;
}
.line:hover {
  background: var(--surface-2);
}
.line[aria-selected='true'] {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}
.direction {
  color: var(--text-muted);
}
.message {
  min-width: 9ch;
  font-weight: 600;
}
.words {
  font-family: var(--font-sans);
}
.in,
.in .direction {
  color: var(--accent);
  font-weight: 600;
}
.rejected {
  color: var(--error);
}
.mark,
.mark .direction {
  color: var(--warning);
}
</style>
