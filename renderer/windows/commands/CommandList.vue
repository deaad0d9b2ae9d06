<script setup lang="ts">
import { computed, ref } from 'vue';
import { COMMANDS, definitionOf } from '../../../shared/protocol/catalogue';
import type { MessageDefinition } from '../../../shared/protocol/definition';
import type { Protocol } from '../../../shared/protocol/frame';
import { PROTOCOL_NAMES } from '../../../shared/protocol/port';
import { messageName } from '../../field-text';

const props = defineProps<{ protocol: Protocol | null }>();
const chosen = defineModel<MessageDefinition>({ required: true });
const query = ref('');

const chosenId = computed({
  get: () => chosen.value.id,
  set: (id) => (chosen.value = definitionOf(id) ?? chosen.value),
});

function matches({ id, title, fields }: MessageDefinition): boolean {
  const words = [messageName(id), title, ...Object.values(fields).map(({ label }) => label)];
  return words.join(' ').toLowerCase().includes(query.value.trim().toLowerCase());
}

/** The protocol in use comes first. */
const groups = computed(() =>
  (props.protocol === 'osp' ? (['osp', 'nmea'] as const) : (['nmea', 'osp'] as const))
    .map((protocol) => ({
      label: `${PROTOCOL_NAMES[protocol]}${protocol === props.protocol ? ', in use' : ''}`,
      commands: COMMANDS.filter(
        (command) => command.family === 'sirf' && command.protocol === protocol && matches(command),
      ),
    }))
    .filter(({ commands }) => commands.length > 0),
);
</script>

<template>
  <div class="list">
    <input v-model="query" type="search" placeholder="Find a command" aria-label="Find a command" />
    <p v-if="groups.length === 0" class="grow padded muted">
      No command matches. Try fewer letters.
    </p>
    <select v-else v-model="chosenId" class="grow" size="2" aria-label="Command">
      <optgroup v-for="{ label, commands } in groups" :key="label" :label="label">
        <option v-for="{ id, title, promised } in commands" :key="id" :value="id" :title="title">
          {{ id }}{{ promised ? '' : '*' }} · {{ title }}
        </option>
      </optgroup>
    </select>
    <p class="small muted">* Not promised by the L50</p>
  </div>
</template>

<style scoped>
.list {
  display: flex;
  flex-direction: column;
  border-right: 1px solid var(--border);
}
input {
  margin: 0.45rem 0.6rem;
}
select {
  width: 100%;
  height: auto;
  padding: 0;
  border: 0;
  border-radius: 0;
}
optgroup {
  padding: 0.2rem 0 0.2rem 0.6rem;
  color: var(--text-muted);
  font-size: var(--font-small);
  font-weight: 600;
}
option {
  margin-left: -1.1rem;
  padding-block: 0.2rem;
  overflow: hidden;
  color: var(--text);
  font-size: 1rem;
  text-overflow: ellipsis;
}
option:checked {
  /* A plain background colour would lose to the system's. */
  background: linear-gradient(var(--accent-soft) 0 0);
  font-weight: 600;
  -webkit-text-fill-color: var(--text);
}
p.small {
  padding: 0.2rem 0.6rem;
  border-top: 1px solid var(--border);
}
</style>
