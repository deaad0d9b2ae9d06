<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, ref, useId, useTemplateRef, watch } from 'vue';
import type { Campaign } from '../../../shared/ttff/campaign';
import { standingsIn } from '../../../shared/ttff/failures';
import { sortTrials, trialColumns } from '../../../shared/ttff/tables/trials';
import { useTheme } from '../../stores/theme';
import { useUnits } from '../../stores/units';
import { useTtff } from './store';

const ROW_REM = 1.95;
const PAGE_ROWS = 10;
const TONES = { fix: '', failure: 'text-error', bench_error: 'text-warning' };

const props = defineProps<{ campaign: Campaign }>();
const ttff = useTtff();
const standingOf = computed(() => standingsIn(props.campaign));
const units = useUnits();
const theme = useTheme();
const id = useId();
const scroller = useTemplateRef('scroller');

const columns = computed(() => trialColumns(props.campaign, units.length));
const order = ref({ title: '#', isDescending: false });
const trials = computed(() => {
  const column = columns.value.find(({ title }) => title === order.value.title);
  return column
    ? sortTrials(props.campaign.trials, column, order.value.isDescending)
    : props.campaign.trials;
});
const chosenIndex = computed(() =>
  trials.value.findIndex(({ number }) => number === ttff.chosen?.number),
);

const rowPx = computed(() => Math.round(ROW_REM * theme.remPx));
const virtualizer = useVirtualizer(
  computed(() => ({
    count: trials.value.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => rowPx.value,
    // The head takes a row, and stays over the first one in view.
    paddingStart: rowPx.value,
    scrollPaddingStart: rowPx.value,
    overscan: PAGE_ROWS,
  })),
);
watch(rowPx, () => virtualizer.value.measure());
watch([chosenIndex, scroller], ([index]) => index >= 0 && virtualizer.value.scrollToIndex(index), {
  flush: 'post',
});

const inView = computed(() => {
  const items = virtualizer.value.getVirtualItems();
  const from = items[0]?.index ?? 0;
  const rows = trials.value.slice(from, from + items.length);
  return { from, rows, after: trials.value.length - from - rows.length };
});

function sortBy(title: string): void {
  order.value = { title, isDescending: order.value.title === title && !order.value.isDescending };
}

function onKeydown(event: KeyboardEvent): void {
  const moves: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -PAGE_ROWS,
    PageDown: PAGE_ROWS,
    Home: -Infinity,
    End: Infinity,
    Enter: 0,
  };
  const move = moves[event.key];
  if (move === undefined) return;
  event.preventDefault();
  const trial =
    trials.value[Math.max(0, Math.min(chosenIndex.value + move, trials.value.length - 1))];
  if (trial === undefined) return;
  if (move === 0) ttff.replay(trial);
  else ttff.choose(trial);
}
</script>

<template>
  <div ref="scroller" class="scroll" :style="{ '--row': `${rowPx}px` }">
    <table
      class="table"
      role="grid"
      tabindex="0"
      aria-label="Trials"
      aria-description="The arrow keys choose a trial, and Enter replays it."
      :aria-rowcount="trials.length + 1"
      :aria-activedescendant="ttff.chosen ? `${id}-${ttff.chosen.number}` : undefined"
      @keydown.self="onKeydown"
    >
      <thead>
        <tr>
          <th
            v-for="{ title, hint, isNumber } in columns"
            :key="title"
            :class="{ number: isNumber }"
            :aria-sort="
              order.title !== title ? undefined : order.isDescending ? 'descending' : 'ascending'
            "
          >
            <button :title="hint" @click="sortBy(title)">
              <component
                :is="order.isDescending ? ArrowDown : ArrowUp"
                v-if="order.title === title"
              />{{ title }}
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr aria-hidden="true" :style="{ height: `${inView.from * rowPx}px` }" />
        <tr
          v-for="(trial, index) in inView.rows"
          :id="`${id}-${trial.number}`"
          :key="trial.number"
          class="trial"
          :class="TONES[standingOf(trial)]"
          :aria-rowindex="inView.from + index + 2"
          :aria-selected="trial.number === ttff.chosen?.number"
          :title="trial.note ?? undefined"
          @click="ttff.replay(trial)"
        >
          <td
            v-for="column in columns"
            :key="column.title"
            :class="{ number: column.isNumber, main: column.title === 'TTFF' }"
          >
            {{ column.text(trial) }}
          </td>
        </tr>
        <tr aria-hidden="true" :style="{ height: `${inView.after * rowPx}px` }" />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroll {
  overflow-anchor: none;
}
.scroll:has(table:focus-visible) {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
table {
  outline: none;
}
.table :is(th, td) {
  height: var(--row);
  padding-block: 0;
  white-space: nowrap;
}
th button {
  gap: 0.15rem;
  height: auto;
  padding: 0;
  border: 0;
  background: none;
}
th .lucide {
  align-self: center;
  width: 0.9rem;
  height: 0.9rem;
}
th button {
  align-items: baseline;
}
.trial {
  cursor: pointer;
}
.trial[aria-selected='true'] td:first-child {
  box-shadow: inset 0.22rem 0 var(--accent);
}
.main {
  font-weight: 600;
}
</style>
