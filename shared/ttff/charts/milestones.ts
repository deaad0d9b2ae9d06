import { percentileOf } from '../../statistics/percentile';
import { formatFigure, formatResolution } from '../format';
import { baselineNameOf, type Subject } from '../subject';
import { timeMsOf } from '../failures';
import { percentileIn, type Figure } from '../sample';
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
 * The median of each milestone, in valid trials. One that failed before its next milestone counts as beyond
 * the limit. One that went on without showing a milestone says nothing about it.
 */
export function medianMilestones(trials: readonly Trial[], timeoutMs: number): (Figure | null)[] {
  return MILESTONES.map(({ key }, index) => {
    const sample = trials.flatMap(({ ttffMs, milestones }): Figure[] => {
      const ms = milestones[key];
      if (ms !== null) return [{ ms, censored: false }];
      const wentOn = MILESTONES.slice(index).some((later) => milestones[later.key] !== null);
      return ttffMs === null && !wentOn ? [{ ms: timeoutMs, censored: true }] : [];
    });
    const median = percentileIn(
      sample.sort((a, b) => a.ms - b.ms),
      50,
    );
    return median && { ms: median.ms, censored: median.censored };
  });
}

/** The median of each milestone's own resolution. Null where none was recorded. */
function medianResolutionsMs(trials: readonly Trial[]): (number | null)[] {
  return MILESTONES.map(({ key }) =>
    percentileOf(
      trials.flatMap((trial) => trial.milestoneResolutionsMs[key] ?? []),
      50,
    ),
  );
}

function slowestOf(valid: readonly Trial[]): Trial | undefined {
  if (valid.length < 2) return undefined;
  return valid.reduce((slowest, trial) => (timeMsOf(trial) > timeMsOf(slowest) ? trial : slowest));
}

interface Medians {
  figures: (Figure | null)[];
  resolutionsMs: (number | null)[];
}

/** The medians beside one trial, by default the slowest: the gap shows where its time went. */
export function milestonesChart(
  frame: Frame,
  subject: Subject,
  baseline: Subject | null,
  chosen: Trial | null,
): Option {
  const { valid, summary } = subject;
  const colours = coloursOf(frame);
  const isChosen = chosen?.start === summary.start;
  // A trial such as an ignored reset ranks last, but has no milestones to show.
  const timed = valid.filter(({ outcome }) => outcome !== 'error');
  const single = isChosen ? chosen : slowestOf(timed);
  const mediansOf = (trials: readonly Trial[], timeoutMs: number): Medians => ({
    figures: medianMilestones(trials, timeoutMs),
    resolutionsMs: medianResolutionsMs(trials),
  });
  const rows = [
    {
      name: 'Median',
      style: { color: colours.own },
      ...mediansOf(valid, summary.timeoutMs),
    },
    {
      name: baselineNameOf(subject, baseline),
      style: { color: frame.surface, borderColor: colours.baseline, borderWidth: 1.25 },
      ...mediansOf(baseline?.valid ?? [], (baseline ?? subject).summary.timeoutMs),
    },
    {
      name: `Trial ${single?.number ?? ''}${isChosen ? '' : ' (slowest)'}`,
      style: { color: frame.muted, opacity: 0.6 },
      ...mediansOf(
        timed.filter(({ number }) => number === single?.number),
        summary.timeoutMs,
      ),
    },
  ].filter(({ figures }) => figures.some((figure) => figure !== null));
  if (rows.length === 0 || summary.count === 0)
    return emptyChart(frame, MILESTONES_TITLE, 'No milestone yet');

  const known = rows.flatMap(({ figures }) => figures.flatMap((figure) => figure ?? []));
  const scale = timeScale(known, 'zero');
  const coarsestMs = MILESTONES.map((_, index) =>
    percentileOf(
      rows.flatMap(({ resolutionsMs }) => resolutionsMs[index] ?? []),
      100,
    ),
  );
  const hasResolutions = coarsestMs.some((ms) => ms !== null);
  const title = hasResolutions ? `${MILESTONES_TITLE} (resolution in brackets)` : MILESTONES_TITLE;
  const bracketed = (ms: number | null = null, prefix = ''): string =>
    ms === null ? '' : ` (${prefix}${formatResolution(ms)})`;
  const margins = { left: hasResolutions ? 11.6 : 8.6, right: 4.4, top: 3.4, bottom: 2.2 };
  const bandPx =
    (frame.heightPx - (margins.top + margins.bottom) * frame.fontPx) / MILESTONES.length;
  const hasRoomForAll = bandPx * 0.85 >= rows.length * frame.fontPx * 0.9;
  const labelledRow = isChosen && timed.includes(chosen) ? rows.length - 1 : 0;
  const series = rows.map(({ name, style, figures, resolutionsMs }, rowIndex): Series => ({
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
          name: `${name}, ${MILESTONES[index]?.name ?? ''}: ${formatFigure(figure)}${bracketed(resolutionsMs[index], 'resolution ')}`,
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
    ...chartOf(frame, title, series, margins),
    xAxis: { ...scale.range, ...axisOf(frame, { label: scale.label, keepsLast: true }) },
    yAxis: {
      type: 'category',
      inverse: true,
      data: MILESTONES.map(({ name }, index) => name + bracketed(coarsestMs[index])),
      ...axisOf(frame, { hasGrid: false }),
    },
  };
}
