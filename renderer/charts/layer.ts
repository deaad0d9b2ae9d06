import type { EChartsCoreOption, EChartsType } from 'echarts/core';
import { createChart } from './echarts';
import type { ChartFrame } from './look';
import { looksAlike } from './split-option';

/** One canvas of a chart. ECharts lays out and paints all of it for any new option, so it gets none that looks the same. */
export class Layer {
  readonly chart: EChartsType;
  private shown: EChartsCoreOption | null = null;

  constructor(element: HTMLElement, frame: ChartFrame) {
    this.chart = createChart(element, frame, frame);
  }

  show(option: EChartsCoreOption, { widthPx: width, heightPx: height }: ChartFrame): void {
    const { chart } = this;
    if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({ width, height });
    if (looksAlike(this.shown, option)) return;
    chart.setOption(option, { notMerge: true });
    this.shown = option;
  }
}
