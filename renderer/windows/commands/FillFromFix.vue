<script setup lang="ts">
import { LocateFixed } from '@lucide/vue';
import type { FieldValues } from '../../../shared/protocol/field';
import { useLatestEpoch } from '../../composables/latest-epoch';
import { useWindowReceiver } from '../../composables/window-receiver';
import { aidingValues } from './aiding';

const emit = defineEmits<{ fill: [values: FieldValues] }>();
const { receiver } = useWindowReceiver();
const { fix } = useLatestEpoch();

function fill(): void {
  if (fix.value === null || receiver.value === null) return;
  emit('fill', aidingValues(fix.value, receiver.value.nowMs));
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
