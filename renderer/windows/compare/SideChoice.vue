<script setup lang="ts">
import { computed } from 'vue';
import type { Side } from './sides';

const props = defineProps<{ label: string; sides: readonly Side[]; colour: string }>();
const chosenKey = defineModel<string | null>({ required: true });

const groups = computed(() =>
  [
    { title: 'Open', sides: props.sides.filter(({ isOpen }) => isOpen) },
    { title: 'Stored sessions', sides: props.sides.filter(({ isOpen }) => !isOpen) },
  ].filter(({ sides }) => sides.length > 0),
);
</script>

<template>
  <div class="row side">
    <span class="name" :style="{ borderColor: colour }">{{ label }}</span>
    <select v-model="chosenKey" :aria-label="label">
      <option :value="null" disabled>Choose…</option>
      <optgroup v-for="group in groups" :key="group.title" :label="group.title">
        <option v-for="side in group.sides" :key="side.key" :value="side.key">
          {{ side.label }}
        </option>
      </optgroup>
    </select>
  </div>
</template>

<style scoped>
.side {
  flex: 1 1 11rem;
  min-width: 0;
  max-width: 26rem;
}
.name {
  padding-left: 0.35rem;
  border-left: 0.3rem solid;
}
select {
  flex: 1;
  width: 0;
}
</style>
