<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ReceiverView } from '../../shared/ipc/views';
import ModalDialog from '../components/ModalDialog.vue';
import { useTopicState } from '../composables/topic';
import { anchorsOf, useIsUtcShown } from '../composables/utc';
import { findTime } from '../history/session-time';
import { useSources } from '../stores/sources';

const props = defineProps<{ receiver: ReceiverView }>();
const emit = defineEmits<{ close: [] }>();
const sources = useSources();
const isUtcShown = useIsUtcShown();
const { state: overview } = useTopicState('receiver/overview', () => ({
  receiverId: props.receiver.id,
}));
const text = ref('');
const hasTried = ref(false);

const found = computed(() => {
  const { receiver } = props;
  if (receiver.sessionId === null) return 'This receiver is not being recorded.';
  const durationMs = receiver.replay?.durationMs ?? receiver.nowMs;
  // What is not yet read may hold a jump in time.
  const isRead = overview.value?.fractionRead === 1;
  const anchors = isRead ? anchorsOf(overview.value, receiver) : [];
  const time = findTime(text.value, { anchors, durationMs }, isUtcShown.value);
  const needsUtc = typeof time === 'string' || (isUtcShown.value && !text.value.startsWith('+'));
  return needsUtc && !isRead ? 'The session’s UTC is still being read.' : time;
});

function go(): void {
  hasTried.value = true;
  const { sessionId } = props.receiver;
  if (typeof found.value === 'string' || sessionId === null) return;
  void sources.replay(sessionId, found.value);
  emit('close');
}
</script>

<template>
  <ModalDialog title="Go to time" @close="emit('close')" @submit="go">
    <p v-if="receiver.replay === null">This opens a replay of the session. Recording goes on.</p>
    <label class="field">
      <span>UTC, or + and the time from the start</span>
      <input
        v-model="text"
        type="text"
        spellcheck="false"
        placeholder="14:05:00, 2024-03-09 14:05:00 or +0:05:00"
        :aria-invalid="hasTried && typeof found === 'string'"
      />
      <small v-if="hasTried && typeof found === 'string'" class="field-error">{{ found }}</small>
    </label>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button type="submit" class="primary">Go</button>
    </template>
  </ModalDialog>
</template>
