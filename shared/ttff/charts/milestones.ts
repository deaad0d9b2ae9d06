import { formatFigure } from '../format';
import { baselineNameOf, type Subject } from '../subject';
import { percentileIn, type Figure } from '../summary';
import { MILESTONES, type Trial } from '../trial';
import {
  axisOf,
  chartOf,
  coloursOf,
  emptyChart,
  textStyleOf,
  type Frame,
  type Option,
  type Series,
} from '../../charts/parts';
import { timeScale } from './scale';

export const MILESTONES_TITLE = 'Milestones';

/**
 * The median of each milestone. A trial that timed out before its next milestone counts as beyond
 * the limit. One that went on without showing a milestone says nothing about it.
 */
export function medianMilestones(trials: readonly Trial[], timeoutMs: number): (Figure | null)[] {
  return MILESTONES.map(({ key }, index) => {
    const sample = trials.flatMap(({ outcome, milestones }): Figure[] => {
      const ms = milestones[key];
      if (outcome === 'error') return [];
      if (ms !== null) return [{ ms, censored: false }];
      const wentOn = MILESTONES.slice(index).some((later) => milestones[later.key] !== null);
      return outcome === 'timeout' && !wentOn ? [{ ms: timeoutMs, censored: true }] : [];
    });
    const median = percentileIn(
      sample.sort((a, b) => a.ms - b.ms),
      50,
    );
    return median && { ms: median.ms, censored: median.censored };
  });
}

function slowestOf(trials: readonly Trial[]): Trial | undefined {
  const valid = trials.filter(({ outcome }) => outcome !== 'error');
  const lengthMs = ({ ttffMs }: Trial): number => ttffMs ?? Number.MAX_SAFE_INTEGER;
  return valid.length < 2 ? undefined : valid.sort((a, b) => lengthMs(b) - lengthMs(a))[0];
}

/** The medians beside one trial, by default the slowest: the gap shows where its time went. */
export function milestonesChart(
  frame: Frame,
  subject: Subject,
  baseline: Subject | null,
  chosen: Trial | null,
): Option {
  const { trials, summary } = subject;
  const colours = coloursOf(frame);
  const isChosen = chosen?.start === summary.start;
  const single = isChosen ? chosen : slowestOf(trials);
  const rows = [
    {
      name: 'Median',
      style: { color: colours.own },
      figures: medianMilestones(trials, summary.timeoutMs),
    },
    {
      name: baselineNameOf(subject, baseline),
      style: { color: frame.surface, borderColor: colours.baseline, borderWidth: 1.25 },
      figures: baseline ? medianMilestones(baseline.trials, baseline.summary.timeoutMs) : [],
    },
    {
      name: `Trial ${single?.number ?? ''}${isChosen ? '' : ' (slowest)'}`,
      style: { color: frame.muted, opacity: 0.6 },
      figures: single ? medianMilestones([single], summary.timeoutMs) : [],
    },
  ].filter(({ figures }) => figures.some((figure) => figure !== null));
  if (rows.length === 0 || summary.count === 0)
    return emptyChart(frame, MILESTONES_TITLE, 'No milestone yet');

  const known = rows.flatMap(({ figures }) => figures.flatMap((figure) => figure ?? []));
  const scale = timeScale(known, 'zero');
  const margins = { left: 8.6, right: 4.4, top: 3.4, bottom: 2.2 };
  const bandPx =
    (frame.heightPx - (margins.top + margins.bottom) * frame.fontPx) / MILESTONES.length;
  const hasRoomForAll = bandPx * 0.85 >= rows.length * frame.fontPx * 0.9;
  const labelledRow = isChosen && chosen.outcome !== 'error' ? rows.length - 1 : 0;
  const series = rows.map(({ name, style, figures }, rowIndex): Series => ({
    type: 'bar',
    name,
    itemStyle: style,
    barGap: '18%',
    barCategoryGap: '20%',
    barMaxWidth: frame.fontPx * 1.2,
    barMinHeight: 2,
    data: figures.map(
      (figure, index) =>
        figure && {
          name: `${name}, ${MILESTONES[index]?.name ?? ''}: ${formatFigure(figure)}`,
          value: scale.placeOf(figure),
          label: {
            ...textStyleOf(frame),
            fontSize: frame.fontPx * 0.9,
            opacity: 1,
            show: hasRoomForAll || rowIndex === labelledRow || figure.censored,
            position: 'right' as const,
            formatter: formatFigure(figure),
          },
        },
    ),
  }));
  return {
    ...chartOf(frame, MILESTONES_TITLE, series, margins),
    xAxis: { ...scale.range, ...axisOf(frame, { label: scale.label, keepsLast: true }) },
    yAxis: {
      type: 'category',
      inverse: true,
      data: MILESTONES.map(({ name }) => name),
      ...axisOf(frame, { hasGrid: false }),
    },
  };
}
