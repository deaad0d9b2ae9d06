<script setup lang="ts">
import type { Table } from '../../../shared/accuracy/tables';

defineProps<{ rows: Table }>();
</script>

<template>
  <table class="table">
    <thead>
      <tr>
        <th v-for="(text, column) in rows[0]" :key="column" :class="{ number: column > 0 }">
          {{ text }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows.slice(1)" :key="row[0]">
        <td v-for="(text, column) in row" :key="column" :class="{ number: column > 0 }">
          {{ text }}
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
td {
  white-space: nowrap;
}
</style>
