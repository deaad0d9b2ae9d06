<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, UNKNOWN } from '../../../shared/base/format';
import { satelliteName } from '../../../shared/epoch/satellite-ids';
import { SignalTally } from '../../../shared/epoch/signal-statistics';
import { MAIN_BAND } from '../../../shared/epoch/signals';
import { useSpanChoice } from '../../composables/span-choice';
import { inBandOrder, inDisplayOrder } from '../../history/satellites';
import { describeSpan, SPAN_NAMES } from '../../history/span-text';
import { useEpochs } from '../../stores/epochs';
import NoSatellites from './NoSatellites.vue';

const { epochs } = useEpochs();
const { choice, overview, error } = useSpanChoice();

/** Changes only with a new report, which spares nine tallies in ten at 10 Hz. */
const lastView = computed(() => epochs.value.findLast(({ satellitesFresh }) => satellitesFresh));
const recent = computed<{ last: unknown; tally: SignalTally }>((previous) => {
  if (previous !== undefined && previous.last === lastView.value) return previous;
  const tally = new SignalTally();
  for (const epoch of epochs.value) tally.add(epoch);
  return { last: lastView.value, tally };
});

const rows = computed(() => {
  const statistics = overview.value?.signals ?? recent.value.tally.statistics;
  return inDisplayOrder(statistics.toSorted((a, b) => inBandOrder(a.band, b.band)));
});
const hasBands = computed(() => rows.value.some(({ band }) => band !== MAIN_BAND));
const spanText = computed(() =>
  describeSpan(
    overview.value,
    overview.value ?? { fromMs: epochs.value[0]?.atMs ?? 0, toMs: epochs.value.at(-1)?.atMs ?? 0 },
  ),
);
</script>

<template>
  <div class="row small span">
    <select v-model="choice" aria-label="Span of the statistics">
      <option v-for="(name, id) in SPAN_NAMES" :key="id" :value="id">{{ name }}</option>
    </select>
    <span class="muted truncate" :title="spanText">C/N0, dB-Hz. {{ spanText }}</span>
  </div>
  <p v-if="error !== null" class="banner error small" role="alert">{{ error }}</p>
  <NoSatellites v-if="rows.length === 0" needs="a signal" />
  <div v-else class="scroll" tabindex="0">
    <table class="table small" aria-label="C/N0 statistics">
      <thead>
        <tr>
          <th>Satellite</th>
          <th v-if="hasBands">Band</th>
          <th class="number">Mean</th>
          <th class="number">Min.</th>
          <th class="number">Max.</th>
          <th class="number" title="Standard deviation of the sample, in dB">Std. dev.</th>
          <th class="number" title="Reports in which it was tracked">Reports</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="satelliteName(row) + row.band">
          <td class="name">
            <strong>{{ satelliteName(row) }}</strong>
            <span class="muted">{{ ` ${row.system}` }}</span>
          </td>
          <td v-if="hasBands">{{ row.band }}</td>
          <td class="number">{{ row.meanDbHz.toFixed(1) }}</td>
          <td class="number">{{ row.minDbHz.toFixed(1) }}</td>
          <td class="number">{{ row.maxDbHz.toFixed(1) }}</td>
          <td class="number">{{ row.deviationDb?.toFixed(2) ?? UNKNOWN }}</td>
          <td class="number muted">{{ formatCount(row.count) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.span {
  padding: 0.25rem 0.45rem;
}
.table :is(th, td) {
  padding: 0.12rem 0.45rem;
}
.name {
  white-space: nowrap;
}
</style>
