<script setup lang="ts">
import { cn0Table, errorTable, resultFacts, sourceFacts } from '../../../shared/accuracy/tables';
import { useUnits } from '../../stores/units';
import FigureTable from './FigureTable.vue';
import { useResult } from './result';

const result = useResult();
const units = useUnits();
</script>

<template>
  <div v-if="result !== null" class="scroll padded" tabindex="0">
    <div class="stack">
      <p v-for="warning in result.warnings" :key="warning" class="banner warning small">
        {{ warning }}
      </p>
      <FigureTable v-if="result.count > 0" :rows="errorTable(result, units.length)" />
      <dl class="facts">
        <template
          v-for="[label, text] in [...resultFacts(result, units.length), ...sourceFacts(result)]"
          :key="label"
        >
          <dt>{{ label }}</dt>
          <dd :data-readout="label">{{ text }}</dd>
        </template>
      </dl>
      <p class="muted small">
        Every sign is the input minus the reference. Ahead, right and late are positive.
      </p>
      <FigureTable v-if="result.reference?.cn0" :rows="cn0Table(result.reference.cn0)" />
    </div>
  </div>
</template>
