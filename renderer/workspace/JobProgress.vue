<script setup lang="ts">
defineProps<{ title: string; fraction: number | null }>();
defineEmits<{ cancel: [] }>();
</script>

<template>
  <div class="toast">
    <div class="grow">
      <p class="row">
        <strong class="grow truncate">{{ title }}</strong>
        <span v-if="fraction !== null" class="muted">{{ Math.floor(fraction * 100) }} %</span>
      </p>
      <progress v-if="fraction === null" :aria-label="title" />
      <progress v-else :aria-label="title" :value="fraction" />
    </div>
    <button @click="$emit('cancel')">Cancel</button>
  </div>
</template>
