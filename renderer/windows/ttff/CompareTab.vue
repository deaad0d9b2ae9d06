<script setup lang="ts">
import { GitCompareArrows, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { ChartInput } from '../../../shared/ttff/charts/catalogue';
import { START_NAMES } from '../../../shared/ttff/plan';
import { checkFacts, comparedFigures, sideRows } from '../../../shared/ttff/tables/comparison';
import { titleOf } from '../../../shared/ttff/tables/facts';
import { MARGIN_FORMS } from '../../../shared/ttff/verdict/margin';
import { VERDICT_NAMES } from '../../../shared/ttff/verdict/verdict';
import EmptyState from '../../components/EmptyState.vue';
import { formatLocalTime } from '../../../shared/base/format';
import FactList from './FactList.vue';
import { useTtff } from './store';
import TtffChart from './TtffChart.vue';
import VerdictBanner from './VerdictBanner.vue';

defineProps<{ input: ChartInput }>();
const ttff = useTtff();
const others = computed(() => ttff.list?.filter(({ id }) => id !== ttff.campaignId) ?? []);
const baselineId = computed({
  get: () => ttff.baselineId ?? 'none',
  set: (wanted) => (ttff.wantedBaseline = wanted),
});
const judged = computed(() => ttff.judged);
const isMarginUnclear = computed(() => !ttff.isPaired && ttff.margin === null);
</script>

<template>
  <EmptyState
    v-if="others.length === 0"
    :icon="GitCompareArrows"
    title="Nothing to compare with yet"
    hint="Pin this campaign as the baseline, then run the same plan on the next firmware."
  />
  <template v-else>
    <div class="toolbar">
      <span class="muted label">Baseline</span>
      <select v-model="baselineId" aria-label="Baseline">
        <option value="none">None</option>
        <option v-for="one in others" :key="one.id" :value="one.id">
          {{ titleOf(one) }} · {{ formatLocalTime(one.startedAt)
          }}{{ one.simulated ? ' · simulated' : '' }}{{ one.isBaseline ? ' · pinned' : '' }}
        </option>
      </select>
      <label
        v-if="!ttff.isPaired"
        class="row"
        title="A slowing that does not matter, such as 10% or 3s"
      >
        <span class="muted label">Margin</span>
        <input
          v-model.lazy="ttff.marginText"
          type="text"
          spellcheck="false"
          :aria-invalid="isMarginUnclear"
        />
      </label>
    </div>
    <p v-if="isMarginUnclear" class="banner error" role="alert">
      The margin must be {{ MARGIN_FORMS }}. Until it is, 10% is used.
    </p>
    <EmptyState
      v-if="ttff.baselineId === null && ttff.partner?.role === 'candidate'"
      :icon="GitCompareArrows"
      title="This is the baseline of a pair"
      :hint="`It ran together with the candidate, #${ttff.partner.id}.`"
    >
      <button class="primary" @click="ttff.show(ttff.partner.id)">Show the verdict</button>
    </EmptyState>
    <EmptyState
      v-else-if="ttff.baselineId === null"
      :icon="GitCompareArrows"
      title="Choose a baseline"
      :hint="
        ttff.pinnedId === ttff.campaignId
          ? 'This campaign is the pinned baseline. Show another campaign to see its verdict, or choose one above to compare this with.'
          : 'Choose one above, or pin a campaign to compare all others with it.'
      "
    />
    <EmptyState v-else-if="ttff.comparison === null" kind="loading" title="Reading the baseline" />
    <div v-else class="scroll comparison">
      <VerdictBanner :judgement="ttff.comparison" />
      <ul v-if="ttff.comparison.warnings.length > 0" aria-label="Warnings">
        <li v-for="warning in ttff.comparison.warnings" :key="warning" class="row">
          <TriangleAlert class="text-warning" />{{ warning }}
        </li>
      </ul>
      <table class="table campaigns" aria-label="Both campaigns">
        <thead>
          <tr>
            <th />
            <th>Baseline</th>
            <th>Candidate</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="[label, ...texts] in sideRows(ttff.comparison)" :key="label">
            <th scope="row" class="muted">{{ label }}</th>
            <td v-for="(text, index) in texts" :key="index">{{ text }}</td>
          </tr>
        </tbody>
      </table>
      <div v-if="judged" class="sides">
        <table class="table figures" aria-label="Figures of both campaigns">
          <thead>
            <tr>
              <th>{{ START_NAMES[judged.start] }} starts</th>
              <th class="number">Baseline #{{ ttff.baselineId }}</th>
              <th>95% interval</th>
              <th class="number">Candidate #{{ ttff.campaignId }}</th>
              <th>95% interval</th>
              <th class="number">Difference</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="row in comparedFigures(judged, input.unit)" :key="row.label">
              <th scope="row" class="muted">{{ row.label }}</th>
              <template v-for="({ value, detail, isUnsupported }, index) in row.sides" :key="index">
                <td class="number" :class="isUnsupported ? 'muted' : 'value'">{{ value }}</td>
                <td class="small" :class="isUnsupported ? 'text-warning' : 'muted'">
                  {{ detail }}
                </td>
              </template>
              <td class="number" :class="row.isUnsupported ? 'muted' : 'value'">
                {{ row.difference }}
              </td>
            </tr>
          </tbody>
        </table>
        <TtffChart
          :key="String(ttff.isPaired)"
          :name="ttff.isPaired ? 'evidence' : 'cumulative'"
          :input="input"
        />
        <section class="padded tests">
          <h3>
            {{ START_NAMES[judged.start] }} starts:
            {{ VERDICT_NAMES[judged.verdict].toLowerCase() }}
          </h3>
          <FactList :facts="checkFacts(judged)" />
          <p class="muted small">Shifts and differences are candidate minus baseline.</p>
        </section>
      </div>
      <p v-else class="padded muted">The baseline has no {{ ttff.start }} starts.</p>
    </div>
  </template>
</template>

<style scoped>
.label {
  padding-left: 0.25rem;
}
select {
  flex: 1;
  width: 0;
  max-width: 40rem;
}
input {
  width: 4.5rem;
}
.comparison {
  container-type: inline-size;
  display: flex;
  flex-direction: column;
}
ul {
  display: grid;
  gap: 0.2rem;
  margin: 0;
  padding: 0.4rem 0.75rem;
  border-bottom: 1px solid var(--border);
}
.sides {
  display: grid;
  flex: 1 0 auto;
  grid-template: 'table' auto 'tests' auto 'chart' minmax(19rem, 1fr) / minmax(0, 1fr);
}
.campaigns {
  flex: none;
}
.campaigns td {
  width: 45%;
  white-space: normal;
  overflow-wrap: anywhere;
}
.figures {
  grid-area: table;
  align-self: start;
}
tbody th {
  font-weight: 400;
  white-space: nowrap;
}
.value {
  font-weight: 600;
}
.chart {
  grid-area: chart;
}
.tests {
  display: flex;
  flex-direction: column;
  grid-area: tests;
  gap: 0.4rem;
}
@container (min-width: 85rem) {
  .sides {
    grid-template: 'table chart' minmax(17rem, 1fr) 'table tests' auto / 54rem minmax(0, 1fr);
    column-gap: 1rem;
  }
}
</style>
