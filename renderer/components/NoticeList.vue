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
/* In the flow, and not floating: an error stays, and must cover no view meanwhile. */
.notices {
  flex: none;
  max-height: 25vh;
  overflow-y: auto;
}
</style>
