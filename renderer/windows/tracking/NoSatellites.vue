<script setup lang="ts">
import { SatelliteDish } from '@lucide/vue';
import { computed } from 'vue';
import EmptyState from '../../components/EmptyState.vue';
import { useEpochs } from '../../stores/epochs';

/** `needs` is what the view lacks, beyond a list of satellites. */
defineProps<{ needs?: string }>();
const { epochs } = useEpochs();

const hasList = computed(() => epochs.value.some(({ satellitesFresh }) => satellitesFresh));
const hasSignal = computed(() => (epochs.value.at(-1)?.signal?.trackedCount ?? 0) > 0);
</script>

<template>
  <EmptyState
    v-if="hasList"
    :icon="SatelliteDish"
    :title="needs ? `No satellite with ${needs}` : 'The receiver lists no satellite'"
    :hint="
      hasSignal
        ? 'The receiver has not given directions yet.'
        : 'That is usual just after a cold start. If it lasts, check the antenna and its view of the sky.'
    "
  />
  <EmptyState
    v-else
    :icon="SatelliteDish"
    title="No satellites reported"
    hint="No satellite list has arrived. On a live receiver, set its message rate in Commands."
  />
</template>
