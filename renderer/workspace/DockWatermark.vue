<script setup lang="ts">
import { LayoutDashboard } from '@lucide/vue';
import EmptyState from '../components/EmptyState.vue';
import { runAction } from './actions';

// The dock passes parameters that are of no use here.
defineOptions({ inheritAttrs: false });
</script>

<template>
  <EmptyState
    :icon="LayoutDashboard"
    title="Every window is closed"
    hint="Open one from the bar above, or bring them all back."
  >
    <button @click="runAction('resetLayout')">Reset layout</button>
  </EmptyState>
</template>
