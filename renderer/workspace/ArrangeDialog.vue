<script setup lang="ts">
import type { DockviewApi, Position } from 'dockview-vue';
import { onScopeDispose, ref, shallowRef } from 'vue';
import type { WindowName } from '../../shared/ipc/contract';
import ModalDialog from '../components/ModalDialog.vue';
import { WINDOWS } from './registry';

/** Does with the keyboard what dragging a tab or a border does. Each change shows at once. */
const props = defineProps<{ dock: DockviewApi; name: WindowName }>();
const emit = defineEmits<{ close: [] }>();

const PLACES: Readonly<Record<Position, string>> = {
  center: 'As a tab with',
  left: 'Left of',
  right: 'Right of',
  top: 'Above',
  bottom: 'Below',
};
const SIDES = [
  { side: 'width', label: 'Width' },
  { side: 'height', label: 'Height' },
] as const;
const STEP_PERCENT = 2;

type Side = (typeof SIDES)[number]['side'];

const others = props.dock.panels.filter(({ id }) => id !== props.name);
const place = ref<Position>('right');
const neighbourId = ref(others[0]?.id);
const ownPanel = (): ReturnType<DockviewApi['getPanel']> => props.dock.getPanel(props.name);

function measure(): Record<Side, number> {
  const percentOf = (side: Side): number =>
    Math.round((100 * (ownPanel()?.group[side] ?? 0)) / props.dock[side]);
  return { width: percentOf('width'), height: percentOf('height') };
}

props.dock.exitMaximizedGroup();
const percent = shallowRef(measure());
const listener = props.dock.onDidLayoutChange(() => (percent.value = measure()));
onScopeDispose(() => listener.dispose());

function resize(side: Side, { target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  ownPanel()?.group.api.setSize({ [side]: (target.valueAsNumber / 100) * props.dock[side] });
  // The neighbours may not have given way.
  percent.value = measure();
  target.valueAsNumber = percent.value[side];
}

function move(): void {
  const group = others.find(({ id }) => id === neighbourId.value)?.group;
  if (group !== undefined) ownPanel()?.api.moveTo({ group, position: place.value });
}

function closeWindow(): void {
  ownPanel()?.api.close();
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="`Arrange ${WINDOWS[name].title}`"
    @close="emit('close')"
    @submit="emit('close')"
  >
    <div v-if="others.length > 0" class="row">
      <select v-model="place" aria-label="Place">
        <option v-for="(label, id) in PLACES" :key="id" :value="id">{{ label }}</option>
      </select>
      <select v-model="neighbourId" class="grow" aria-label="Neighbour">
        <option v-for="{ id, title } in others" :key="id" :value="id">{{ title }}</option>
      </select>
      <button type="button" @click="move">Move</button>
    </div>
    <label v-for="{ side, label } in SIDES" :key="side" class="row">
      <span>{{ label }}</span>
      <input
        class="grow"
        type="range"
        :aria-label="label"
        :step="STEP_PERCENT"
        :value="percent[side]"
        :disabled="percent[side] === 100"
        @input="resize(side, $event)"
      />
      <span class="muted">{{ percent[side] }}%</span>
    </label>
    <template #actions>
      <button type="button" @click="closeWindow">Close the window</button>
      <button type="submit" class="primary">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
label > span {
  width: 3.2rem;
}
</style>
