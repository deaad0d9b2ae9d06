<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';

/** Open for as long as it is mounted. Enter submits; Escape and the cross ask to close. */
defineProps<{ title: string; wide?: boolean }>();
const emit = defineEmits<{ close: []; submit: [] }>();

const dialog = useTemplateRef<HTMLDialogElement>('dialog');
const titleId = useId();

onMounted(() => dialog.value?.showModal());
// Closing, unlike removal, gives the focus back to where it was.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" :class="{ wide }" :aria-labelledby="titleId" @cancel.prevent="emit('close')">
    <form novalidate @submit.prevent="emit('submit')">
      <h2 :id="titleId">{{ title }}</h2>
      <div class="body stack"><slot /></div>
      <footer v-if="$slots.actions" class="row"><slot name="actions" /></footer>
      <button type="button" class="icon close" aria-label="Close dialog" @click="emit('close')">
        <X />
      </button>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 34rem;
  padding: 0;
  border: 1px solid var(--border-strong);
  border-radius: 0.6rem;
  background: var(--surface);
  color: var(--text);
  box-shadow: var(--shadow);
}
dialog.wide {
  width: 50rem;
}
dialog::backdrop {
  background: rgb(0 0 0 / 45%);
}
form {
  display: flex;
  flex-direction: column;
  max-height: 88vh;
}
h2 {
  padding: 1rem 3.2rem 0.4rem 1.25rem;
  overflow-wrap: anywhere;
}
.body {
  padding: 0.5rem 1.25rem 1.25rem;
  overflow: auto;
  overflow-wrap: anywhere;
}
footer {
  justify-content: flex-end;
  padding: 0.75rem 1.25rem;
  border-top: 1px solid var(--border);
  background: var(--surface-2);
}
.close {
  position: absolute;
  top: 0.8rem;
  right: 0.8rem;
}
</style>
