<script setup lang="ts">
import { useIsUtcShown } from '../composables/utc';

const isUtcShown = useIsUtcShown();
</script>

<template>
  <button
    type="button"
    :aria-pressed="isUtcShown"
    title="Show the receiver’s UTC, once it has had a fix, in place of the time since the session began"
    @click="isUtcShown = !isUtcShown"
  >
    UTC
  </button>
</template>
