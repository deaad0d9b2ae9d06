<script setup lang="ts">
import { Check } from '@lucide/vue';
import { secondsCell } from '../../../shared/ttff/tables/cells';
import { MILESTONES, type Milestones } from '../../../shared/ttff/trial';

defineProps<{ milestones: Milestones }>();
</script>

<template>
  <ol aria-label="Milestones">
    <li
      v-for="{ key, name } in MILESTONES"
      :key="key"
      :class="{ reached: milestones[key] !== null }"
    >
      <span class="muted small truncate">{{ name }}</span>
      <span class="time"
        ><Check v-if="milestones[key] !== null" class="text-ok" />{{
          secondsCell(milestones[key])
        }}</span
      >
    </li>
  </ol>
</template>

<style scoped>
ol {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(6rem, 1fr));
  gap: 0.3rem 0.25rem;
  margin: 0;
  padding: 0;
  list-style: none;
}
li {
  display: flex;
  flex-direction: column;
  padding-top: 0.15rem;
  border-top: 0.22rem solid var(--border);
}
li.reached {
  border-color: var(--ok);
}
.time {
  display: flex;
  align-items: center;
  gap: 0.2rem;
  white-space: nowrap;
}
.lucide {
  width: 0.95rem;
  height: 0.95rem;
}
</style>
