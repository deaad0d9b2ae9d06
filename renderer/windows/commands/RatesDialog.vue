<script setup lang="ts">
import { computed, reactive } from 'vue';
import { heardPeriods } from '../../../shared/commands/heard-rates';
import { wireText } from '../../../shared/commands/raw';
import { familyNamed } from '../../../shared/families/families';
import { titleOf } from '../../../shared/protocol/catalogue';
import ModalDialog from '../../components/ModalDialog.vue';
import { useTopicState } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';
import { messageName } from '../../field-text';
import type { Sender } from './sender';

const USUAL_PERIODS = [0, 1, 2, 3, 5, 10, 20, 30];

const props = defineProps<{ sender: Sender }>();
defineEmits<{ close: [] }>();

const { receiver, topicArgs } = useWindowReceiver();
const { state } = useTopicState('receiver/counts', topicArgs);
const counts = computed(() => state.value ?? []);
const rates = computed(() => {
  const { family = null, protocol = null } = receiver.value?.link ?? {};
  return protocol === null ? undefined : familyNamed(family).messageRates?.(protocol);
});
/** What was set here, which takes a period or two to be heard. */
const sent = reactive<Record<string, number>>({});
const periods = computed(() => ({
  ...(rates.value && heardPeriods(rates.value, counts.value, receiver.value?.nowMs ?? 0)),
  ...sent,
}));

function heardText(periodMs: number | null = null): string {
  if (periodMs === null) return 'Not heard';
  return periodMs < 900
    ? `${Math.round(1000 / periodMs)} Hz`
    : `Every ${Math.round(periodMs / 1000)} s`;
}

const rows = computed(() => {
  const { ids = [], maxPeriod = 0 } = rates.value ?? {};
  const heard = counts.value.filter(
    ({ direction, kind, periodMs }) =>
      direction === 'out' && kind !== 'rejected' && periodMs !== null,
  );
  return [...new Set([...ids, ...heard.map(({ id }) => id)])].map((id) => {
    const period = periods.value[id];
    const choices = new Set([...USUAL_PERIODS.filter((one) => one <= maxPeriod), period ?? 0]);
    return {
      id,
      heard: heardText(heard.find((own) => own.id === id)?.periodMs),
      period,
      choices: ids.includes(id) ? [...choices].sort((a, b) => a - b) : [],
    };
  });
});

function choiceText(period: number): string {
  return period === 0 ? 'Off' : period === 1 ? 'Every fix' : `Every ${period} fixes`;
}

async function change(id: string, { target }: Event): Promise<void> {
  if (!(target instanceof HTMLSelectElement) || rates.value === undefined) return;
  const period = Number(target.value);
  const bytes = rates.value.command(id, { ...periods.value, [id]: period });
  const before = periods.value[id];
  sent[id] = period;
  if (await props.sender.sendChecked({ kind: 'raw', text: wireText(bytes) }, bytes)) return;
  if (before === undefined) Reflect.deleteProperty(sent, id);
  else sent[id] = before;
}
</script>

<template>
  <ModalDialog title="Message rates" wide @close="$emit('close')" @submit="$emit('close')">
    <p class="muted">
      A change is sent at once. “Heard now” is measured, and follows within two periods.
    </p>
    <table class="table" aria-label="Message rates">
      <thead>
        <tr>
          <th>Message</th>
          <th>Name</th>
          <th>Heard now</th>
          <th>Setting</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ id, heard, period, choices } in rows" :key="id">
          <td class="mono">{{ messageName(id) }}</td>
          <td>{{ titleOf(id) }}</td>
          <td :class="{ muted: heard === 'Not heard' }">{{ heard }}</td>
          <td>
            <select
              v-if="choices.length > 0"
              :value="period ?? ''"
              :aria-label="`Rate of ${messageName(id)}`"
              :disabled="sender.obstacle.value !== null"
              @change="change(id, $event)"
            >
              <option v-if="period === undefined" value="" disabled>Listening…</option>
              <option v-for="choice in choices" :key="choice" :value="choice">
                {{ choiceText(choice) }}
              </option>
            </select>
          </td>
        </tr>
      </tbody>
    </table>
    <template #actions><button type="submit" class="primary">Done</button></template>
  </ModalDialog>
</template>

<style scoped>
select {
  width: 10rem;
}
</style>
