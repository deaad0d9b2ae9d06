<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import { shallowRef, watch } from 'vue';
import { messageOf } from '../../../shared/base/errors';
import type { InstrumentKind } from '../../../shared/ipc/bench-contract';
import { api } from '../../api';
import { useInstruments } from './instruments';

const LOOKS = {
  power: {
    label: 'Power switch',
    forms: 'dtr, rts, lcus:PORT or scpi:HOST; add ,invert if it works the other way',
    test: 'Test cuts the power for 4 s, and checks that the receiver goes silent and comes back.',
  },
  attenuator: {
    label: 'Attenuator',
    forms: 'minicircuits:HOST, scpi:HOST,level=DBM or scpi:HOST,set=TEMPLATE',
    test: 'Test adds 10 dB for a few seconds, and checks that C/N0 falls.',
  },
};

/** Names one instrument, and tests it on the receiver. */
const props = defineProps<{ kind: InstrumentKind; receiverId?: number; isBuiltIn: boolean }>();
const instruments = useInstruments();
const result = shallowRef<{ tone: string; text: string } | null>(null);
watch([() => instruments.typed[props.kind], () => props.receiverId], () => (result.value = null));

async function test(): Promise<void> {
  const { kind, receiverId, isBuiltIn } = props;
  if (receiverId === undefined) return;
  instruments.testedKind = kind;
  result.value = null;
  try {
    const wiring = instruments.take([kind], isBuiltIn);
    const { isProven, text } = await api.call('bench/test', { kind, receiverId, wiring });
    result.value = { tone: isProven ? 'text-ok' : 'text-warning', text };
  } catch (error) {
    result.value = { tone: 'text-error', text: messageOf(error) };
  } finally {
    instruments.testedKind = null;
  }
}
</script>

<template>
  <div role="group" :aria-label="LOOKS[kind].label">
    <div class="row wrap">
      <label class="field grow">
        <span>{{ LOOKS[kind].label }}</span>
        <input v-if="isBuiltIn" type="text" value="The simulator’s own" disabled />
        <input
          v-else
          v-model="instruments.typed[kind]"
          type="text"
          spellcheck="false"
          autocomplete="off"
          :placeholder="LOOKS[kind].forms"
          :title="LOOKS[kind].forms"
        />
      </label>
      <label v-if="kind === 'power' && !isBuiltIn" class="field">
        <span>ON_OFF pin</span>
        <select v-model="instruments.typed.onOff">
          <option :value="null">Not wired</option>
          <option value="dtr">DTR</option>
          <option value="rts">RTS</option>
        </select>
      </label>
      <button
        type="button"
        :disabled="instruments.testedKind !== null || receiverId === undefined"
        @click="test"
      >
        <LoaderCircle v-if="instruments.testedKind === kind" class="spin" />Test
      </button>
    </div>
    <p class="small" :class="result?.tone ?? 'muted'" role="status">
      {{ result?.text ?? LOOKS[kind].test }}
    </p>
  </div>
</template>

<style scoped>
.row {
  align-items: end;
  margin-bottom: 0.2rem;
}
label.grow {
  flex-basis: 14rem;
}
input {
  width: 100%;
}
</style>
