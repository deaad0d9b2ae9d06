<script setup lang="ts">
import { Lock } from '@lucide/vue';
import { computed, reactive, shallowRef, watch } from 'vue';
import { familyNamed } from '../../../shared/families/families';
import type { MessageDefinition } from '../../../shared/protocol/definition';
import { takesProtocol } from '../../../shared/protocol/port';
import { useWindowReceiver } from '../../composables/window-receiver';
import CommandForm from './CommandForm.vue';
import CommandList from './CommandList.vue';
import CommandLog from './CommandLog.vue';
import { initialDraft, type Draft } from './draft';
import QuickActions from './QuickActions.vue';
import RawEntry from './RawEntry.vue';
import RestartTime from './RestartTime.vue';
import { useSender } from './sender';

const { receiver } = useWindowReceiver();
const sender = useSender();
const { obstacle } = sender;
const protocol = computed(() => receiver.value?.link.protocol ?? null);
const family = computed(() => familyNamed(receiver.value?.link.family ?? null));
const chosen = shallowRef<MessageDefinition>(family.value.rateCommand('nmea'));
/** Kept by command, so that looking at another form loses nothing. */
const drafts = reactive(new Map<string, Draft>());

const draft = computed({
  get: () => drafts.get(chosen.value.key) ?? initialDraft(chosen.value),
  set: (next) => drafts.set(chosen.value.key, next),
});

// Message rates are what people come for first.
watch(
  [protocol, family],
  ([spoken, own]) => {
    if (spoken === null) return;
    const isUsable =
      chosen.value.family === own.name && takesProtocol(spoken, chosen.value.protocol);
    if (!isUsable) chosen.value = own.rateCommand(spoken);
  },
  { immediate: true },
);
</script>

<template>
  <div class="window commands">
    <p v-if="obstacle !== null" class="banner info" role="status"><Lock /> {{ obstacle }}</p>
    <QuickActions :sender="sender" />
    <RestartTime />
    <div class="forms">
      <CommandList v-model="chosen" :protocol="protocol" :family="family.name" />
      <CommandForm :key="chosen.key" v-model="draft" :definition="chosen" :sender="sender" />
    </div>
    <RawEntry :sender="sender" :example="family.rateCommand(protocol ?? 'nmea')" />
    <CommandLog :sender="sender" />
  </div>
</template>

<style scoped>
.commands {
  overflow: auto;
}
.forms {
  display: grid;
  flex: 2.2 1 0;
  grid-template: minmax(0, 1fr) / clamp(10rem, 36%, 26rem) minmax(0, 1fr);
  min-height: 18rem;
  border-bottom: 1px solid var(--border);
}
</style>
