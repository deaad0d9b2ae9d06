<script setup lang="ts">
import { computed, watch } from 'vue';
import type { FieldValues } from '../../../shared/protocol/field';
import { navigationParameters, osp136, osp152 } from '../../../shared/protocol/messages';
import { steady } from '../../composables/steady';
import { useTopicState } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';
import { formatDuration } from '../../../shared/base/format';
import { initialDraft } from './draft';
import type { Sender } from './sender';

// OSP 136 sets every field at once, so its form starts from what the receiver last reported.

const props = defineProps<{ commandId: string; sender: Sender }>();
const applies = props.commandId === osp136.id;
const emit = defineEmits<{ fill: [values: FieldValues] }>();
const { topicArgs } = useWindowReceiver();
const healthArgs = computed(() => (applies ? topicArgs.value : null));
const { state: health } = useTopicState('receiver/health', healthArgs);
const reported = steady(() => health.value?.latest[navigationParameters.id] ?? null);

watch(reported, (message) => emit('fill', message?.fields ?? initialDraft(osp136)));
</script>

<template>
  <div v-if="applies" class="banner small" :class="reported === null ? 'warning' : 'info'">
    <span v-if="reported === null" class="grow"
      >These are defaults, not the receiver’s own settings.</span
    >
    <span v-else class="grow">Filled from the OSP 19 of {{ formatDuration(reported.atMs) }}.</span>
    <button
      type="button"
      :disabled="sender.obstacle.value !== null"
      @click="sender.send({ kind: 'form', id: osp152.id, values: {} })"
    >
      Read from the receiver
    </button>
  </div>
</template>
