<script setup lang="ts">
import { MapPinOff } from '@lucide/vue';
import EmptyState from '../../components/EmptyState.vue';
import { useSpan } from './span';

defineProps<{ title: string }>();
const { overview } = useSpan();
</script>

<template>
  <EmptyState
    :icon="MapPinOff"
    :title="title"
    :hint="`Tracking shows whether satellites are heard.${overview ? '' : ' For earlier fixes, choose Whole session.'}`"
  />
</template>
