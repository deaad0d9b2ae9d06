<script setup lang="ts">
import { CircleAlert, Info, X } from '@lucide/vue';
import { useNotices } from '../stores/notices';

const notices = useNotices();
</script>

<template>
  <div class="notices">
    <div
      v-for="{ id, kind, text } in notices.list"
      :key="id"
      class="toast"
      :role="kind === 'error' ? 'alert' : 'status'"
    >
      <CircleAlert v-if="kind === 'error'" class="text-error" />
      <Info v-else class="text-accent" />
      <p class="grow">{{ text }}</p>
      <button class="icon" aria-label="Dismiss" @click="notices.dismiss(id)"><X /></button>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.notices {
  position: fixed;
  z-index: 2000;
  right: 0.75rem;
  /* Below the bars and tabs, and far from the Console's newest lines at the bottom. */
  top: 7.2rem;
  display: grid;
  gap: 0.5rem;
  width: min(30rem, 90vw);
}
</style>
