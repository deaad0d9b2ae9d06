<script setup lang="ts">
import type { Component } from 'vue';

/** A button with only a symbol: `label` is its name for the tooltip and for screen readers. */
defineProps<{ icon: Component; label: string }>();
</script>

<template>
  <button type="button" class="icon" :aria-label="label" :title="label">
    <component :is="icon" />
  </button>
</template>
