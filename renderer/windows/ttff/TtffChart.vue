<script setup lang="ts">
import { CHARTS, type ChartInput } from '../../../shared/ttff/charts/catalogue';
import { pickedId } from '../../../shared/charts/parts';
import { START_NAMES } from '../../../shared/ttff/plan';
import { titleOf } from '../../../shared/ttff/tables/facts';
import ChartView from '../../charts/ChartView.vue';
import { useTtff } from './store';

const props = defineProps<{ name: keyof typeof CHARTS; input: ChartInput }>();
const ttff = useTtff();

function caption(): string[] {
  const { subject, baseline } = props.input;
  const lines = [
    `${titleOf(subject.campaign)}: ${START_NAMES[subject.summary.start].toLowerCase()} starts`,
  ];
  if (baseline === null) return lines;
  return [
    ...lines,
    `Baseline: ${titleOf(baseline.campaign)}${baseline.campaign.simulated ? ' (SIMULATED)' : ''}`,
  ];
}

function pick(id: number | null): void {
  if (id === null) return;
  const trial = props.input.subject.trials.find(({ number }) => number === id);
  if (props.name === 'trend') ttff.show(id);
  else if (trial !== undefined) ttff.replay(trial);
}
</script>

<template>
  <ChartView
    :label="CHARTS[name].title"
    :option="(frame) => CHARTS[name].option(frame, input)"
    :caption="caption"
    :simulated="input.subject.campaign.simulated"
    @pick="pick(pickedId($event.value))"
  />
</template>
