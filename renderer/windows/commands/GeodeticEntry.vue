<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import { parseFieldNumber } from '../../../shared/commands/field-number';
import { toGeodetic } from '../../../shared/gnss/geodesy';
import { parseNumber } from '../../../shared/input/quantities';
import type { FieldValues } from '../../../shared/protocol/field';
import { ecefValues } from './aiding';
import type { Draft } from './draft';
import FieldInput from './FieldInput.vue';

// Stands in for a command's three ECEF fields, and keeps them filled.

const FIELDS = [
  { name: 'latitudeDeg', label: 'Latitude', unit: '°', min: -90, max: 90 },
  { name: 'longitudeDeg', label: 'Longitude', unit: '°', min: -180, max: 180 },
  {
    name: 'altitudeEllipsoidM',
    label: 'Height above the ellipsoid',
    unit: 'm',
    min: -1000,
    max: 100_000,
  },
] as const;
const NO_POSITION = { ecefXM: '', ecefYM: '', ecefZM: '' };

type Entry = (typeof FIELDS)[number];

const props = defineProps<{ draft: Draft }>();
const emit = defineEmits<{ fill: [values: FieldValues] }>();

const texts = reactive({ latitudeDeg: '', longitudeDeg: '', altitudeEllipsoidM: '' });
const ecefText = computed(() =>
  [props.draft.ecefXM, props.draft.ecefYM, props.draft.ecefZM].join(),
);
let ownEcefText: string | null = null;

const valueOf = (entry: Entry): number => parseFieldNumber(texts[entry.name], entry.name, entry);

function problemOf(entry: Entry): string | undefined {
  const { label, unit, min, max } = entry;
  const value = valueOf(entry);
  return value >= min && value <= max
    ? undefined
    : `${label} must be from ${min} to ${max} ${unit}.`;
}

function publish(): void {
  const values = FIELDS.some((entry) => problemOf(entry) !== undefined)
    ? NO_POSITION
    : ecefValues({
        latitudeDeg: valueOf(FIELDS[0]),
        longitudeDeg: valueOf(FIELDS[1]),
        altitudeEllipsoidM: valueOf(FIELDS[2]),
      });
  ownEcefText = Object.values(values).join();
  emit('fill', values);
}

function onTyped({ name }: Entry, text: string): void {
  texts[name] = text;
  publish();
}

// Our own change must not come back rounded while it is being typed.
watch(
  ecefText,
  (text) => {
    if (text === ownEcefText) return;
    ownEcefText = null;
    const [x = NaN, y = NaN, z = NaN] = text.split(',').map(parseNumber);
    const place = Math.hypot(x, y, z) > 0 ? toGeodetic({ x, y, z }) : null;
    texts.latitudeDeg = place?.latitudeDeg.toFixed(5) ?? '';
    texts.longitudeDeg = place?.longitudeDeg.toFixed(5) ?? '';
    texts.altitudeEllipsoidM = place?.altitudeEllipsoidM.toFixed(0) ?? '0';
    if (FIELDS.some((entry) => problemOf(entry) !== undefined)) publish();
  },
  { immediate: true },
);
</script>

<template>
  <FieldInput
    v-for="entry in FIELDS"
    :key="entry.name"
    :model-value="texts[entry.name]"
    :info="entry"
    :problem="problemOf(entry)"
    @update:model-value="onTyped(entry, $event)"
  />
</template>
