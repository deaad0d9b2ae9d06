import type { BarSeriesOption, LineSeriesOption, ScatterSeriesOption } from 'echarts/charts';
import type {
  GridComponentOption,
  LegendComponentOption,
  MarkLineComponentOption,
  TitleComponentOption,
  TooltipComponentOption,
} from 'echarts/components';
import type { ComposeOption } from 'echarts/core';

// What the reports' charts have in common. Their options are complete without an ECharts theme, so
// that the window's canvas and the report's SVG show the same.

export type Series = BarSeriesOption | LineSeriesOption | ScatterSeriesOption;

export type Option = ComposeOption<
  | Series
  | GridComponentOption
  | LegendComponentOption
  | MarkLineComponentOption
  | TitleComponentOption
  | TooltipComponentOption
>;

/** The colours and the room that a chart is drawn with. */
export interface Frame {
  text: string;
  muted: string;
  surface: string;
  gridLine: string;
  axisLine: string;
  warning: string;
  error: string;
  series: readonly string[];
  fontFamily: string;
  fontPx: number;
  widthPx: number;
  heightPx: number;
}

export function coloursOf({
  series,
  text,
  muted,
}: Frame): Record<'own' | 'baseline' | 'second', string> {
  return { own: series[0] ?? text, baseline: series[1] ?? muted, second: series[2] ?? muted };
}

export function textStyleOf({ muted, fontPx, fontFamily }: Frame): {
  color: string;
  fontSize: number;
  fontFamily: string;
} {
  return { color: muted, fontSize: fontPx, fontFamily };
}

interface Axis {
  name: string;
  nameLocation: 'middle';
  nameGap: number;
  nameTextStyle: ReturnType<typeof textStyleOf>;
  axisLabel: ReturnType<typeof textStyleOf> & {
    /** Left to ECharts, it depends on which fonts are installed, and two lines can overlap. */
    lineHeight: number;
    hideOverlap: boolean;
    showMaxLabel: true | undefined;
    formatter?: (value: number | string) => string;
  };
  axisLine: { onZero: false; lineStyle: { color: string } };
  axisTick: { show: false };
  splitLine: { show: boolean; lineStyle: { color: string } };
}

interface AxisSettings {
  name?: string;
  hasGrid?: boolean;
  label?: (value: number) => string;
  /** A crowded axis drops labels, but must not drop the one that marks time-outs. */
  keepsLast?: true;
}

export function axisOf(
  frame: Frame,
  { name = '', hasGrid = true, label, keepsLast }: AxisSettings,
): Axis {
  const style = textStyleOf(frame);
  const formatter = label && { formatter: (value: number | string) => label(Number(value)) };
  return {
    name,
    nameLocation: 'middle',
    nameGap: frame.fontPx * 2.1,
    nameTextStyle: style,
    axisLabel: {
      ...style,
      lineHeight: frame.fontPx * 1.15,
      hideOverlap: true,
      showMaxLabel: keepsLast,
      ...formatter,
    },
    axisLine: { onZero: false, lineStyle: { color: frame.axisLine } },
    axisTick: { show: false },
    splitLine: { show: hasGrid, lineStyle: { color: frame.gridLine } },
  };
}

/** In multiples of the font size. The top holds the title, and under it the legend. */
export const MARGINS = { left: 5.2, right: 2.4, top: 4.2, bottom: 3.6 };

/** A line's entry is only the line, so that its dashes show. */
function legendEntryOf({ type, name }: Series): { name: string; itemStyle?: { opacity: 0 } }[] {
  if (name === undefined) return [];
  return [{ name: String(name), ...(type === 'line' && { itemStyle: { opacity: 0 } }) }];
}

/** A data item's `name` is its tooltip. Only series with a `name` are in the legend. */
export function chartOf(
  frame: Frame,
  title: string,
  series: Series[],
  margins: Partial<typeof MARGINS> = {},
): Option {
  const { fontPx } = frame;
  const { left, right, top, bottom } = { ...MARGINS, ...margins };
  const drawn = series.filter(({ data }) => !Array.isArray(data) || data.length > 0);
  return {
    animation: false,
    title: headingOf(frame, title),
    legend: {
      data: drawn.flatMap(legendEntryOf),
      left: 0,
      top: fontPx * 1.9,
      padding: [0, fontPx * 0.6],
      itemWidth: fontPx * (drawn.some(({ type, name }) => type === 'line' && name) ? 1.5 : 0.8),
      itemHeight: fontPx * 0.8,
      itemGap: fontPx,
      selectedMode: false,
      textStyle: textStyleOf(frame),
    },
    grid: {
      left: left * fontPx,
      right: right * fontPx,
      top: top * fontPx,
      bottom: bottom * fontPx,
    },
    tooltip: { trigger: 'item', formatter: (item) => (Array.isArray(item) ? '' : item.name) },
    series: drawn,
  };
}

function headingOf(frame: Frame, text: string): TitleComponentOption {
  const textStyle = { ...textStyleOf(frame), color: frame.text, fontWeight: 600 };
  return { text, left: 0, top: 0, padding: [frame.fontPx * 0.4, frame.fontPx * 0.6], textStyle };
}

export function emptyChart(frame: Frame, title: string, reason: string): Option {
  const textStyle = { ...textStyleOf(frame), fontWeight: 400 };
  return {
    animation: false,
    title: [headingOf(frame, title), { text: reason, left: 'center', top: 'middle', textStyle }],
  };
}

/** A straight line that is named in the legend. */
export function ruleOf(
  name: string,
  data: number[][],
  color: string,
  type: 'solid' | 'dashed' | 'dotted',
): LineSeriesOption {
  const lineStyle = { color, type, width: 1.25 };
  return { type: 'line', name, data, lineStyle, color, symbol: 'none', silent: true, z: 1 };
}

/** Marks shrink as they crowd. */
export function markSizePx({ fontPx }: Frame, count: number): number {
  return fontPx * (count > 300 ? 0.3 : count > 80 ? 0.45 : 0.62);
}

/** Rings the chosen trial or campaign. */
export function ringOf(frame: Frame, data: number[][]): ScatterSeriesOption {
  const itemStyle = { color: 'transparent', borderColor: frame.text, borderWidth: 1.5, opacity: 1 };
  return { type: 'scatter', data, itemStyle, symbolSize: frame.fontPx * 1.4, silent: true, z: 5 };
}

/** The trial number or campaign id of a clicked data item: the third of its values. */
export function pickedId(value: unknown): number | null {
  const id: unknown = Array.isArray(value) ? value[2] : null;
  return typeof id === 'number' ? id : null;
}
