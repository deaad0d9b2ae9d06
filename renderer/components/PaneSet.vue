<script setup lang="ts">
import * as v from 'valibot';
import { computed, ref, useTemplateRef, type Component } from 'vue';
import { useElementSize } from '../charts/element-size';
import { useSetting } from '../stores/settings';
import { useTheme } from '../stores/theme';
import TabStrip from './TabStrip.vue';

/** A window of several views: one at a time when it is small, and its first few at once when it has room. */
const props = defineProps<{
  name: string;
  panes: readonly { id: string; label: string; component: Component }[];
}>();

const ALL = { id: 'all', label: 'Overview' };
const OVERVIEW_LAYOUTS = [
  { count: 4, widthRem: 88, heightRem: 44 },
  { count: 3, widthRem: 50, heightRem: 42 },
];

const size = useElementSize(useTemplateRef('root'));
const theme = useTheme();
const overviewCount = computed(() => {
  const { widthPx, heightPx } = size.value;
  const layout = OVERVIEW_LAYOUTS.find(
    ({ widthRem, heightRem }) =>
      widthPx >= widthRem * theme.remPx && heightPx >= heightRem * theme.remPx,
  );
  return layout?.count ?? 0;
});
const tabs = computed(() => (overviewCount.value > 0 ? [ALL, ...props.panes] : props.panes));

// Read once: two windows of a kind, on two receivers, each keep their own view.
const remembered = useSetting(`${props.name}Pane`, v.string(), ALL.id);
const wanted = ref(remembered.value);
const chosen = computed({
  get: () => (tabs.value.find(({ id }) => id === wanted.value) ?? tabs.value[0] ?? ALL).id,
  set: (id) => (wanted.value = remembered.value = id),
});
const shown = computed(() =>
  chosen.value === ALL.id
    ? props.panes.slice(0, overviewCount.value)
    : props.panes.filter(({ id }) => id === chosen.value),
);
</script>

<template>
  <div ref="root" class="window">
    <div class="toolbar">
      <TabStrip v-model="chosen" :label="`Views of ${name}`" :tabs="tabs" />
      <span class="grow" />
      <slot name="status" :chosen="chosen" />
    </div>
    <slot name="instead" :chosen="chosen">
      <div class="panes grow" :class="{ several: shown.length > 1, three: shown.length === 3 }">
        <section v-for="pane in shown" :key="pane.id" role="tabpanel" :aria-label="pane.label">
          <component :is="pane.component" />
        </section>
      </div>
    </slot>
  </div>
</template>

<style scoped>
.panes {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}
.several {
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(2, minmax(0, 1fr));
  gap: 1px;
  background: var(--border);
}
.three {
  grid-template-rows: var(--first-row, minmax(0, 1fr)) minmax(0, 1fr);
}
.three > :first-child {
  grid-column: span 2;
}
section {
  display: flex;
  flex-direction: column;
  overflow: hidden;
  background: var(--surface);
  container-type: size;
}
</style>
