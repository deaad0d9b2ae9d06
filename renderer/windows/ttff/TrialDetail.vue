<script setup lang="ts">
import { SkipBack, SkipForward } from '@lucide/vue';
import { computed } from 'vue';
import type { Campaign } from '../../../shared/ttff/campaign';
import { standingsIn } from '../../../shared/ttff/failures';
import { milestoneFacts, resultText } from '../../../shared/ttff/tables/trials';
import { EVIDENCE_NAMES, type Trial } from '../../../shared/ttff/trial';
import { formatLocalTime } from '../../../shared/base/format';
import { onsetOf } from './onset';
import { useTtff } from './store';

const props = defineProps<{ trial: Trial; campaign: Campaign }>();
const ttff = useTtff();
const satellites = computed(() =>
  [...(props.trial.fix?.satellites ?? [])]
    .sort((a, b) => b.cn0DbHz - a.cn0DbHz)
    .map(({ system, prn, cn0DbHz, used }) => ({
      used,
      text: `${system} ${prn}: ${Math.round(cn0DbHz)}`,
    })),
);
</script>

<template>
  <section class="detail" aria-label="Chosen trial">
    <div class="row wrap">
      <h3 class="grow">
        Trial {{ trial.number }}:
        {{ resultText(trial, standingsIn(campaign)(trial), campaign) }}
      </h3>
      <template v-if="trial.sessionId !== null && trial.span !== null">
        <button
          title="Show the start of the trial in the other windows"
          @click="ttff.replay(trial)"
        >
          <SkipBack />At {{ onsetOf(trial.start) }}
        </button>
        <button
          title="Show the end of the trial in the other windows"
          @click="ttff.replay(trial, 'toMs')"
        >
          <SkipForward />{{ trial.fix === null ? 'At end' : 'At fix' }}
        </button>
      </template>
      <span v-else class="muted">No raw log to replay</span>
    </div>
    <p v-if="trial.note !== null">{{ trial.note }}</p>
    <dl class="facts">
      <dt>Started</dt>
      <dd>{{ formatLocalTime(trial.startedAt) }}</dd>
      <dt>Sign of the restart</dt>
      <dd>{{ trial.evidence === null ? 'None' : EVIDENCE_NAMES[trial.evidence] }}</dd>
      <template v-if="trial.resolutionMs !== null"
        ><dt>TTFF resolution</dt>
        <dd>{{ trial.resolutionMs / 1000 }} s</dd></template
      >
      <template v-if="trial.fix !== null"
        ><dt>First fix</dt>
        <dd>
          {{ trial.fix.latitudeDeg.toFixed(6) }}°, {{ trial.fix.longitudeDeg.toFixed(6) }}°
        </dd></template
      >
      <template v-for="[name, text] in milestoneFacts(trial)" :key="name"
        ><dt>{{ name }}</dt>
        <dd>{{ text }}</dd></template
      >
    </dl>
    <template v-if="satellites.length > 0">
      <p class="muted small">C/N0 at the fix, in dB-Hz. Brackets: not used.</p>
      <p class="satellites small">
        <span
          v-for="({ text, used }, index) in satellites"
          :key="index"
          :class="{ muted: !used }"
          >{{ used ? text : `(${text})` }}</span
        >
      </p>
    </template>
  </section>
</template>

<style scoped>
h3 {
  min-width: max-content;
}
.detail {
  display: flex;
  flex-direction: column;
  gap: 0.35rem;
  padding: 0.4rem 0.75rem;
  overflow: auto;
  overflow-wrap: anywhere;
}
.satellites {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(6rem, 1fr));
}
</style>
