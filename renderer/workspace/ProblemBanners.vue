<script setup lang="ts">
import { CalendarClock, CircleAlert, Moon, TriangleAlert, Unplug } from '@lucide/vue';
import type { ReceiverView } from '../../shared/ipc/views';
import { ROLLOVER_WEEKS } from '../../shared/gnss/time';
import { api, isConnectionLost } from '../api';
import { formatCount } from '../../shared/base/format';
import { useAppInfo } from '../stores/app-info';
import { useNotices } from '../stores/notices';
import { useReceivers } from '../stores/receivers';
import { useWorkspace } from '../stores/workspace';

defineProps<{ receivers: readonly ReceiverView[] }>();
const app = useAppInfo();
const notices = useNotices();
const workspace = useWorkspace();
const { labelOf } = useReceivers();

function correctRollover(receiverId: number, enabled: boolean): void {
  void notices.attempt(api.call('receiver/correctRollover', { receiverId, enabled }));
}

function weeksBehind({ link }: ReceiverView): string {
  return formatCount(Math.max(link.rolloversBehind, 1) * ROLLOVER_WEEKS);
}
</script>

<template>
  <div class="banners">
    <p v-if="isConnectionLost" class="banner error" role="alert">
      <Unplug />
      <span>
        <strong>The connection to FirstFix is lost, so nothing here is live.</strong>
        Trying again. If “firstfix serve” was started anew, open the new address that it printed.
      </span>
    </p>
    <p v-if="app.info?.databaseProblem" class="banner error" role="alert">
      <CircleAlert />
      <span
        ><strong>Nothing is being stored.</strong> {{ app.info.databaseProblem }} Start FirstFix
        again once that is put right, or with --db and another file.</span
      >
    </p>
    <template v-for="receiver in receivers" :key="receiver.id">
      <p
        v-if="receiver.recording.state === 'failing' && !app.info?.databaseProblem"
        class="banner error"
        role="alert"
      >
        <CircleAlert />
        <span>
          <strong>{{ labelOf(receiver.id) }} is not being recorded.</strong>
          {{ receiver.recording.problem }}
        </span>
      </p>
      <p v-if="receiver.link.problem !== null" class="banner warning" role="alert">
        <TriangleAlert />
        <strong v-if="!receiver.link.problem.includes(labelOf(receiver.id))"
          >{{ labelOf(receiver.id) }}:</strong
        >
        <span class="grow">{{ receiver.link.problem }}</span>
      </p>
      <p
        v-else-if="receiver.link.state === 'hibernating' && receiver.replay === null"
        class="banner info"
        role="status"
      >
        <Moon />
        <span class="grow">
          <strong>{{ labelOf(receiver.id) }} is hibernating.</strong>
          Only a pulse on its ON_OFF pin wakes it.
        </span>
        <button @click="workspace.showWindow('commands')">Show Commands</button>
      </p>
      <p v-if="receiver.rolloverCorrected" class="banner info" role="status">
        <CalendarClock />
        <span class="grow">
          <strong>{{ labelOf(receiver.id) }}:</strong> dates are shown
          {{ weeksBehind(receiver) }} weeks later than the receiver gives them. The recording is
          unchanged.
        </span>
        <button @click="correctRollover(receiver.id, false)">Show as received</button>
      </p>
      <p v-else-if="receiver.link.rolloversBehind > 0" class="banner warning" role="alert">
        <CalendarClock />
        <span class="grow">
          <strong>{{ labelOf(receiver.id) }}:</strong> its date is {{ weeksBehind(receiver) }} weeks
          behind this computer’s, as after a GPS week rollover.
        </span>
        <button @click="correctRollover(receiver.id, true)">Correct the date</button>
      </p>
    </template>
  </div>
</template>

<style scoped>
.banners {
  flex: none;
  max-height: 30vh;
  overflow: auto;
}
.banner {
  border-bottom: 1px solid var(--border);
}
button {
  height: 1.7rem;
}
</style>
