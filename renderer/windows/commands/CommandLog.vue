<script setup lang="ts">
import { Send, Star, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { parseRawCommand } from '../../../shared/commands/raw';
import { api } from '../../api';
import EmptyState from '../../components/EmptyState.vue';
import IconButton from '../../components/IconButton.vue';
import TabStrip from '../../components/TabStrip.vue';
import { useTopicState } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';
import { useNotices } from '../../stores/notices';
import CommandOutcome from './CommandOutcome.vue';
import { useSavedCommands } from './saved-commands';
import type { Sender } from './sender';

const TABS = [
  { id: 'history', label: 'History' },
  { id: 'favourites', label: 'Favourites' },
] as const;

const props = defineProps<{ sender: Sender }>();
const { topicArgs } = useWindowReceiver();
const { state: records } = useTopicState('receiver/commands', topicArgs);
const saved = useSavedCommands();
const notices = useNotices();
const tab = ref<'history' | 'favourites'>('history');

const newestFirst = computed(() => records.value?.toReversed() ?? []);
const waitingCount = computed(() => newestFirst.value.filter(({ outcome }) => !outcome).length);
const isBlocked = computed(() => props.sender.obstacle.value !== null);

async function sendWire(text: string): Promise<void> {
  tab.value = 'history';
  await props.sender.sendChecked({ kind: 'raw', text }, parseRawCommand(text));
}

function cancelWaiting(): void {
  if (topicArgs.value === null) return;
  void notices.attempt(api.call('receiver/cancelCommands', topicArgs.value));
}
</script>

<template>
  <div class="log">
    <div class="row head">
      <TabStrip v-model="tab" class="grow" label="Commands sent and saved" :tabs="TABS" />
      <button v-if="waitingCount > 0" class="link" @click="cancelWaiting">
        Cancel {{ waitingCount }} waiting
      </button>
    </div>
    <template v-if="tab === 'history'">
      <EmptyState
        v-if="newestFirst.length === 0"
        title="Nothing sent yet"
        hint="Each command shows here with its outcome."
      />
      <ul v-else class="scroll" aria-label="Command history">
        <li v-for="record in newestFirst" :key="record.sequence">
          <CommandOutcome class="grow" :record="record" />
          <IconButton
            :icon="Star"
            label="Keep as a favourite"
            @click="saved.addFavourite(record.wire, record.title)"
          />
          <IconButton
            :icon="Send"
            label="Send again"
            :disabled="isBlocked"
            @click="notices.attempt(sendWire(record.wire))"
          />
        </li>
      </ul>
    </template>
    <EmptyState
      v-else-if="saved.favourites.length === 0"
      title="No favourites yet"
      hint="The star beside a form, or in the history, keeps a command here."
    />
    <ul v-else class="scroll" aria-label="Favourites">
      <li v-for="{ name, wire } in saved.favourites" :key="wire">
        <div class="grow">
          <p class="truncate">
            <strong>{{ name }}</strong>
          </p>
          <p class="truncate mono muted">{{ wire }}</p>
        </div>
        <IconButton :icon="Trash2" :label="`Remove ${name}`" @click="saved.removeFavourite(wire)" />
        <button
          :aria-label="`Send ${name}`"
          :disabled="isBlocked"
          @click="notices.attempt(sendWire(wire))"
        >
          <Send /> Send
        </button>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.log {
  display: flex;
  flex: 1 1 0;
  flex-direction: column;
  min-height: 9rem;
}
.head {
  padding-right: 0.6rem;
  border-bottom: 1px solid var(--border);
}
ul {
  margin: 0;
  padding: 0;
}
li {
  display: flex;
  align-items: start;
  gap: 0.2rem;
  padding: 0.3rem 0.6rem;
  border-bottom: 1px solid var(--border);
}
</style>
