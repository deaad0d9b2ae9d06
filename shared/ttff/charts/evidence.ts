import {
  axisOf,
  chartOf,
  coloursOf,
  emptyChart,
  ruleOf,
  type Frame,
  type Option,
} from '../../charts/parts';
import { BET_NAMES, BETS, progressOf, type PairedTests } from '../verdict/paired';
import { shareAxis } from './scale';

export const EVIDENCE_TITLE = 'Evidence (100% is enough for a verdict)';

export function evidenceChart(frame: Frame, paired: PairedTests | null): Option {
  const history = paired?.history ?? [];
  if (history.length === 0) return emptyChart(frame, EVIDENCE_TITLE, 'No pair has ended yet');
  const looks = {
    within: [coloursOf(frame).second, 'solid'],
    slower: [frame.error, 'dashed'],
    late: [frame.warning, 'dotted'],
  } as const;
  const series = BETS.map((bet) => {
    const [color, type] = looks[bet];
    const points = history.map((evidence) => [evidence.pairs, progressOf(evidence, bet)]);
    return { ...ruleOf(BET_NAMES[bet], points, color, type), lineStyle: { color, type, width: 2 } };
  });
  return {
    ...chartOf(frame, EVIDENCE_TITLE, series, { left: 4.4 }),
    xAxis: {
      type: 'value',
      min: 0,
      minInterval: 1,
      ...axisOf(frame, { name: 'Pairs of starts', hasGrid: false }),
    },
    yAxis: shareAxis(frame),
  };
}
