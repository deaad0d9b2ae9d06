<script setup lang="ts">
import { ChevronFirst, ChevronLast, Clock, Pause, Play, StepForward } from '@lucide/vue';
import { computed } from 'vue';
import type { Calls } from '../../../shared/ipc/contract';
import type { ArgsOf } from '../../../shared/ipc/define';
import { api } from '../../api';
import IconButton from '../../components/IconButton.vue';
import { useTopicState } from '../../composables/topic';
import { useWindowReceiver } from '../../composables/window-receiver';
import { formatDuration } from '../../../shared/base/format';
import { anchorsOf } from '../../composables/utc';
import { withMarkers } from '../../history/markers';
import { formatUtcAt } from '../../history/session-time';
import { useNotices } from '../../stores/notices';
import { useWorkspace } from '../../stores/workspace';
import { keysOf } from '../../workspace/actions';
import { MARK_LOOKS, seekMarks } from './marks';
import SeekBar from './SeekBar.vue';

const SPEEDS = [0.25, 0.5, 1, 2, 5, 10, 30, 100, 1000];
/** Lets "previous" get past a mark that playing has only just left behind. */
const GRACE_MS = 1500;

const { receiver, receiverId, topicArgs } = useWindowReceiver();
const workspace = useWorkspace();
const notices = useNotices();
const replay = computed(() => receiver.value?.replay ?? null);
const nowMs = computed(() => receiver.value?.nowMs ?? 0);
const { state: overview } = useTopicState('receiver/overview', () =>
  replay.value === null ? null : topicArgs.value,
);

const { state: markers } = useTopicState('receiver/markers', () =>
  replay.value === null ? null : topicArgs.value,
);
const utcText = computed(() => formatUtcAt(0, anchorsOf(overview.value, receiver.value)));

const marks = computed(() => seekMarks(withMarkers(overview.value, markers.value)));
const legend = computed(() =>
  MARK_LOOKS.filter((look) => marks.value.some((mark) => mark.kind === look.kind)),
);
const previousMs = computed(() => {
  const beforeMs = nowMs.value - (replay.value?.playing ? GRACE_MS * replay.value.speed : 1);
  return marks.value.findLast(({ atMs }) => atMs < beforeMs)?.atMs ?? 0;
});
const nextMs = computed(() => marks.value.find(({ atMs }) => atMs > nowMs.value + 1)?.atMs);

async function control(change: Omit<ArgsOf<Calls['replay/control']>, 'receiverId'>): Promise<void> {
  if (topicArgs.value === null) return;
  await notices.attempt(api.call('replay/control', { ...topicArgs.value, ...change }));
}

const seek = (seekToMs: number): Promise<void> => control({ seekToMs });

const speed = computed({
  get: () => replay.value?.speed ?? 1,
  set: (next) => void control({ speed: next }),
});
</script>

<template>
  <section v-if="replay !== null" class="replay-bar row" aria-label="Replay controls">
    <div class="buttons">
      <IconButton
        :icon="ChevronFirst"
        label="Previous mark, or the start"
        @click="seek(previousMs)"
      />
      <IconButton
        class="play"
        :icon="replay.playing ? Pause : Play"
        :label="replay.playing ? 'Pause' : 'Play'"
        @click="control({ playing: !replay.playing })"
      />
      <IconButton :icon="StepForward" label="Step one epoch" @click="control({ step: true })" />
      <IconButton
        :icon="ChevronLast"
        label="Next mark, or the end"
        @click="seek(nextMs ?? replay.durationMs)"
      />
    </div>
    <select v-model="speed" aria-label="Replay speed" title="Replay speed">
      <option v-for="factor in SPEEDS" :key="factor" :value="factor">{{ factor }}×</option>
    </select>
    <SeekBar
      :key="receiverId ?? undefined"
      class="grow"
      :now-ms="nowMs"
      :duration-ms="replay.durationMs"
      :marks="marks"
      :seek="seek"
    />
    <span class="time">
      {{ formatDuration(nowMs) }}
      <span class="muted">/ {{ formatDuration(replay.durationMs) }}</span>
    </span>
    <span v-if="utcText !== null" class="recorded"
      ><span class="muted">Recorded from</span> {{ utcText }}</span
    >
    <IconButton
      :icon="Clock"
      :label="`Go to time (${keysOf('goToTime')})`"
      @click="workspace.goToReceiverId = receiverId"
    />
    <span v-if="overview !== null && overview.fractionRead < 1" class="small muted">
      Finding marks, {{ Math.floor(overview.fractionRead * 100) }} %
    </span>
    <span v-for="{ kind, symbol, name, tone } in legend" :key="kind" class="small muted legend">
      <span :class="tone" aria-hidden="true">{{ symbol }}</span> {{ name }}
    </span>
  </section>
</template>

<style scoped>
.replay-bar {
  flex: none;
  gap: 0.75rem;
  padding: 0.2rem 0.75rem 0.2rem 0.4rem;
  border-top: 1px solid var(--border);
  white-space: nowrap;
}
.buttons {
  display: flex;
}
.buttons > .play {
  color: var(--accent);
}
@media (max-width: 1000px) {
  .recorded,
  .legend {
    display: none;
  }
}
</style>
