<script setup lang="ts">
defineProps<{ names: readonly string[] }>();
/** Null is all of them. */
const focus = defineModel<string | null>({ required: true });
</script>

<template>
  <select v-model="focus" aria-label="Satellite to pick out">
    <option :value="null">All satellites</option>
    <option v-if="focus !== null && !names.includes(focus)" :value="focus">
      {{ focus }} (no signal)
    </option>
    <option v-for="name in names" :key="name" :value="name">{{ name }}</option>
  </select>
</template>
