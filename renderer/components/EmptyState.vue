<script setup lang="ts">
import { CircleAlert, LoaderCircle } from '@lucide/vue';
import type { Component } from 'vue';

/** Fills a pane that has nothing to show. `hint` says what to do next; the slot holds buttons. */
defineProps<{ title: string; hint?: string; icon?: Component; kind?: 'loading' | 'error' }>();
</script>

<template>
  <div class="empty-state" :role="kind === 'error' ? 'alert' : 'status'">
    <LoaderCircle v-if="kind === 'loading'" class="symbol spin" />
    <CircleAlert v-else-if="kind === 'error'" class="symbol text-error" />
    <component :is="icon" v-else-if="icon" class="symbol" />
    <h3>{{ title }}</h3>
    <p v-if="hint">{{ hint }}</p>
    <div v-if="$slots.default" class="row wrap"><slot /></div>
  </div>
</template>

<style scoped>
.empty-state {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 0.4rem;
  height: 100%;
  min-height: 0;
  padding: 1rem;
  overflow: hidden;
  color: var(--text-muted);
  text-align: center;
}
.symbol {
  width: 2rem;
  height: 2rem;
  stroke-width: 1.5;
}
h3 {
  color: var(--text);
}
p {
  max-width: 32rem;
}
.row {
  justify-content: center;
  margin-top: 0.4rem;
}
</style>
