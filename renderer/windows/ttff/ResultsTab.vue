<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { ChartInput } from '../../../shared/ttff/charts/catalogue';
import { counted } from '../../../shared/base/format';
import { limitResultOf } from '../../../shared/ttff/limits';
import { figuresOf } from '../../../shared/ttff/tables/figures';
import { useElementSize } from '../../charts/element-size';
import { useTheme } from '../../stores/theme';
import LimitBadge from './LimitBadge.vue';
import { useTtff } from './store';
import TrialsTab from './TrialsTab.vue';
import TtffChart from './TtffChart.vue';
import VerdictBanner from './VerdictBanner.vue';

const CHART_NAMES = [
  'byTrial',
  'cumulative',
  'histogram',
  'milestones',
  'firstFixes',
  'trend',
] as const;
/** From this height on, the trials fit under the charts. */
const TALL_REM = 85;

const props = defineProps<{ input: ChartInput }>();
const ttff = useTtff();
const theme = useTheme();
const size = useElementSize(useTemplateRef('pane'));
const summary = computed(() => props.input.subject.summary);
const figures = computed(() => figuresOf(summary.value, props.input.unit));
const isComplete = computed(() => props.input.subject.campaign.state === 'complete');
</script>

<template>
  <div ref="pane" class="scroll results">
    <!-- Not before the end: stopping a campaign at a verdict that pleases would bias it. -->
    <VerdictBanner v-if="isComplete && ttff.comparison" :judgement="ttff.comparison">
      <button class="link" @click="ttff.tab = 'compare'">
        Against #{{ ttff.baselineId
        }}<template v-if="ttff.comparison.warnings.length > 0"
          >, {{ counted(ttff.comparison.warnings.length, 'warning') }}</template
        >
      </button>
    </VerdictBanner>
    <dl class="figures" aria-label="Summary">
      <div
        v-for="{ label, value, detail, isUnsupported } in figures"
        :key="label"
        role="group"
        :aria-label="label"
      >
        <dt class="muted small">{{ label }}</dt>
        <dd class="value" :class="{ unsupported: isUnsupported }">{{ value }}</dd>
        <dd class="detail" :class="isUnsupported ? 'text-warning' : 'muted'">{{ detail }}</dd>
      </div>
    </dl>
    <ul
      v-if="summary.limits.length > 0 && summary.count > 0"
      class="limits row wrap"
      aria-label="Limits"
    >
      <li v-for="limit in summary.limits" :key="limit.name" class="check">
        <LimitBadge :result="limitResultOf(limit)" :is-final="isComplete" />
        {{ limit.text }}
      </li>
    </ul>
    <div class="charts">
      <TtffChart v-for="name in CHART_NAMES" :key="name" :name="name" :input="input" />
    </div>
    <p class="notes muted small">Ranges are 95% intervals. {{ summary.notes.join(' ') }}</p>
    <TrialsTab v-if="size.heightPx >= TALL_REM * theme.remPx" class="trials" :input="input" />
  </div>
</template>

<style scoped>
.results {
  container-type: inline-size;
  display: flex;
  flex-direction: column;
}
.figures,
.charts {
  display: grid;
}
dt {
  white-space: nowrap;
}
.figures {
  --columns: 2;
  grid-template-columns: repeat(var(--columns), minmax(min-content, 1fr));
  gap: 0.35rem 0.6rem;
  padding: 0.45rem 0.75rem;
  border-bottom: 1px solid var(--border);
}
.value {
  font-size: 1.3rem;
  font-weight: 600;
  line-height: 1.15;
  white-space: nowrap;
}
.unsupported {
  color: var(--text-muted);
  font-style: italic;
  font-weight: 400;
}
.detail {
  min-height: 1.1rem;
  font-size: 0.85rem;
  line-height: 1.25;
}
.limits {
  gap: 0.2rem 1.25rem;
  margin: 0;
  padding: 0.35rem 0.75rem;
  border-bottom: 1px solid var(--border);
}
.charts {
  --columns: 1;
  flex: 3 0 auto;
  grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
  grid-auto-rows: minmax(17rem, 1fr);
  gap: 1px;
  background: var(--border);
}
.charts > * {
  background: var(--surface);
}
.notes {
  padding: 0.3rem 0.75rem;
  border-top: 1px solid var(--border);
}
.trials {
  flex: 5 0 20rem;
  border-top: 1px solid var(--border);
}
@container (min-width: 26rem) {
  .figures {
    --columns: 3;
  }
}
@container (min-width: 38rem) {
  .figures {
    --columns: 4;
  }
}
@container (min-width: 50rem) {
  .figures {
    --columns: 6;
  }
  .charts {
    --columns: 2;
  }
}
@container (min-width: 80rem) {
  .charts {
    --columns: 3;
  }
}
@container (min-width: 100rem) {
  .figures {
    --columns: 12;
  }
}
</style>
