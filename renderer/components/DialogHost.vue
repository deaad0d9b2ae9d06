<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed, ref, watch } from 'vue';
import { useDialogs } from '../stores/dialogs';
import ModalDialog from './ModalDialog.vue';

const { current } = storeToRefs(useDialogs());
const text = ref('');
watch(current, (question) => (text.value = question?.field?.initial ?? ''));
const problem = computed(() => current.value?.field?.problemOf?.(text.value.trim()) ?? null);
const isIncomplete = computed(
  () => Boolean(current.value?.field) && (text.value.trim() === '' || problem.value !== null),
);

/** So that typing replaces what is offered. */
function selectAll({ target }: Event): void {
  if (target instanceof HTMLInputElement) target.select();
}
</script>

<template>
  <ModalDialog
    v-if="current !== null"
    :key="current.id"
    :title="current.title"
    @close="current?.answer(null)"
    @submit="current?.answer(text.trim())"
  >
    <p>{{ current.message }}</p>
    <label v-if="current.field !== null" class="field">
      <span>{{ current.field.label }}</span>
      <input
        v-model="text"
        type="text"
        spellcheck="false"
        :aria-invalid="problem !== null"
        @focus="selectAll"
      />
      <small v-if="problem !== null" class="field-error">{{ problem }}</small>
    </label>
    <template #actions>
      <button type="button" @click="current?.answer(null)">Cancel</button>
      <button type="submit" :class="current.danger ? 'danger' : 'primary'" :disabled="isIncomplete">
        {{ current.confirmLabel }}
      </button>
    </template>
  </ModalDialog>
</template>
