<script setup lang="ts">
import { LocateFixed } from '@lucide/vue';
import { computed } from 'vue';
import { hasPosition } from '../../../shared/epoch/epoch';
import type { FieldValues } from '../../../shared/protocol/field';
import { useEpochs } from '../../stores/epochs';
import { aidingValues } from './aiding';

const emit = defineEmits<{ fill: [values: FieldValues] }>();
const { epochs, present } = useEpochs();
const fix = computed(() => epochs.value.findLast(hasPosition) ?? null);

function fill(): void {
  if (fix.value !== null) emit('fill', aidingValues(fix.value, present.value.nowMs));
}
</script>

<template>
  <button
    type="button"
    :disabled="fix === null"
    :title="
      fix === null
        ? 'There has been no fix lately'
        : 'Position and time, with the kind of start that uses them'
    "
    @click="fill"
  >
    <LocateFixed /> Fill from the last fix
  </button>
</template>
