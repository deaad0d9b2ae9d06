<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, onMounted, ref, useId, useTemplateRef, watch } from 'vue';
import type { UtcAnchor } from '../../../shared/epoch/utc-anchors';
import type { ConsoleLine } from '../../../shared/ipc/views';
import { useElementSize } from '../../charts/element-size';
import { useWindowVisible } from '../../composables/window-visible';
import { formatMoment } from '../../history/session-time';
import { useTheme } from '../../stores/theme';
import type { LineFormat } from './line-text';
import LineRow from './LineRow.vue';

const ROW_REM = 1.45;

const props = defineProps<{
  lines: readonly ConsoleLine[];
  format: LineFormat;
  query: string;
  anchors: readonly UtcAnchor[];
}>();
const emit = defineEmits<{ copy: [] }>();
const isFollowing = defineModel<boolean>('following', { required: true });
const selected = defineModel<ConsoleLine | null>('selected', { required: true });

const theme = useTheme();
const isVisible = useWindowVisible();
const listId = useId();
const scroller = useTemplateRef<HTMLElement>('scroller');
const size = useElementSize(scroller);
const rowPx = computed(() => Math.round(theme.remPx * ROW_REM));
/** The other end of the selection, as a line's sequence. */
const anchor = ref(0);
/** The dock takes a hidden window out of the page, which forgets where it was scrolled to. */
let scrollTopPx = 0;

const estimateSize = (): number => rowPx.value;
const getScrollElement = (): HTMLElement | null => scroller.value;
const virtualizer = useVirtualizer(
  computed(() => ({ count: props.lines.length, estimateSize, getScrollElement, overscan: 4 })),
);
watch(rowPx, () => virtualizer.value.measure());

const rows = computed(() =>
  virtualizer.value.getVirtualItems().flatMap(({ index }) => props.lines[index] ?? []),
);
const offsetPx = computed(() => virtualizer.value.getVirtualItems()[0]?.start ?? 0);

function scrollTo(topPx: number): void {
  if (scroller.value === null || !isVisible.value) return;
  scroller.value.scrollTop = topPx;
  scrollTopPx = scroller.value.scrollTop;
}

function indexFrom(lines: readonly ConsoleLine[], sequence: number): number {
  const index = lines.findIndex((line) => line.sequence >= sequence);
  return index === -1 ? lines.length : index;
}

/** Keeps the end in view or else the top line, while old lines leave and filters change. */
function keepPlace(previous: readonly ConsoleLine[]): void {
  const top = previous[Math.floor(scrollTopPx / rowPx.value)];
  if (isFollowing.value || top === undefined) scrollTo(props.lines.length * rowPx.value);
  else scrollTo(indexFrom(props.lines, top.sequence) * rowPx.value + (scrollTopPx % rowPx.value));
}

onMounted(() => keepPlace(props.lines));
// The virtualizer scrolls to the top when it first measures, and does not tell of later sizes.
watch(
  [() => props.lines, isFollowing, isVisible, size, () => virtualizer.value.scrollRect?.height],
  (_now, [previous]) => keepPlace(previous),
  { flush: 'post' },
);

function onScroll(): void {
  if (scroller.value === null || !isVisible.value) return;
  const { scrollTop, scrollHeight, clientHeight } = scroller.value;
  const isAtEnd = scrollHeight - scrollTop - clientHeight < rowPx.value / 2;
  if (scrollTop < scrollTopPx && !isAtEnd) isFollowing.value = false;
  if (scrollTop > scrollTopPx && isAtEnd && selected.value === null) isFollowing.value = true;
  scrollTopPx = scrollTop;
}

function isSelected({ sequence }: ConsoleLine): boolean {
  return (
    selected.value !== null && (sequence - anchor.value) * (sequence - selected.value.sequence) <= 0
  );
}

function select(line: ConsoleLine, isExtending: boolean): void {
  if (!isExtending || selected.value === null) anchor.value = line.sequence;
  selected.value = line;
  isFollowing.value = false;
}

function moveTo(index: number, isExtending: boolean): void {
  const within = Math.max(0, Math.min(index, props.lines.length - 1));
  const line = props.lines[within];
  if (line === undefined) return;
  select(line, isExtending);
  const lowestTopPx = (within + 1) * rowPx.value - (scroller.value?.clientHeight ?? 0);
  scrollTo(Math.min(Math.max(scrollTopPx, lowestTopPx), within * rowPx.value));
}

function onKeydown(event: KeyboardEvent): void {
  const { length } = props.lines;
  const at = indexFrom(props.lines, selected.value?.sequence ?? Infinity);
  const page = Math.floor((scroller.value?.clientHeight ?? 0) / rowPx.value);
  const targets: Record<string, number> = {
    ArrowUp: at - 1,
    ArrowDown: at + 1,
    PageUp: at - page,
    PageDown: at + page,
    Home: 0,
    End: length,
  };
  const target = targets[event.key];
  const chord = event.ctrlKey || event.metaKey ? event.key : null;
  if (target !== undefined) moveTo(target, event.shiftKey);
  else if (event.key === 'Escape') selected.value = null;
  else if (chord === 'c') emit('copy');
  else if (chord === 'a') {
    moveTo(length, false);
    anchor.value = -1;
  } else return;
  event.preventDefault();
}

defineExpose({ selectedLines: () => props.lines.filter(isSelected) });
</script>

<template>
  <div
    ref="scroller"
    class="lines mono"
    role="listbox"
    aria-label="Console lines"
    aria-multiselectable="true"
    :aria-activedescendant="selected === null ? undefined : `${listId}-${selected.sequence}`"
    tabindex="0"
    @scroll="onScroll"
    @keydown="onKeydown"
  >
    <div :style="{ height: `${lines.length * rowPx}px`, lineHeight: `${rowPx}px` }">
      <div class="rows" :style="{ transform: `translateY(${offsetPx}px)` }">
        <LineRow
          v-for="line in rows"
          :id="`${listId}-${line.sequence}`"
          :key="line.sequence"
          :line="line"
          :time="formatMoment(line.atMs, anchors)"
          :format="format"
          :query="query"
          :is-selected="isSelected(line)"
          @select="select"
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
.lines {
  overflow: scroll;
  overflow-anchor: none;
  contain: strict;
  user-select: none;
}
.rows {
  width: max-content;
  min-width: 100%;
}
</style>
