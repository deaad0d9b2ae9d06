<script setup lang="ts">
import { Check, TriangleAlert, X } from '@lucide/vue';
import { LIMIT_RESULT_NAMES, type LimitResult } from '../../../shared/ttff/limits';

const LOOKS = {
  met: { tone: 'ok', icon: Check },
  too_few: { tone: 'warning', icon: TriangleAlert },
  missed: { tone: 'error', icon: X },
};

/** Part of a plan neither passes nor fails, so it gets no colour. */
defineProps<{ result: LimitResult; isFinal: boolean }>();
</script>

<template>
  <span class="badge" :class="isFinal && LOOKS[result].tone">
    <component :is="LOOKS[result].icon" />{{ LIMIT_RESULT_NAMES[result]
    }}{{ isFinal ? '' : ' so far' }}
  </span>
</template>
