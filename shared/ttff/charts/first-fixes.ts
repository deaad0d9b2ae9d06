import { roundStep } from '../../base/round-step';
import { countToEstimate } from '../../statistics/percentile';
import { fixOffsets } from '../scatter';
import type { LengthUnit, Subject } from '../subject';
import { lengthCell, ttffCell } from '../tables/cells';
import type { Trial } from '../trial';
import {
  axisOf,
  chartOf,
  coloursOf,
  emptyChart,
  MARGINS,
  markSizePx,
  ringOf,
  ruleOf,
  type Frame,
  type Option,
} from './parts';

export const FIRST_FIXES_TITLE = 'First fixes';

const CIRCLE_SEGMENTS = 90;
const MIN_REACH_M = 1;

function circleOf(radius: number): number[][] {
  return Array.from({ length: CIRCLE_SEGMENTS + 1 }, (_, index) => {
    const angle = (2 * Math.PI * index) / CIRCLE_SEGMENTS;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

/** To scale: a metre east is as long as a metre north. */
export function firstFixesChart(
  frame: Frame,
  { trials, summary, campaign }: Subject,
  chosen: Trial | null,
  unit: LengthUnit,
): Option {
  const title = `${FIRST_FIXES_TITLE}, about ${campaign.reference === null ? 'their mean' : 'the reference'}`;
  if (summary.cep50M === null) {
    return emptyChart(
      frame,
      title,
      summary.fixed === 0 ? 'No fix yet' : 'Needs two fixes, or a reference',
    );
  }
  const points = fixOffsets(trials, campaign.reference).map(({ trial, eastM, northM }) => ({
    name: `Trial ${trial.number}: ${ttffCell(trial, campaign)}\n${lengthCell(Math.hypot(eastM, northM), unit)} from the centre`,
    value: [unit.fromSi(eastM), unit.fromSi(northM), trial.number] satisfies [
      number,
      number,
      number,
    ],
  }));
  const circles = [
    { percent: 50, radiusM: summary.cep50M, type: 'solid' as const },
    { percent: 95, radiusM: summary.cep95M ?? 0, type: 'dashed' as const },
  ].filter(({ percent }) => points.length >= countToEstimate(percent));
  const leastReach = unit.fromSi(Math.max(MIN_REACH_M, ...circles.map(({ radiusM }) => radiusM)));
  const reachOf = (axis: 0 | 1): number =>
    1.1 * points.reduce((most, { value }) => Math.max(most, Math.abs(value[axis])), leastReach);
  const { left, right, top, bottom } = MARGINS;
  const widthPx = Math.max(1, frame.widthPx - (left + right) * frame.fontPx);
  const heightPx = Math.max(1, frame.heightPx - (top + bottom) * frame.fontPx);
  const perPx = 2 * Math.max(reachOf(0) / widthPx, reachOf(1) / heightPx);
  const step = roundStep((perPx * Math.min(widthPx, heightPx)) / 6);
  const axis = (name: string, lengthPx: number): object => {
    const half = (lengthPx * perPx) / 2;
    const count = Math.floor(half / step);
    const customValues = Array.from(
      { length: 2 * count + 1 },
      (_, index) => (index - count) * step,
    );
    const plain = axisOf(frame, {
      name: `${name} (${unit.symbol})`,
      label: (value) => String(Number(value.toPrecision(6))),
    });
    return {
      ...plain,
      type: 'value',
      min: -half,
      max: half,
      axisLabel: { ...plain.axisLabel, customValues },
      axisTick: { show: false, customValues },
    };
  };
  return {
    ...chartOf(frame, title, [
      {
        type: 'scatter',
        data: points,
        symbolSize: markSizePx(frame, points.length),
        itemStyle: { color: coloursOf(frame).own, opacity: 0.85 },
      },
      ...circles.map(({ percent, radiusM, type }) => ({
        ...ruleOf(
          `CEP${percent} ${lengthCell(radiusM, unit)}`,
          circleOf(unit.fromSi(radiusM)),
          frame.text,
          type,
        ),
        z: 3,
      })),
      ringOf(
        frame,
        points.map(({ value }) => value).filter(([, , number]) => number === chosen?.number),
      ),
    ]),
    xAxis: axis('East', widthPx),
    yAxis: { ...axis('North', heightPx), nameGap: frame.fontPx * 3 },
  };
}
