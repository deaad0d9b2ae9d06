<script setup lang="ts" generic="Id extends string">
/** A row of tabs, moved through with the arrow keys. The parent shows what belongs to the chosen one. */
const props = defineProps<{ label: string; tabs: readonly { id: Id; label: string }[] }>();
const chosen = defineModel<Id>({ required: true });

function onKeydown(event: KeyboardEvent, index: number): void {
  const targets: Record<string, number> = {
    ArrowLeft: index - 1,
    ArrowRight: (index + 1) % props.tabs.length,
    Home: 0,
    End: -1,
  };
  const target = targets[event.key];
  const tab = target === undefined ? undefined : props.tabs.at(target);
  if (tab === undefined || !(event.target instanceof HTMLElement)) return;
  event.preventDefault();
  chosen.value = tab.id;
  event.target.parentElement?.querySelectorAll('button')[props.tabs.indexOf(tab)]?.focus();
}
</script>

<template>
  <div class="tabs" role="tablist" :aria-label="label">
    <button
      v-for="(tab, index) in tabs"
      :key="tab.id"
      type="button"
      role="tab"
      :aria-selected="tab.id === chosen"
      :tabindex="tab.id === chosen ? 0 : -1"
      @click="chosen = tab.id"
      @keydown="onKeydown($event, index)"
    >
      {{ tab.label }}
    </button>
  </div>
</template>
