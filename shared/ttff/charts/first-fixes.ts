import { circleOf, planeAxesOf } from '../../charts/plane';
import { countToEstimate } from '../../statistics/percentile';
import { fixOffsets } from '../scatter';
import type { LengthUnit } from '../../base/length-unit';
import type { Subject } from '../subject';
import { lengthCell, ttffCell } from '../tables/cells';
import type { Trial } from '../trial';
import {
  chartOf,
  coloursOf,
  emptyChart,
  markSizePx,
  ringOf,
  ruleOf,
  type Frame,
  type Option,
} from '../../charts/parts';

export const FIRST_FIXES_TITLE = 'First fixes';

const MIN_REACH_M = 1;

export function firstFixesChart(
  frame: Frame,
  { trials, summary, campaign }: Subject,
  chosen: Trial | null,
  unit: LengthUnit,
): Option {
  const title = `${FIRST_FIXES_TITLE}: offset from the ${summary.cepAbout} position`;
  if (summary.cep50M === null) {
    return emptyChart(
      frame,
      title,
      summary.fixed === 0 ? 'No fix yet' : 'Needs two fixes, or a reference',
    );
  }
  const points = fixOffsets(trials, campaign.reference).map(({ trial, eastM, northM }) => ({
    name: `Trial ${trial.number}: ${ttffCell(trial, 'fix', campaign)}\n${lengthCell(Math.hypot(eastM, northM), unit)} from the centre`,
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
    ...planeAxesOf(frame, reachOf(0), reachOf(1), unit.symbol),
  };
}
