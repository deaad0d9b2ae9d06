<script setup lang="ts">
import { computed, useId } from 'vue';
import { usePlan } from './plan-store';

/** A text field of the plan, with what is wrong with it underneath. */
const props = defineProps<{
  label: string;
  /** As `problemsOf` names it. */
  path: string;
  placeholder?: string;
  /** In a table, whose head shows the label. */
  isLabelHidden?: boolean;
  disabled?: boolean;
}>();
const text = defineModel<string>({ required: true });
const editor = usePlan();
const problem = computed(() => editor.problems.get(props.path));
const id = useId();
</script>

<template>
  <div class="field">
    <label :for="id" :class="{ 'visually-hidden': isLabelHidden }">{{ label }}</label>
    <input
      :id="id"
      v-model="text"
      type="text"
      spellcheck="false"
      autocomplete="off"
      :placeholder="placeholder"
      :disabled="disabled"
      :aria-invalid="problem !== undefined"
      :aria-describedby="problem && `${id}-problem`"
    />
    <small v-if="problem" :id="`${id}-problem`" class="field-error">{{ problem }}</small>
  </div>
</template>

<style scoped>
.field {
  position: relative;
}
input {
  width: 100%;
}
</style>
