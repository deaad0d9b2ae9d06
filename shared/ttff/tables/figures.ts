import { countToEstimate } from '../../statistics/percentile';
import type { Interval } from '../../statistics/describe';
import { counted } from '../../base/format';
import {
  formatFigure,
  formatPercent,
  formatResolution,
  formatSeconds,
  formatShift,
  signed,
} from '../format';
import type { LengthUnit } from '../../base/length-unit';
import type { Figure, Percentile } from '../sample';
import type { Summary } from '../summary';
import { lengthCell, NO_VALUE, secondsCell } from './cells';

export interface FigureText {
  label: string;
  value: string;
  /** The 95% interval, or what else qualifies the value. */
  detail: string;
  /** The sample is too small for the value, and `detail` says what it needs. */
  isUnsupported: boolean;
}

function shown(label: string, value: string, detail = ''): FigureText {
  return { label, value, detail: value === NO_VALUE ? '' : detail, isUnsupported: false };
}

function unsupported(label: string, value: string, need: string): FigureText {
  return { label, value, detail: `needs ${need}`, isUnsupported: true };
}

const figureCell = (figure: Figure | null): string => (figure ? formatFigure(figure) : NO_VALUE);

/** `1.20 to 3.40 s`: the unit is given once. */
const range = (low: string, high: string): string => `${low.replace(/ s$|%$/, '')} to ${high}`;

function intervalOf({ low, high, trialsNeededForInterval }: Percentile): string {
  if (high === null) return `interval needs ${trialsNeededForInterval ?? 'more'} trials`;
  if (low === null) return `up to ${formatFigure(high)}`;
  return low.censored ? formatFigure(low) : range(formatFigure(low), formatFigure(high));
}

export function percentileText(label: string, percentile: Percentile | null): FigureText {
  if (percentile === null) return shown(label, NO_VALUE);
  const value = formatFigure(percentile);
  return percentile.trialsNeeded === null
    ? shown(label, value, intervalOf(percentile))
    : unsupported(label, value, `${percentile.trialsNeeded} trials`);
}

function momentText(label: string, figure: Figure | null, interval: Interval | null): FigureText {
  if (figure?.censored) return shown(label, formatFigure(figure), 'a lower bound');
  const detail = interval && range(formatSeconds(interval.low), formatSeconds(interval.high));
  return shown(label, figureCell(figure), detail ?? 'interval needs 2 trials');
}

export function successText({ successRate, successInterval }: Summary): FigureText {
  if (successRate === null || successInterval === null) return shown('Success rate', NO_VALUE);
  const { low, high } = successInterval;
  const interval = range(formatPercent(low), formatPercent(high));
  return shown('Success rate', formatPercent(successRate), interval);
}

function cepText(percent: 50 | 95, summary: Summary, unit: LengthUnit): FigureText {
  const radiusM = percent === 50 ? summary.cep50M : summary.cep95M;
  const [label, value] = [`CEP${percent}`, lengthCell(radiusM, unit)];
  return radiusM !== null && summary.fixed < countToEstimate(percent)
    ? unsupported(label, value, `${countToEstimate(percent)} fixes`)
    : shown(label, value, `from the ${summary.cepAbout} position`);
}

/** `['2 time-outs', '1 other failure', '1 bench error']`, without those that are zero. */
export function lossesOf({ failures, timeouts, errors }: Summary): string[] {
  const losses = {
    'time-out': timeouts,
    [timeouts > 0 ? 'other failure' : 'receiver failure']: failures - timeouts,
    'bench error': errors,
  };
  return Object.entries(losses).flatMap(([name, count]) => (count > 0 ? counted(count, name) : []));
}

export function plannedText({ planned, mayEndEarly }: Summary): string {
  return `${mayEndEarly ? 'at most ' : ''}${planned}`;
}

