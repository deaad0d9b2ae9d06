<script setup lang="ts">
import { CircleCheck, CircleHelp, CircleX } from '@lucide/vue';
import { sentencesOf, VERDICT_NAMES, type Judgement } from '../../../shared/ttff/verdict/verdict';

const LOOKS = {
  regression: { tone: 'error', icon: CircleX },
  no_regression: { tone: 'ok', icon: CircleCheck },
  inconclusive: { tone: 'warning', icon: CircleHelp },
};

defineProps<{ judgement: Judgement }>();
</script>

<template>
  <div
    class="banner wrap"
    :class="LOOKS[judgement.verdict].tone"
    role="status"
    aria-label="Verdict"
  >
    <component :is="LOOKS[judgement.verdict].icon" />
    <p class="grow">
      <strong>{{ VERDICT_NAMES[judgement.verdict] }}.</strong>
      {{ sentencesOf(judgement).join(' ') }}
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
