<script setup lang="ts">
import { Power } from '@lucide/vue';
import { ref } from 'vue';
import { familyNamed } from '../../../shared/families/families';
import type { CommandRequest } from '../../../shared/ipc/contract';
import type { CommandOutcome } from '../../../shared/link/status';
import { FACTORY_RESET_WARNING } from '../../../shared/protocol/common-fields';
import type { StartKind } from '../../../shared/protocol/definition';
import { PROTOCOL_NAMES } from '../../../shared/protocol/port';
import { api } from '../../api';
import { steady } from '../../composables/steady';
import { useWindowReceiver } from '../../composables/window-receiver';
import { useDialogs } from '../../stores/dialogs';
import { useNotices } from '../../stores/notices';
import OrbitActions from './OrbitActions.vue';
import RatesDialog from './RatesDialog.vue';
import type { Sender } from './sender';

const STARTS: readonly { start: StartKind; label: string; hint?: string }[] = [
  { start: 'hot', label: 'Hot', hint: 'Restarts, and keeps everything' },
  { start: 'warm', label: 'Warm', hint: 'Clears the ephemerides' },
  { start: 'cold', label: 'Cold' },
  { start: 'factory', label: 'Factory', hint: 'Clears everything, settings too' },
];
const LINES = ['dtr', 'rts'] as const;

const props = defineProps<{ sender: Sender }>();
const { receiver, topicArgs } = useWindowReceiver();
const notices = useNotices();
const showsRates = ref(false);

const link = steady(() => ({
  otherProtocol: receiver.value?.link.protocol === 'osp' ? ('nmea' as const) : ('osp' as const),
  family: familyNamed(receiver.value?.link.family ?? null).name,
  isHeard: Boolean(receiver.value?.link.protocol),
  hasLines: receiver.value?.can.controlLines === true,
  lines: receiver.value?.link.lines ?? null,
  hasButton: receiver.value?.sourceKind === 'simulator' && receiver.value.replay === null,
}));

function restart(start: StartKind): void {
  const question = { title: 'a factory reset', message: FACTORY_RESET_WARNING };
  void props.sender.send({ kind: 'start', start }, start === 'factory' ? question : undefined);
}

/** Only OSP has the commands, so from NMEA this goes there and back. */
async function turnSbasOn(): Promise<unknown> {
  if (receiver.value?.link.protocol !== 'nmea') return props.sender.send({ kind: 'sbasOn' });
  const { id: receiverId, link } = receiver.value;
  const isConfirmed = await useDialogs().confirm({
    title: 'Turn SBAS on by way of OSP?',
    message:
      'NMEA has no command for SBAS. FirstFix can switch to OSP, turn it on and switch back. The receiver restarts.',
    confirmLabel: 'Turn SBAS on',
  });
  if (!isConfirmed) return;
  const send = (request: CommandRequest): Promise<CommandOutcome> =>
    api.call('receiver/send', { receiverId, request });
  const baud = link.baud ?? undefined;
  const { status } = await send({ kind: 'switch', protocol: 'osp' });
  if (status !== 'confirmed') return;
  await send({ kind: 'sbasOn' });
  await send({ kind: 'switch', protocol: 'nmea', baud });
}

function setLine(line: 'dtr' | 'rts', action: 'on' | 'off' | 'pulse'): void {
  if (topicArgs.value === null) return;
  void notices.attempt(api.call('receiver/setLine', { ...topicArgs.value, line, action }));
}

function pressOnOff(): void {
  if (topicArgs.value !== null)
    void notices.attempt(api.call('receiver/pressOnOff', topicArgs.value));
}
</script>

<template>
  <fieldset class="toolbar" :disabled="sender.obstacle.value !== null" aria-label="Quick commands">
    <fieldset
      class="group"
      :disabled="!link.isHeard"
      :title="link.isHeard ? undefined : 'These wait until the receiver’s protocol is known'"
    >
      <div class="joined">
        <span class="muted">Start</span>
        <button
          v-for="{ start, label, hint } in STARTS"
          :key="start"
          :aria-label="`${label} start`"
          :title="start === 'cold' ? `Clears ${familyNamed(link.family).coldClears}` : hint"
          @click="restart(start)"
        >
          {{ label }}
        </button>
      </div>
      <template v-if="link.family === 'sirf'">
        <button @click="sender.send({ kind: 'switch', protocol: link.otherProtocol })">
          Switch to {{ PROTOCOL_NAMES[link.otherProtocol] }}
        </button>
        <button @click="notices.attempt(turnSbasOn())">SBAS on</button>
      </template>
      <button @click="showsRates = true">Message rates…</button>
      <button @click="sender.send({ kind: 'pollVersion' })">Poll version</button>
    </fieldset>
    <fieldset v-if="link.family === 'sirf'" class="group" :disabled="!link.isHeard">
      <OrbitActions />
    </fieldset>
    <button v-if="link.hasButton" title="Press the simulated board’s button" @click="pressOnOff">
      <Power /> ON_OFF
    </button>
    <div v-if="link.hasLines" class="group">
      <div v-for="line in LINES" :key="line" class="joined">
        <span class="muted">{{ line.toUpperCase() }}</span>
        <button
          v-for="action in ['on', 'off'] as const"
          :key="action"
          :aria-label="`${line.toUpperCase()} ${action}`"
          :aria-pressed="link.lines?.[line] === (action === 'on')"
          @click="setLine(line, action)"
        >
          {{ action === 'on' ? 'On' : 'Off' }}
        </button>
        <button
          :aria-label="`Pulse ${line.toUpperCase()}`"
          title="For boards that wire this line to ON_OFF or reset"
          @click="setLine(line, 'pulse')"
        >
          Pulse
        </button>
      </div>
    </div>
  </fieldset>
  <RatesDialog v-if="showsRates" :sender="sender" @close="showsRates = false" />
</template>

<style scoped>
.toolbar {
  padding: 0.45rem 0.6rem;
}
.group {
  display: flex;
  flex-wrap: wrap;
  gap: 0.3rem 0.4rem;
}
.joined {
  display: flex;
  align-items: center;
  margin-right: 0.4rem;
}
.joined > span {
  min-width: 2.8rem;
}
.joined > button:not(:first-of-type) {
  margin-left: -1px;
  border-start-start-radius: 0;
  border-end-start-radius: 0;
}
.joined > button:not(:last-of-type) {
  border-start-end-radius: 0;
  border-end-end-radius: 0;
}
.joined > button:is([aria-pressed='true'], :focus-visible) {
  z-index: 1;
}
</style>
