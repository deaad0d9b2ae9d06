<script setup lang="ts">
import { computed, ref } from 'vue';
import { FAMILY_TITLES, type FamilyName } from '../../../shared/families/names';
import { COMMANDS, definitionOf } from '../../../shared/protocol/catalogue';
import type { MessageDefinition } from '../../../shared/protocol/definition';
import type { Protocol } from '../../../shared/protocol/frame';
import { PROTOCOL_NAMES } from '../../../shared/protocol/port';
import { messageName } from '../../field-text';

const props = defineProps<{ protocol: Protocol | null; family: FamilyName }>();
const chosen = defineModel<MessageDefinition>({ required: true });
const query = ref('');

const chosenKey = computed({
  get: () => chosen.value.key,
  set: (key) => (chosen.value = definitionOf(key) ?? chosen.value),
});

function matches({ id, title, fields }: MessageDefinition): boolean {
  const words = [messageName(id), title, ...Object.values(fields).map(({ label }) => label)];
  return words.join(' ').toLowerCase().includes(query.value.trim().toLowerCase());
}

/** Where the family has two protocols, the one in use comes first. */
const groups = computed(() => {
  const own = COMMANDS.filter(({ family }) => family === props.family);
  const protocols = [...new Set(own.map(({ protocol }) => protocol))];
  const isInUse = (protocol: Protocol): boolean => protocol === props.protocol;
  return protocols
    .sort((a, b) => Number(isInUse(b)) - Number(isInUse(a)))
    .map((protocol) => ({
      label:
        protocols.length === 1
          ? FAMILY_TITLES[props.family]
          : `${PROTOCOL_NAMES[protocol]}${isInUse(protocol) ? ', in use' : ''}`,
      commands: own.filter((command) => command.protocol === protocol && matches(command)),
    }))
    .filter(({ commands }) => commands.length > 0);
});
</script>

<template>
  <div class="list">
    <input v-model="query" type="search" placeholder="Find a command" aria-label="Find a command" />
    <p v-if="groups.length === 0" class="grow padded muted">
      No command matches. Try fewer letters.
    </p>
    <select v-else v-model="chosenKey" class="grow" size="2" aria-label="Command">
      <optgroup v-for="{ label, commands } in groups" :key="label" :label="label">
        <option
          v-for="{ key, id, title, promised } in commands"
          :key="key"
          :value="key"
          :title="title"
        >
          {{ id }}{{ promised ? '' : '*' }} · {{ title }}
        </option>
      </optgroup>
    </select>
    <p v-if="family === 'sirf'" class="small muted">* Not in the L50’s manual</p>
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
