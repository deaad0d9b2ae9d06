<script setup lang="ts">
import { formatAge } from '../history/freshness';

defineProps<{ staleForMs: number | null }>();
</script>

<template>
  <span v-if="staleForMs !== null" class="badge warning" title="Time since this was last reported">
    Stale {{ formatAge(staleForMs) }}
  </span>
</template>
