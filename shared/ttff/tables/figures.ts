import { countToEstimate } from '../../statistics/percentile';
import type { Interval } from '../../statistics/describe';
import { counted } from '../../base/format';
import { formatFigure, formatPercent, formatSeconds } from '../format';
import type { LengthUnit } from '../subject';
import type { Figure, Percentile, Summary } from '../summary';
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

/** The unit is given once. */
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
  if (successRate === null || successInterval === null) return shown('Success', NO_VALUE);
  const { low, high } = successInterval;
  const interval = range(formatPercent(low), formatPercent(high));
  return shown('Success', formatPercent(successRate), interval);
}

function cepText(percent: 50 | 95, summary: Summary, unit: LengthUnit): FigureText {
  const radiusM = percent === 50 ? summary.cep50M : summary.cep95M;
  const [label, value] = [`CEP${percent}`, lengthCell(radiusM, unit)];
  return radiusM !== null && summary.fixed < countToEstimate(percent)
    ? unsupported(label, value, `${countToEstimate(percent)} fixes`)
    : shown(label, value, `about the ${summary.cepAbout}`);
}

function countText({ count, planned, timeouts, errors }: Summary): FigureText {
  const lost = [
    ...(timeouts > 0 ? [counted(timeouts, 'time-out')] : []),
    ...(errors > 0 ? [counted(errors, 'error')] : []),
  ];
  return shown('Valid trials', `${count} of ${planned}`, lost.join(', '));
}

/** The same figures in the same order for every summary, so that they can stand side by side. */
export function figuresOf(summary: Summary, unit: LengthUnit): FigureText[] {
  const { receiverP50Ms, resolutionMs } = summary;
  const resolution = resolutionMs === null ? '' : `resolution ${resolutionMs / 1000} s`;
  return [
    percentileText('Median', summary.p50),
    percentileText('p90', summary.p90),
    percentileText('p95', summary.p95),
    momentText('Mean', summary.mean, summary.meanIntervalMs),
    successText(summary),
    countText(summary),
    {
      ...shown("Receiver's own", secondsCell(receiverP50Ms)),
      detail: receiverP50Ms !== null ? 'median' : summary.fixed > 0 ? 'not reported' : '',
    },
    shown('Fastest', figureCell(summary.min), resolution),
    shown('Slowest', figureCell(summary.max)),
    momentText('Deviation', summary.deviation, summary.deviationIntervalMs),
    cepText(50, summary, unit),
    cepText(95, summary, unit),
  ];
}
