<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { sweepCharts } from '../../../../shared/ttff/sweep/charts';
import { resultOf } from '../../../../shared/ttff/sweep/result';
import type { Sweep } from '../../../../shared/ttff/sweep/sweep';
import {
  levelTable,
  limitText,
  resultText,
  ruleText,
  sweepFacts,
  sweepTitle,
} from '../../../../shared/ttff/sweep/text';
import ChartView from '../../../charts/ChartView.vue';
import { useSources } from '../../../stores/sources';
import FactList from '../FactList.vue';

const STATE_TONES = { running: 'info', complete: 'info', stopped: 'warning', interrupted: 'error' };
const LIMIT_TONES = { met: 'ok', missed: 'error', inconclusive: 'warning' };

const props = defineProps<{ sweep: Sweep }>();
const sources = useSources();
const result = computed(() => resultOf(props.sweep));
const table = computed(() => levelTable(props.sweep));
const warnings = computed(() => {
  const { state, problem } = props.sweep;
  return [...(state === 'complete' && problem !== null ? [problem] : []), ...result.value.warnings];
});

function replay(levelIndex: number): void {
  const { sessionId, levels } = props.sweep;
  if (sessionId !== null) void sources.replay(sessionId, (levels[levelIndex]?.fromS ?? 0) * 1000);
}
</script>

<template>
  <div class="scroll">
    <div class="banner" :class="STATE_TONES[sweep.state]" role="status" aria-label="Result">
      <p>
        <strong>{{ resultText(sweep, result) }}</strong> {{ ruleText(sweep.plan) }}
      </p>
    </div>
    <p v-if="result.limit !== null" class="banner" :class="LIMIT_TONES[result.limit]">
      {{ limitText(sweep, result) }}
    </p>
    <p v-for="warning in warnings" :key="warning" class="banner warning">
      <TriangleAlert />{{ warning }}
    </p>
    <div class="charts">
      <ChartView
        v-for="chart in sweepCharts(sweep)"
        :key="chart.title"
        :label="chart.title"
        :option="(frame) => chart.option(frame, sweep)"
        :caption="() => [`#${sweep.id} ${sweepTitle(sweep)}`]"
        :simulated="sweep.simulated"
      />
    </div>
    <table class="table" aria-label="Levels">
      <thead>
        <tr>
          <th v-for="head in table[0]" :key="head">{{ head }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(cells, index) in table.slice(1)" :key="index">
          <td v-for="(text, column) in cells" :key="column">
            <button
              v-if="column === cells.length - 1 && sweep.sessionId !== null"
              class="link"
              title="Show this level’s raw log in the other windows"
              @click="replay(index)"
            >
              {{ text }}
            </button>
            <template v-else>{{ text }}</template>
          </td>
        </tr>
      </tbody>
    </table>
    <FactList class="padded" :facts="sweepFacts(sweep, result)" />
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 25rem), 1fr));
  grid-auto-rows: 19rem;
}
</style>
