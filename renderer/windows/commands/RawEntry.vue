<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import { commandTitle, parseRawCommand, wireText } from '../../../shared/commands/raw';
import { messageOf } from '../../../shared/base/errors';
import type { MessageDefinition } from '../../../shared/protocol/definition';
import { useSavedCommands } from './saved-commands';
import type { Sender } from './sender';

const props = defineProps<{ sender: Sender; example: MessageDefinition }>();
const saved = useSavedCommands();
const id = useId();
const text = ref('');
/** Half a command is no mistake until it is sent. */
const wasTried = ref(false);
let recalledIndex = -1;

const parsed = computed(() => {
  try {
    return { bytes: parseRawCommand(text.value), problem: null };
  } catch (error) {
    return { bytes: null, problem: messageOf(error) };
  }
});

function send(): void {
  const { bytes } = parsed.value;
  wasTried.value = bytes === null;
  if (bytes === null) return;
  void props.sender.sendChecked({ kind: 'raw', text: text.value }, bytes);
  saved.noteTyped(text.value.trim());
  text.value = '';
  recalledIndex = -1;
}

function recall(by: number): void {
  recalledIndex = Math.max(-1, Math.min(recalledIndex + by, saved.typed.length - 1));
  text.value = saved.typed[recalledIndex] ?? '';
}
</script>

<template>
  <form class="raw" aria-label="Raw entry" @submit.prevent="send">
    <fieldset class="row" :disabled="sender.obstacle.value !== null">
      <input
        v-model="text"
        class="grow mono"
        type="text"
        autocomplete="off"
        spellcheck="false"
        aria-label="Raw command"
        :placeholder="`Such as ${wireText(example.encode({}))}. A missing checksum is added; ↑ recalls.`"
        :aria-invalid="wasTried && parsed.bytes === null"
        :aria-describedby="id"
        @input="wasTried = false"
        @keydown.up.prevent="recall(1)"
        @keydown.down.prevent="recall(-1)"
      />
      <button type="submit" :disabled="text.trim() === ''">Send raw</button>
    </fieldset>
    <div v-if="text.trim() !== ''" :id="id" class="small">
      <template v-if="parsed.bytes !== null">
        <code>{{ wireText(parsed.bytes) }}</code>
        <span class="muted"> · {{ commandTitle(parsed.bytes) }}</span>
        <p v-for="warning in sender.warningsFor(parsed.bytes)" :key="warning" class="text-warning">
          {{ warning }}
        </p>
      </template>
      <p v-else :class="wasTried ? 'field-error' : 'muted'">{{ parsed.problem }}</p>
    </div>
  </form>
</template>

<style scoped>
.raw {
  display: grid;
  gap: 0.25rem;
  padding: 0.45rem 0.6rem;
  border-bottom: 1px solid var(--border);
  overflow-wrap: anywhere;
}
</style>
