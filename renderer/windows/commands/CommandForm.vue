<script setup lang="ts">
import { RotateCcw, Send, Star, TriangleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import { commandTitle, wireText } from '../../../shared/commands/raw';
import { settableFields } from '../../../shared/commands/typed';
import type { MessageDefinition } from '../../../shared/protocol/definition';
import type { FieldValues } from '../../../shared/protocol/field';
import IconButton from '../../components/IconButton.vue';
import { messageName } from '../../field-text';
import { checkDraft, draftFrom, initialDraft, type Draft } from './draft';
import FieldInput from './FieldInput.vue';
import FillFromFix from './FillFromFix.vue';
import FillFromParameters from './FillFromParameters.vue';
import GeodeticEntry from './GeodeticEntry.vue';
import { useSavedCommands } from './saved-commands';
import type { Sender } from './sender';

const props = defineProps<{ definition: MessageDefinition; sender: Sender }>();
const draft = defineModel<Draft>({ required: true });
const saved = useSavedCommands();

const takesEcef = 'ecefXM' in props.definition.fields;
const takesPosition = takesEcef || 'latitudeDeg' in props.definition.fields;
const isGeodetic = ref(false);

const fields = computed(() =>
  settableFields(props.definition).filter(
    ([name]) => !(isGeodetic.value && name.startsWith('ecef')),
  ),
);
const checked = computed(() => checkDraft(props.definition, draft.value));
const bytes = computed(() => checked.value.bytes);
const warnings = computed(() =>
  bytes.value === null ? [] : props.sender.warningsFor(bytes.value),
);
const canSend = computed(() => bytes.value !== null && props.sender.obstacle.value === null);

function fill(values: FieldValues): void {
  draft.value = { ...draft.value, ...draftFrom(props.definition, values) };
}

function send(): void {
  if (bytes.value === null || !canSend.value) return;
  const request = { kind: 'form', id: props.definition.key, values: checked.value.values } as const;
  void props.sender.sendChecked(request, bytes.value);
}

function saveFavourite(): void {
  if (bytes.value !== null)
    void saved.addFavourite(wireText(bytes.value), commandTitle(bytes.value));
}
</script>

<template>
  <form class="window" aria-label="Command form" novalidate @submit.prevent="send">
    <div class="scroll padded stack">
      <header>
        <div class="row wrap">
          <h3>{{ messageName(definition.id) }} · {{ definition.title }}</h3>
          <span
            v-if="!definition.promised"
            class="badge warning"
            title="SiRF defines this command, but an L50 may refuse or ignore it"
          >
            Not in the L50’s manual
          </span>
        </div>
        <p v-if="definition.note" class="muted small">{{ definition.note }}</p>
      </header>
      <div v-if="takesPosition" class="row wrap">
        <select v-if="takesEcef" v-model="isGeodetic" aria-label="Position as">
          <option :value="false">Position as ECEF</option>
          <option :value="true">Position as latitude and longitude</option>
        </select>
        <FillFromFix @fill="fill" />
      </div>
      <FillFromParameters :command-id="definition.id" :sender="sender" @fill="fill" />
      <p v-if="fields.length === 0" class="muted">This command has no fields.</p>
      <div class="form-grid">
        <GeodeticEntry v-if="isGeodetic" :draft="draft" @fill="fill" />
        <FieldInput
          v-for="[name, info] in fields"
          :key="name"
          :model-value="draft[name] ?? ''"
          :info="info"
          :problem="checked.problems[name]"
          @update:model-value="fill({ [name]: $event })"
        />
      </div>
    </div>
    <p v-for="warning in warnings" :key="warning" class="banner warning small" role="status">
      <TriangleAlert /> {{ warning }}
    </p>
    <footer class="row">
      <output class="grow" aria-label="Bytes to send">
        <code v-if="bytes !== null">{{ wireText(bytes) }}</code>
        <span v-else class="text-error">Correct the marked fields.</span>
      </output>
      <IconButton
        :icon="RotateCcw"
        label="Back to the defaults"
        @click="draft = initialDraft(definition)"
      />
      <IconButton
        :icon="Star"
        label="Save as a favourite"
        :disabled="bytes === null"
        @click="saveFavourite"
      />
      <button type="submit" class="primary" :disabled="!canSend"><Send /> Send</button>
    </footer>
  </form>
</template>

<style scoped>
.form-grid {
  grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr));
  max-width: 70rem;
}
footer {
  gap: 0.25rem;
  padding: 0.4rem 0.6rem 0.4rem 0.75rem;
  border-top: 1px solid var(--border);
  background: var(--surface-2);
  overflow-wrap: anywhere;
}
</style>
