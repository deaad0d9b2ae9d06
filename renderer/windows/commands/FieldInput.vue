<script setup lang="ts">
import { computed, useId } from 'vue';
import type { BitMeaning, FieldInfo } from '../../../shared/protocol/field';
import { bitMask, bitValue } from '../../field-text';
import { formatCount } from '../../../shared/base/format';

const props = defineProps<{
  info: Pick<FieldInfo, 'label' | 'unit' | 'note' | 'choices' | 'bits' | 'min' | 'max'>;
  problem?: string;
}>();
const text = defineModel<string>({ required: true });
const id = useId();

/** With a range too, the choices only name some of the values. */
const choices = computed(() => (props.info.min === undefined ? props.info.choices : undefined));

const hint = computed(() => {
  const { min, max, note } = props.info;
  const range =
    min === undefined || max === undefined
      ? undefined
      : `${formatCount(min)} to ${formatCount(max)}.`;
  return [range, note].filter(Boolean).join(' ');
});

const described = computed(() => ({
  id,
  'aria-invalid': props.problem !== undefined,
  'aria-describedby': `${id}-hint`,
}));

function setBits(meaning: BitMeaning, { target }: Event): void {
  let held = 0;
  if (target instanceof HTMLSelectElement) held = target.selectedIndex;
  if (target instanceof HTMLInputElement) held = Number(target.checked);
  text.value = String((Number(text.value) & ~bitMask(meaning)) | (held << meaning.bit));
}
</script>

<template>
  <component :is="info.bits ? 'fieldset' : 'div'" class="field">
    <template v-if="info.bits">
      <legend>{{ info.label }}</legend>
      <label v-for="meaning in info.bits" :key="meaning.bit" class="check">
        <select
          v-if="meaning.choices"
          :value="bitValue(meaning, Number(text))"
          @change="setBits(meaning, $event)"
        >
          <option v-for="(name, held) in meaning.choices" :key="held" :value="held">
            {{ name }}
          </option>
        </select>
        <input
          v-else
          type="checkbox"
          :checked="bitValue(meaning, Number(text)) === 1"
          @change="setBits(meaning, $event)"
        />
        {{ meaning.label }}
      </label>
    </template>
    <template v-else>
      <label :for="id">{{ info.label }}{{ info.unit === undefined ? '' : `, ${info.unit}` }}</label>
      <select v-if="choices" v-model="text" v-bind="described">
        <option v-if="!(text in choices)" :value="text">{{ text }} (unknown)</option>
        <option v-for="(name, code) in choices" :key="code" :value="String(code)">
          {{ name }}
        </option>
      </select>
      <input
        v-else
        v-model="text"
        v-bind="described"
        type="text"
        autocomplete="off"
        spellcheck="false"
      />
    </template>
    <small v-if="problem !== undefined" :id="`${id}-hint`" class="field-error" role="alert">
      {{ problem }}
    </small>
    <small v-else-if="hint !== ''" :id="`${id}-hint`" class="field-hint">{{ hint }}</small>
  </component>
</template>

<style scoped>
fieldset {
  grid-column: 1 / -1;
}
</style>
