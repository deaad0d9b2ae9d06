import type { Satellite } from '../../../shared/epoch/epoch';
import { signalsOf } from '../../../shared/epoch/signals';
import { plotBoxOf } from '../../charts/axes';
import type { ChartOption, ChartSeries } from '../../charts/echarts';
import type { ChartFrame } from '../../charts/look';
import {
  letterOf,
  otherBandsOf,
  STATUS_NAMES,
  statusOf,
  systemsOf,
} from '../../history/satellites';
import {
  cn0CeilingOf,
  colorOf,
  describeSatellite,
  legendNameOf,
  markStyleOf,
  systemLegend,
} from './marks';

/** Wide enough for the digits of any usual font, and a gap between two numbers. */
const DIGIT_EM = 0.65;
const GAP_EM = 0.4;
const MIN_FONT_SCALE = 0.85;
const LINE_EM = 1.1;
const OTHER_BANDS = 'Other bands';
const MIN_SLOTS = 8;
const NAMES_EM = 2.5;
const HEADROOM_EM = 0.9;
const LEGEND_ENTRY_EM = 7.6;
/** A satellite without a signal has a stub, so that its place is not mistaken for a gap. */
const STUB_EM = 0.45;

/** Rows of even length, as few as leave room for each satellite's name. */
export function rowsOf<Item>(items: readonly Item[], maxPerRow: number): Item[][] {
  const rowCount = Math.ceil(items.length / Math.max(Math.floor(maxPerRow), 1));
  const perRow = Math.ceil(items.length / rowCount);
  return Array.from({ length: rowCount }, (_, row) =>
    items.slice(row * perRow, (row + 1) * perRow),
  );
}

export function barsOption(satellites: readonly Satellite[], frame: ChartFrame): ChartOption {
  const { fontPx, widthPx } = frame;
  const systems = systemsOf(satellites);
  const hasOtherBands = satellites.some((satellite) => otherBandsOf(satellite).length > 0);
  const legendCount = systems.length + Number(hasOtherBands);
  const legendRows = Math.ceil((legendCount * LEGEND_ENTRY_EM * fontPx) / widthPx);
  const box = plotBoxOf(frame, {
    left: 2.2,
    right: 0.6,
    top: 2.2,
    bottom: 0.5 + legendRows * 1.35,
  });
  const slotEm = (satellites.some(({ prn }) => prn > 99) ? 3 : 2) * DIGIT_EM + GAP_EM;
  const rows = rowsOf(satellites, box.width / (MIN_FONT_SCALE * slotEm * fontPx));
  const slotCount = Math.max(rows[0]?.length ?? 0, MIN_SLOTS);
  const rowPx = box.height / rows.length;
  const height = Math.max(rowPx - (NAMES_EM + HEADROOM_EM) * fontPx, 1);
  const max = cn0CeilingOf(satellites.flatMap(signalsOf).map(({ cn0DbHz }) => cn0DbHz));
  const smallPx = Math.min(fontPx, box.width / slotCount / slotEm);

  const bars = rows.map((row, index): ChartSeries => ({
    type: 'bar',
    xAxisIndex: index,
    yAxisIndex: index,
    barCategoryGap: '28%',
    barMaxWidth: fontPx * 3,
    barMinHeight: STUB_EM * fontPx,
    emphasis: { disabled: true },
    label: {
      show: true,
      position: 'top',
      distance: 1,
      color: frame.text,
      fontSize: smallPx,
      lineHeight: smallPx * LINE_EM,
    },
    data: row.map((satellite) => ({
      value: satellite.cn0DbHz ?? 0,
      itemStyle: markStyleOf(statusOf(satellite), colorOf(satellite.system, frame), frame),
      label: { formatter: satellite.cn0DbHz?.toFixed(0) ?? '–' },
    })),
  }));
  const otherBandStyle = { color: frame.text, borderColor: frame.surface, opacity: 1 };
  const otherBands = rows.map((row, index): ChartSeries => ({
    type: 'scatter',
    name: OTHER_BANDS,
    xAxisIndex: index,
    yAxisIndex: index,
    symbolSize: fontPx * 0.55,
    itemStyle: otherBandStyle,
    silent: true,
    data: row.flatMap((satellite, slot) =>
      otherBandsOf(satellite).map(([, cn0DbHz]) => [slot, cn0DbHz]),
    ),
  }));
  const bottomKey = systemLegend(systems, frame);
  if (hasOtherBands) bottomKey.data?.push({ name: OTHER_BANDS, icon: 'circle' });
  const statusKey = (['used', 'tracked', 'searching'] as const).map((status) => ({
    name: STATUS_NAMES[status],
    icon: 'rect',
    itemStyle: markStyleOf(status, frame.muted, frame),
  }));
  // A legend lists only names that a series has.
  const keys = [...statusKey.map(({ name }) => name), ...systems.map(legendNameOf)].map(
    (name): ChartSeries => ({ type: 'scatter', name, data: [] }),
  );

  return {
    title: { text: 'C/N0, dB-Hz', left: fontPx * 0.5, top: fontPx * 0.75 },
    legend: [
      {
        data: statusKey,
        selectedMode: false,
        padding: 0,
        top: fontPx * 0.75,
        left: fontPx * 7.6,
        itemGap: fontPx * 0.6,
      },
      {
        ...bottomKey,
        bottom: fontPx * 0.4,
        left: fontPx * 0.5,
        itemGap: fontPx * 0.5,
      },
    ],
    grid: rows.map((_, index) => ({
      ...box,
      top: box.top + index * rowPx + HEADROOM_EM * fontPx,
      height,
      outerBoundsMode: 'none',
    })),
    xAxis: rows.map((row, gridIndex) => ({
      type: 'category',
      gridIndex,
      data: Array.from({ length: slotCount }, (_, slot) => {
        const satellite = row[slot];
        return satellite ? `${letterOf(satellite.system)}\n${satellite.prn}` : '';
      }),
      axisTick: { show: false },
      // Unless told, ECharts takes the height of a line from a Chinese character, which many lack.
      axisLabel: { interval: 0, margin: 3, fontSize: smallPx, lineHeight: smallPx * LINE_EM },
    })),
    yAxis: rows.map((_, gridIndex) => ({
      type: 'value',
      gridIndex,
      min: 0,
      max,
      interval: height > fontPx * 8 ? 10 : max / 2,
      axisLabel: { margin: 4, hideOverlap: true },
    })),
    tooltip: {
      formatter(params) {
        const { seriesIndex = -1, dataIndex = -1 } = [params].flat()[0] ?? {};
        return describeSatellite(rows[seriesIndex]?.[dataIndex]);
      },
    },
    series: [...bars, ...otherBands, ...keys],
  };
}
