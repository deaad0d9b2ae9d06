<script setup lang="ts">
import { cn0Chart } from '../../../shared/accuracy/charts';
import ResultChart from './ResultChart.vue';
</script>

<template>
  <ResultChart label="C/N0 of both receivers" :option="cn0Chart" />
</template>
