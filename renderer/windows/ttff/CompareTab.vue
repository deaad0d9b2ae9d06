<script setup lang="ts">
import { GitCompareArrows, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { ChartInput } from '../../../shared/ttff/charts/catalogue';
import { START_NAMES } from '../../../shared/ttff/plan';
import { testFacts, titleOf } from '../../../shared/ttff/tables/facts';
import { figuresOf } from '../../../shared/ttff/tables/figures';
import { VERDICT_NAMES } from '../../../shared/ttff/verdict';
import EmptyState from '../../components/EmptyState.vue';
import { formatLocalTime } from '../../../shared/base/format';
import FactList from './FactList.vue';
import { useTtff } from './store';
import TtffChart from './TtffChart.vue';
import VerdictBanner from './VerdictBanner.vue';

const props = defineProps<{ input: ChartInput }>();
const ttff = useTtff();
const others = computed(() => ttff.list?.filter(({ id }) => id !== ttff.campaignId) ?? []);
const baselineId = computed({
  get: () => ttff.baselineId ?? 'none',
  set: (wanted) => (ttff.wantedBaseline = wanted),
});
const judged = computed(() => ttff.comparison?.starts.find(({ start }) => start === ttff.start));
const rows = computed(() => {
  if (judged.value === undefined) return [];
  const before = figuresOf(judged.value.baseline, props.input.unit);
  return figuresOf(judged.value.candidate, props.input.unit).map((after, index) => ({
    label: after.label,
    sides: [before[index] ?? [], after].flat(),
  }));
});
</script>

<template>
  <EmptyState
    v-if="others.length === 0"
    :icon="GitCompareArrows"
    title="Nothing to compare with yet"
    hint="Pin this campaign as the baseline, then run the same plan on the next firmware."
  />
  <template v-else>
    <label class="toolbar">
      <span class="muted label">Baseline</span>
      <select v-model="baselineId">
        <option value="none">None</option>
        <option v-for="one in others" :key="one.id" :value="one.id">
          {{ titleOf(one) }} · {{ formatLocalTime(one.startedAt)
          }}{{ one.simulated ? ' · simulated' : '' }}{{ one.isBaseline ? ' · pinned' : '' }}
        </option>
      </select>
    </label>
    <EmptyState
      v-if="ttff.baselineId === null"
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
      <VerdictBanner :verdict="ttff.comparison.verdict" :sentence="ttff.comparison.sentence" />
      <ul v-if="ttff.comparison.warnings.length > 0" aria-label="Warnings">
        <li v-for="warning in ttff.comparison.warnings" :key="warning" class="row">
          <TriangleAlert class="text-warning" />{{ warning }}
        </li>
      </ul>
      <div v-if="judged" class="sides">
        <table class="table" aria-label="Figures of both campaigns">
          <thead>
            <tr>
              <th>{{ START_NAMES[judged.start] }} starts</th>
              <th class="number">Baseline #{{ ttff.baselineId }}</th>
              <th>95% interval</th>
              <th class="number">Candidate #{{ ttff.campaignId }}</th>
              <th>95% interval</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ label, sides } in rows" :key="label">
              <th scope="row" class="muted">{{ label }}</th>
              <template v-for="({ value, detail, isUnsupported }, index) in sides" :key="index">
                <td class="number" :class="isUnsupported ? 'muted' : 'value'">{{ value }}</td>
                <td class="small" :class="isUnsupported ? 'text-warning' : 'muted'">
                  {{ detail }}
                </td>
              </template>
            </tr>
          </tbody>
        </table>
        <TtffChart name="cumulative" :input="input" />
        <section class="padded tests">
          <h3>
            {{ START_NAMES[judged.start] }} starts:
            {{ VERDICT_NAMES[judged.verdict].toLowerCase() }}
          </h3>
          <FactList v-if="judged.tests" :facts="testFacts(judged.tests)" />
          <p class="muted small">A positive shift is slower.</p>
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
  grid-template: 'chart' 19rem 'tests' auto 'table' 1fr / minmax(0, 1fr);
}
table {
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
@container (min-width: 50rem) {
  .sides {
    grid-template: 'chart tests' 17rem 'table table' 1fr / minmax(0, 5fr) minmax(0, 4fr);
  }
}
@container (min-width: 85rem) {
  .sides {
    grid-template: 'table chart' auto 'tests chart' 1fr / 48rem minmax(0, 1fr);
    column-gap: 1rem;
  }
}
</style>
