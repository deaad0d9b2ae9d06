<script setup lang="ts">
import type { ChartInput } from '../../../shared/ttff/charts/catalogue';
import { START_NAMES } from '../../../shared/ttff/plan';
import { titleOf } from '../../../shared/ttff/tables/facts';
import { percentileText, successText } from '../../../shared/ttff/tables/figures';
import { formatLocalTime } from '../../../shared/base/format';
import CampaignBadges from './CampaignBadges.vue';
import { useTtff } from './store';
import TtffChart from './TtffChart.vue';

defineProps<{ input: ChartInput | null }>();
const ttff = useTtff();
</script>

<template>
  <div class="scroll">
    <table class="table" aria-label="Campaigns">
      <thead>
        <tr>
          <th>Campaign</th>
          <th>Start</th>
          <th class="number">Trials</th>
          <th class="number">Success rate</th>
          <th class="number">Median</th>
          <th class="number">p95</th>
        </tr>
      </thead>
      <tbody
        v-for="listing in ttff.list"
        :key="listing.id"
        @click="ttff.show(listing.id)"
        @dblclick="ttff.tab = 'results'"
      >
        <tr
          v-for="(summary, index) in listing.summaries"
          :key="summary.start"
          :class="{ selected: listing.id === ttff.campaignId }"
        >
          <td v-if="index === 0" class="about" :rowspan="listing.summaries.length">
            <div class="row wrap">
              <button class="link" :aria-current="listing.id === ttff.campaignId">
                <span class="truncate">{{ titleOf(listing) }}</span>
              </button>
              <CampaignBadges :listing="listing" />
            </div>
            <div class="muted small truncate">
              {{
                [formatLocalTime(listing.startedAt), listing.firmware, listing.source]
                  .filter(Boolean)
                  .join(' · ')
              }}
            </div>
          </td>
          <td>{{ START_NAMES[summary.start] }}</td>
          <td class="number">{{ summary.count }}</td>
          <td
            v-for="{ label, value, detail, isUnsupported } in [
              successText(summary),
              percentileText('Median', summary.p50),
              percentileText('p95', summary.p95),
            ]"
            :key="label"
            class="number"
            :class="{ 'muted small': isUnsupported }"
            :title="detail"
          >
            {{ isUnsupported ? detail : value }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <div class="trend"><TtffChart v-if="input !== null" name="trend" :input="input" /></div>
</template>

<style scoped>
tbody {
  cursor: pointer;
}
.about {
  width: 55%;
  max-width: 0;
}
.about .row {
  row-gap: 0.1rem;
}
.link {
  max-width: 100%;
  color: var(--text);
  text-decoration: none;
}
.selected .about {
  box-shadow: inset 0.22rem 0 var(--accent);
}
.trend {
  display: flex;
  flex: 0 0 35%;
  border-top: 1px solid var(--border-strong);
}
</style>
