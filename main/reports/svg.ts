import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendPlainComponent, TitleComponent } from 'echarts/components';
import { init, setPlatformAPI, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import type { Frame, Option } from '../../shared/charts/parts';
import { markup, Markup } from '../export/markup';

use([
  BarChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendPlainComponent,
  TitleComponent,
  SVGRenderer,
]);

/** Roughly as in DejaVu Sans, the widest font that a browser takes in place of Arial. */
function widthInEms(letter: string): number {
  // ECharts takes the width of a Chinese letter for the height of a line.
  if (letter >= '\u2e80') return 1.1;
  if (/[mwMW%]/.test(letter)) return 0.95;
  return /[fijlrt .,:;()/-]/.test(letter) ? 0.35 : 0.64;
}

// There is no browser here to measure text, and legends collide in a wider font than was assumed.
setPlatformAPI({
  measureText(text, font = '') {
    const fontPx = Number(/([\d.]+)px/.exec(font)?.[1] ?? PAPER.fontPx);
    return { width: fontPx * Array.from(text, widthInEms).reduce((sum, ems) => sum + ems, 0) };
  },
});

/** Half the width of a page. */
const PAPER: Frame = {
  text: '#1a202a',
  muted: '#4d5666',
  surface: '#ffffff',
  gridLine: '#e2e6ec',
  axisLine: '#a3acba',
  warning: '#8a5500',
  error: '#bd2420',
  series: ['#1f6fd6', '#d9660b', '#12906b'],
  fontFamily: 'Arial, Helvetica, sans-serif',
  fontPx: 12,
  widthPx: 440,
  heightPx: 300,
};

/** `label` is for those who cannot see the chart. A chart is one or both `columns` of a page wide. */
export function chartFigure(
  label: string,
  optionOf: (frame: Frame) => Option,
  columns = 1,
): Markup {
  const frame = { ...PAPER, widthPx: columns * PAPER.widthPx };
  const { widthPx: width, heightPx: height } = frame;
  const drawing = init(null, null, { renderer: 'svg', ssr: true, width, height });
  try {
    const option = optionOf(frame);
    delete option.tooltip;
    drawing.setOption(option);
    const svg = new Markup(drawing.renderToSVGString({ useViewBox: true }));
    return markup`<figure role="img" aria-label="${label}">${svg}</figure>\n`;
  } finally {
    // A chart that lives keeps a timer, and with it the process.
    drawing.dispose();
  }
}
