<script setup lang="ts">
import ModalDialog from '../components/ModalDialog.vue';
import { THEME_NAMES, useTheme } from '../stores/theme';
import { LENGTH_UNITS, SPEED_UNITS, useUnits } from '../stores/units';
import { runAction } from './actions';

defineEmits<{ close: [] }>();
const theme = useTheme();
const units = useUnits();
</script>

<template>
  <ModalDialog title="Settings" @close="$emit('close')" @submit="$emit('close')">
    <div class="choices">
      <label class="field">
        <span>Theme</span>
        <select v-model="theme.choice">
          <option v-for="(name, id) in THEME_NAMES" :key="id" :value="id">{{ name }}</option>
        </select>
      </label>
      <label class="field">
        <span>Length</span>
        <select v-model="units.lengthChoice">
          <option v-for="(unit, id) in LENGTH_UNITS" :key="id" :value="id">
            {{ unit.symbol }}
          </option>
        </select>
      </label>
      <label class="field">
        <span>Speed</span>
        <select v-model="units.speedChoice">
          <option v-for="(unit, id) in SPEED_UNITS" :key="id" :value="id">{{ unit.symbol }}</option>
        </select>
      </label>
    </div>
    <p class="muted small">
      Changes apply at once and are remembered. The console and commands keep each message’s own
      units, and exports are in SI units.
    </p>
    <template #actions>
      <button type="button" class="reset" @click="runAction('resetLayout')">Reset layout</button>
      <button type="submit" class="primary">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: 3fr 2fr 2fr;
  gap: 0.75rem;
}
.reset {
  margin-right: auto;
}
</style>
