<script setup lang="ts">
import { CircleCheck, CircleHelp, CircleX } from '@lucide/vue';
import { VERDICT_NAMES, type Verdict } from '../../../shared/ttff/verdict';

const LOOKS = {
  regression: { tone: 'error', icon: CircleX },
  no_regression: { tone: 'ok', icon: CircleCheck },
  inconclusive: { tone: 'warning', icon: CircleHelp },
};

defineProps<{ verdict: Verdict; sentence: string }>();
</script>

<template>
  <div class="banner wrap" :class="LOOKS[verdict].tone" role="status" aria-label="Verdict">
    <component :is="LOOKS[verdict].icon" />
    <p class="grow">
      <strong>{{ VERDICT_NAMES[verdict] }}.</strong> {{ sentence }}
    </p>
    <slot />
  </div>
</template>

<style scoped>
.banner {
  row-gap: 0.1rem;
}
p.grow {
  flex-basis: 18rem;
}
</style>
