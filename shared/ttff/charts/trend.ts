import type { CampaignInfo } from '../campaign';
import type { Subject } from '../subject';
import type { Figure } from '../sample';
import type { Summary } from '../summary';
import { titleOf } from '../tables/facts';
import { percentileText, successText } from '../tables/figures';
import {
  axisOf,
  chartOf,
  coloursOf,
  emptyChart,
  ringOf,
  type Frame,
  type Option,
  type Series,
} from '../../charts/parts';
import { timeScale } from './scale';

export const TREND_TITLE = 'Trend across campaigns';

const MAX_CAMPAIGNS = 24;

export interface TrendPoint {
  campaign: CampaignInfo;
  summary: Summary;
}

/** Oldest first, around the subject. Simulated and real campaigns never share a trend. */
export function trendAround(
  subject: TrendPoint,
  others: readonly (CampaignInfo & { summaries: Summary[] })[],
): TrendPoint[] {
  const { id, simulated } = subject.campaign;
  const alike: TrendPoint[] = others
    .filter((campaign) => campaign.id !== id && campaign.simulated === simulated)
    .flatMap((campaign) => campaign.summaries.map((summary) => ({ campaign, summary })))
    .filter(({ summary }) => summary.start === subject.summary.start && summary.count > 0);
  const points = [...alike, subject].sort((a, b) => a.campaign.id - b.campaign.id);
  const at = points.indexOf(subject);
  return points.slice(0, Math.max(at + MAX_CAMPAIGNS / 2, MAX_CAMPAIGNS)).slice(-MAX_CAMPAIGNS);
}

function describe({ campaign, summary }: TrendPoint): string {
  const figures = [
    percentileText('Median', summary.p50),
    percentileText('p95', summary.p95),
    successText(summary),
  ];
  const lines = [
    titleOf(campaign),
    ...(campaign.firmware === null ? [] : [campaign.firmware]),
    ...figures.map(({ label, value, detail }) => `${label} ${value} (${detail})`),
  ];
  // In a tooltip, {style|text} is markup.
  return lines.map((line) => line.slice(0, 60).replaceAll('|', '¦')).join('\n');
}

export function trendChart(
  frame: Frame,
  points: readonly TrendPoint[],
  subject: Subject,
  baseline: Subject | null,
): Option {
  if (points.length < 2)
    return emptyChart(
      frame,
      TREND_TITLE,
      `Needs another campaign of ${subject.summary.start} starts`,
    );
  const colours = coloursOf(frame);
  const supported = (summary: Summary, name: 'p50' | 'p95'): Figure | null =>
    summary[name]?.trialsNeeded === null ? summary[name] : null;
  const figures = points.flatMap(({ summary }) =>
    [summary.p50, summary.p50?.low, summary.p50?.high, supported(summary, 'p95')].flatMap(
      (figure) => figure ?? [],
    ),
  );
  const scale = timeScale(figures, 'fitted');
  const marks = (
    name: string,
    symbol: string,
    color: string,
    pick: (summary: Summary) => Figure | null,
  ): Series => ({
    type: 'scatter',
    name,
    symbol,
    symbolSize: frame.fontPx * 0.8,
    itemStyle: { color, opacity: 1 },
    z: 3,
    data: points.flatMap((point, index) => {
      const figure = pick(point.summary);
      return figure === null
        ? []
        : { name: describe(point), value: [index, scale.placeOf(figure), point.campaign.id] };
    }),
  });
  const whiskers = points.flatMap(({ summary: { p50 } }, index): Series[] => {
    if (!p50?.low || !p50.high) return [];
    const data = [
      [index, scale.placeOf(p50.low)],
      [index, scale.placeOf(p50.high)],
    ];
    return [
      {
        type: 'line',
        data,
        color: colours.own,
        lineStyle: { width: 1.25 },
        symbol: 'rect',
        symbolSize: [frame.fontPx * 0.7, 1.25],
        silent: true,
      },
    ];
  });
  const ringed = points.flatMap(({ summary }, index) =>
    summary === subject.summary && summary.p50 ? [[index, scale.placeOf(summary.p50)]] : [],
  );
  const labels = points.map(({ campaign, summary }) => {
    const isBaseline = summary !== subject.summary && campaign.id === baseline?.campaign.id;
    return `#${campaign.id}${isBaseline ? '\nbaseline' : ''}`;
  });
  return {
    ...chartOf(frame, TREND_TITLE, [
      marks('Median, 95% interval', 'circle', colours.own, ({ p50 }) => p50),
      marks('p95', 'diamond', colours.second, (summary) => supported(summary, 'p95')),
      ...whiskers,
      ringOf(frame, ringed),
    ]),
    xAxis: { type: 'category', data: labels, ...axisOf(frame, { hasGrid: false }) },
    yAxis: { ...scale.range, ...axisOf(frame, { label: scale.label }) },
  };
}
