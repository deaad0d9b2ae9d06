<script setup lang="ts">
import { ArrowDownToLine, Copy, Eraser, Pause, SearchX, SquareTerminal } from '@lucide/vue';
import * as v from 'valibot';
import { computed, ref, shallowRef, triggerRef, useTemplateRef, watch } from 'vue';
import type { ConsoleLine } from '../../../shared/ipc/views';
import type { Direction } from '../../../shared/protocol/frame';
import { copyText } from '../../clipboard';
import EmptyState from '../../components/EmptyState.vue';
import IconButton from '../../components/IconButton.vue';
import TabStrip from '../../components/TabStrip.vue';
import UtcToggle from '../../components/UtcToggle.vue';
import { useShownAnchors } from '../../composables/utc';
import { useTopic, useTopicState } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';
import { useWindowVisible } from '../../composables/window-visible';
import { counted, formatCount } from '../../../shared/base/format';
import { useSetting } from '../../stores/settings';
import CountTable from './CountTable.vue';
import { LineBuffer, type LineFilter } from './line-buffer';
import { LINE_FORMATS, lineAsCopied } from './line-text';
import LineInspector from './LineInspector.vue';
import LineList from './LineList.vue';
import MessageFilter from './MessageFilter.vue';

const TABS = [
  { id: 'lines', label: 'Lines' },
  { id: 'counts', label: 'Counts' },
] as const;

const { topicArgs } = useWindowReceiver();
const isVisible = useWindowVisible();
const tab = ref<'lines' | 'counts'>('lines');
const format = useSetting('consoleFormat', v.picklist(LINE_FORMATS), 'text');
// By every fix, so that a sentence's line shows the time that is in it.
const anchors = useShownAnchors(0);
const direction = ref<Direction | null>(null);
const messages = ref<string[]>([]);
const query = ref('');
const isFollowing = ref(true);
const isPaused = ref(false);
const selected = shallowRef<ConsoleLine | null>(null);
const list = useTemplateRef<{ selectedLines(): ConsoleLine[] }>('list');

const filter = computed<LineFilter>(() => ({
  direction: direction.value,
  messages: messages.value,
  query: query.value.trim(),
  format: format.value,
}));

const buffer = shallowRef(new LineBuffer(filter.value));

function change(work: (lines: LineBuffer) => void): void {
  work(buffer.value);
  if (isVisible.value) triggerRef(buffer);
}

const { error } = useTopic('receiver/console', topicArgs, (batch) => {
  if (batch.reset) startAfresh();
  change((lines) => lines.append(batch));
});
const { state: counts } = useTopicState('receiver/counts', topicArgs);

watch(filter, (next) => change((lines) => lines.setFilter(next)));
watch(isPaused, (next) => change((lines) => lines.setPaused(next)));
watch(isVisible, () => triggerRef(buffer));

function startAfresh(): void {
  selected.value = null;
  isFollowing.value = true;
}

function clear(): void {
  startAfresh();
  change((lines) => lines.clear());
}

function clearFilters(): void {
  direction.value = null;
  messages.value = [];
  query.value = '';
}

function showOnly(message: string): void {
  clearFilters();
  messages.value = [message];
  tab.value = 'lines';
}

function copy(): void {
  const chosen = list.value?.selectedLines() ?? [];
  const lines = chosen.length > 0 ? chosen : buffer.value.shown;
  const text = lines.map((line) => lineAsCopied(line, format.value, anchors.value)).join('\n');
  copyText(text, counted(lines.length, 'line'));
}
</script>

<template>
  <div class="window">
    <div class="toolbar">
      <TabStrip v-model="tab" label="Console views" :tabs="TABS" />
      <template v-if="tab === 'lines'">
        <input
          v-model="query"
          class="search"
          type="search"
          placeholder="Search"
          aria-label="Search lines"
        />
        <select v-model="format" aria-label="Show lines as" title="Show lines as">
          <option value="text">Text</option>
          <option value="hex">Hex</option>
          <option value="decoded">Decoded</option>
        </select>
        <select
          v-model="direction"
          aria-label="Direction"
          title="RX is from the receiver, TX to it"
        >
          <option :value="null">RX+TX</option>
          <option value="out">RX</option>
          <option value="in">TX</option>
        </select>
        <MessageFilter v-model="messages" :counts="counts ?? []" />
        <div class="buttons">
          <UtcToggle class="quiet small" />
          <IconButton
            :icon="ArrowDownToLine"
            label="Follow new lines"
            :aria-pressed="isFollowing"
            @click="isFollowing = !isFollowing"
          />
          <IconButton
            :icon="Pause"
            label="Pause the console"
            :aria-pressed="isPaused"
            @click="isPaused = !isPaused"
          />
          <IconButton
            :icon="Copy"
            :label="selected === null ? 'Copy all shown lines' : 'Copy the selected lines'"
            :disabled="buffer.shown.length === 0"
            @click="copy"
          />
          <IconButton :icon="Eraser" label="Clear the console" @click="clear" />
        </div>
      </template>
    </div>

    <EmptyState v-if="error !== null" kind="error" title="The console has stopped" :hint="error" />
    <CountTable v-else-if="tab === 'counts'" :counts="counts ?? []" @choose="showOnly" />
    <template v-else>
      <p v-if="isPaused" class="banner info small">
        Paused, with {{ counted(buffer.countWhilePaused, 'new line') }} waiting.
      </p>
      <p v-if="buffer.droppedCount > 0" class="banner warning small">
        {{ formatCount(buffer.droppedCount) }} lines came too fast to show. The session has them
        all.
      </p>
      <div class="panes grow">
        <LineList
          v-if="buffer.shown.length > 0"
          ref="list"
          v-model:following="isFollowing"
          v-model:selected="selected"
          :lines="buffer.shown"
          :format="format"
          :query="filter.query"
          :anchors="anchors"
          @copy="copy"
        />
        <EmptyState
          v-else-if="buffer.keptCount > 0"
          :icon="SearchX"
          :title="`None of the last ${counted(buffer.keptCount, 'line')} matches`"
        >
          <button @click="clearFilters">Clear the search and filters</button>
        </EmptyState>
        <EmptyState
          v-else
          :icon="SquareTerminal"
          title="No lines yet"
          hint="All that passes to and from the receiver shows here. If nothing comes, check its power and wiring."
        />
        <LineInspector v-if="selected !== null" :line="selected" @close="selected = null" />
      </div>
    </template>
  </div>
</template>

<style scoped>
.search {
  flex: 1;
  width: 5rem;
  max-width: 24rem;
}
.buttons {
  display: flex;
  gap: 0.1rem;
  margin-left: auto;
}
.banner {
  padding-block: 0.15rem;
}
.panes {
  display: grid;
  grid-auto-columns: minmax(21rem, 0.75fr);
  grid-auto-flow: column;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}
@container window (max-aspect-ratio: 1) {
  .panes {
    grid-auto-flow: row;
    grid-auto-rows: minmax(0, 1fr);
  }
}
</style>
