import { computed, type ComputedRef } from 'vue';
import { useTheme } from '../stores/theme';

/** The page's style tokens, for a canvas, which cannot read CSS variables. */
export interface ChartLook {
  text: string;
  muted: string;
  surface: string;
  gridLine: string;
  axisLine: string;
  accent: string;
  ok: string;
  warning: string;
  error: string;
  series: string[];
  fontFamily: string;
  /** The size of a label. Give lengths in multiples of it, so that they grow on a large screen. */
  fontPx: number;
}

export interface ChartSize {
  widthPx: number;
  heightPx: number;
}

/** What an option is built from. */
export type ChartFrame = ChartLook & ChartSize;

const SERIES_COUNT = 8;

function readLook(remPx: number): ChartLook {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    text: token('text'),
    muted: token('text-muted'),
    surface: token('surface'),
    gridLine: token('border'),
    axisLine: token('border-strong'),
    accent: token('accent'),
    ok: token('ok'),
    warning: token('warning'),
    error: token('error'),
    series: Array.from({ length: SERIES_COUNT }, (_, index) => token(`series-${index + 1}`)),
    fontFamily: token('font-sans'),
    fontPx: Math.round(remPx * 0.85),
  };
}

export function useChartLook(): ComputedRef<ChartLook> {
  const theme = useTheme();
  const basis = computed(() => ({ isDark: theme.isDark, remPx: theme.remPx }));
  return computed(() => readLook(basis.value.remPx));
}

export function themeOf(look: ChartLook): Record<string, unknown> {
  const label = { color: look.muted, fontSize: look.fontPx, fontFamily: look.fontFamily };
  const axis = {
    axisLine: { lineStyle: { color: look.axisLine } },
    axisTick: { lineStyle: { color: look.axisLine } },
    axisLabel: label,
    nameTextStyle: label,
    splitLine: { lineStyle: { color: look.gridLine } },
  };
  return {
    color: look.series,
    backgroundColor: 'transparent',
    animation: false,
    textStyle: label,
    categoryAxis: axis,
    valueAxis: axis,
    logAxis: axis,
    timeAxis: axis,
    title: { padding: 0, textStyle: { ...label, color: look.text, fontWeight: 500 } },
    legend: {
      textStyle: label,
      inactiveColor: look.axisLine,
      itemWidth: look.fontPx,
      itemHeight: look.fontPx * 0.9,
      itemGap: look.fontPx,
    },
  };
}

/** Drawn on the canvas: the HTML kind needs inline styles, and would read data as markup. */
export function tooltipDefaultsOf(look: ChartLook): Record<string, unknown> {
  return {
    renderMode: 'richText',
    confine: true,
    transitionDuration: 0,
    padding: look.fontPx * 0.6,
    backgroundColor: look.surface,
    borderColor: look.axisLine,
    borderWidth: 1,

    shadowColor: 'transparent',
    textStyle: { color: look.text },
  };
}
