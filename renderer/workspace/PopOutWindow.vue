<script setup lang="ts">
import type { WindowName } from '../../shared/ipc/contract';
import { provideWindowReceiver } from '../composables/window-receiver';
import { useTheme } from '../stores/theme';
import { componentOf } from './registry';

const props = defineProps<{ name: WindowName; receiverId: number | null }>();
useTheme();
provideWindowReceiver(() => props.receiverId);
</script>

<template>
  <component :is="componentOf(name)" />
</template>