function validTrialsText(summary: Summary): FigureText {
  const outOf = `of ${plannedText(summary)}`;
  const losses = lossesOf(summary);
  return summary.mayEndEarly
    ? shown('Valid trials', String(summary.count), [outOf, ...losses].join(', '))
    : shown('Valid trials', `${summary.count} ${outOf}`, losses.join(', '));
}

function receiverTtffText({ receiverP50Ms, fixed }: Summary): FigureText {
  const detail = receiverP50Ms !== null ? 'median' : fixed > 0 ? 'not reported' : '';
  return { ...shown('Receiver-reported TTFF', secondsCell(receiverP50Ms)), detail };
}

/** One figure of a summary. */
interface FigureRow {
  text(summary: Summary, unit: LengthUnit): FigureText;
  /** Candidate minus baseline. */
  difference(baseline: Summary, candidate: Summary, unit: LengthUnit): string;
}

function timeRow(pick: (summary: Summary) => Figure | null, text: FigureRow['text']): FigureRow {
  const difference = (baseline: Summary, candidate: Summary): string => {
    const [before, after] = [pick(baseline), pick(candidate)];
    if (before === null || after === null || (before.censored && after.censored)) return NO_VALUE;
    const bound = after.censored ? '> ' : before.censored ? '< ' : '';
    return bound + formatShift(after.ms - before.ms);
  };
  return { text, difference };
}

/** `show` is given the size of the difference, without its sign. */
function numberRow(
  pick: (summary: Summary) => number | null,
  show: (size: number, unit: LengthUnit) => string,
  text: FigureRow['text'],
): FigureRow {
  const difference = (baseline: Summary, candidate: Summary, unit: LengthUnit): string => {
    const change = (pick(candidate) ?? NaN) - (pick(baseline) ?? NaN);
    return Number.isNaN(change) ? NO_VALUE : signed(change, show(Math.abs(change), unit));
  };
  return { text, difference };
}

function cepRow(percent: 50 | 95): FigureRow {
  const row = numberRow(
    (summary) => summary[`cep${percent}M`],
    lengthCell,
    (summary, unit) => cepText(percent, summary, unit),
  );
  return {
    ...row,
    difference: (baseline, candidate, unit) =>
      baseline.cepAbout === candidate.cepAbout
        ? row.difference(baseline, candidate, unit)
        : NO_VALUE,
  };
}

const percentileRow = (label: string, name: 'p50' | 'p90' | 'p95'): FigureRow =>
  timeRow(
    (summary) => summary[name],
    (summary) => percentileText(label, summary[name]),
  );

const momentRow = (label: string, name: 'mean' | 'deviation'): FigureRow =>
  timeRow(
    (summary) => summary[name],
    (summary) => momentText(label, summary[name], summary[`${name}IntervalMs`]),
  );

/** In the order that every window, table and report shows them. */
export const FIGURE_ROWS: readonly FigureRow[] = [
  percentileRow('Median (p50)', 'p50'),
  percentileRow('p90', 'p90'),
  percentileRow('p95', 'p95'),
  momentRow('Mean', 'mean'),
  numberRow(
    ({ successRate }) => successRate,
    (share) => `${Math.round(share * 1000) / 10} points`,
    successText,
  ),
  numberRow(({ count }) => count, String, validTrialsText),
  numberRow(({ receiverP50Ms }) => receiverP50Ms, formatSeconds, receiverTtffText),
  timeRow(
    ({ min }) => min,
    ({ min, resolutionMs: ms }) =>
      shown('Minimum', figureCell(min), ms === null ? '' : `resolution ${formatResolution(ms)}`),
  ),
  timeRow(
    ({ max }) => max,
    ({ max }) => shown('Maximum', figureCell(max)),
  ),
  momentRow('Std. deviation', 'deviation'),
  cepRow(50),
  cepRow(95),
];

export function figuresOf(summary: Summary, unit: LengthUnit): FigureText[] {
  return FIGURE_ROWS.map((row) => row.text(summary, unit));
}
