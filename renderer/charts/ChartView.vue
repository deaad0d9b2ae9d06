<script setup lang="ts">
import type { EChartsCoreOption, EChartsType } from 'echarts/core';
import { onBeforeUnmount, watch } from 'vue';
import ChartFigure from './ChartFigure.vue';
import type { Drawing, FigureProps } from './drawing';
import { createChart } from './echarts';
import { tooltipDefaultsOf, useChartLook, type ChartFrame } from './look';
import { tooltipItemsOf } from './tooltip-items';

/** An ECharts chart, of the kind that reports have too. */
const props = defineProps<
  Omit<FigureProps, 'zoomable'> & {
    /** Called again when anything reactive that it read has changed, but only while the chart shows. */
    option: (frame: ChartFrame) => EChartsCoreOption;
  }
>();
/** A data item was clicked, or chosen with Enter. */
const emit = defineEmits<{ pick: [item: { value: unknown }] }>();

let chart: EChartsType | null = null;
let drawnOption: EChartsCoreOption = {};
let pointerAt: { clientX: number; clientY: number } | null = null;

const drawing: Drawing = {
  draw(surface, frame) {
    const { widthPx: width, heightPx: height } = frame;
    if (chart === null) {
      chart = createChart(surface, frame, frame);
      chart.on('click', ({ value }) => emit('pick', { value }));
    }
    if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({ width, height });
    drawnOption = props.option(frame);
    const tooltip = { ...tooltipDefaultsOf(frame), ...(drawnOption.tooltip ?? { show: false }) };
    chart.setOption({ ...drawnOption, tooltip }, { notMerge: true });
    if (pointerAt === null) return;
    // A new option removes the tooltip, which on live data would never stay long enough to be read.
    const hover = new MouseEvent('mousemove', { ...pointerAt, bubbles: true });
    surface.querySelector('canvas')?.dispatchEvent(hover);
    chart.getZr().flush();
  },
  stops: () =>
    tooltipItemsOf(drawnOption).map(({ key, text, seriesIndex, dataIndex, value }) => ({
      key,
      text,
      show: () => chart?.dispatchAction({ type: 'showTip', seriesIndex, dataIndex }),
      pick: () => emit('pick', { value }),
    })),
  point: (event) => (pointerAt = event && { clientX: event.clientX, clientY: event.clientY }),
  hideTip() {
    chart?.dispatchAction({ type: 'updateAxisPointer', currTrigger: 'leave' });
    chart?.dispatchAction({ type: 'hideTip' });
  },
  picture: (pixelRatio) => chart?.renderToCanvas({ pixelRatio }) ?? null,
};

function dispose(): void {
  chart?.dispose();
  chart = null;
}

// A theme is given when a chart is made.
watch(useChartLook(), dispose);
onBeforeUnmount(dispose);
</script>

<template>
  <ChartFigure :label :caption :simulated :drawing />
</template>
