<script setup lang="ts">
import { UNKNOWN } from '../../../shared/base/format';
import { formatAge } from '../../history/freshness';
import type { Readout } from './readouts';

defineProps<{ title: string; readouts: readonly Readout[] }>();

function hintOf({ reading }: Readout): string | undefined {
  if (reading === null) return 'Not reported';
  const { staleForMs } = reading;
  return staleForMs === null ? undefined : `Stale: last reported ${formatAge(staleForMs)} ago`;
}

const isStale = ({ reading }: Readout): boolean => (reading?.staleForMs ?? null) !== null;
</script>

<template>
  <div class="group">
    <h4 class="section-title">{{ title }}<slot /></h4>
    <p v-if="$slots.note" class="muted small"><slot name="note" /></p>
    <dl class="small">
      <div v-for="readout in readouts" :key="readout.label">
        <dt>{{ readout.label }}</dt>
        <dd :data-readout="readout.label" :title="hintOf(readout)">
          <span v-if="readout.note" class="muted note">{{ `${readout.note} ` }}</span>
          <span v-if="readout.caveat" class="caveat">{{ `${readout.caveat} ` }}</span>
          <span :class="{ stale: isStale(readout), muted: readout.reading === null }">
            {{ readout.reading?.value ?? UNKNOWN }}
          </span>
        </dd>
      </div>
    </dl>
  </div>
</template>

<style scoped>
.group {
  padding-bottom: 0.5rem;
  break-inside: avoid;
}
h4 {
  display: flex;
  align-items: center;
  gap: 0.6rem;
  height: 1.45rem;
  margin-bottom: 0.15rem;
  border-bottom: 1px solid var(--border);
}
h4 > :deep(*) {
  padding-block: 0;
  letter-spacing: 0;
  text-transform: none;
}
dl > div {
  display: flex;
  justify-content: space-between;
  gap: 0.4rem;
  break-inside: avoid;
}
dt {
  color: var(--text-muted);
  white-space: nowrap;
}
dd {
  min-width: 0;
  font-weight: 500;
  text-align: right;
  overflow-wrap: anywhere;
}
.note {
  font-weight: 400;
}
.caveat {
  color: var(--warning);
}
</style>
