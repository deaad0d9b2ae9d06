import { formatSeconds } from '../format';
import type { Subject } from '../subject';
import { secondsCell, ttffCell } from '../tables/cells';
import { outcomeText } from '../tables/trials';
import type { Trial } from '../trial';
import {
  axisOf,
  chartOf,
  coloursOf,
  emptyChart,
  markSizePx,
  ringOf,
  ruleOf,
  type Frame,
  type Option,
  type Series,
} from './parts';
import { roundStep, timeScale } from './scale';

export const BY_TRIAL_TITLE = 'TTFF by trial';

const CROSS = 'path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z';

export function byTrialChart(frame: Frame, subject: Subject, chosen: Trial | null): Option {
  const { trials, summary, campaign } = subject;
  const [first, last] = [trials[0], trials.at(-1)];
  if (!first || !last) return emptyChart(frame, BY_TRIAL_TITLE, 'No trial has ended yet');
  const colours = coloursOf(frame);
  const reported = trials.flatMap(({ receiverTtffMs: ms }) =>
    ms === null ? [] : { ms, censored: false },
  );
  const scale = timeScale([...subject.sample, ...reported], 'zero');
  // Errors have a row of their own too: on the zero line they would pass for fast starts.
  const errorAtMs = -scale.range.interval;
  const heightOf = ({ outcome, ttffMs }: Trial): number =>
    ttffMs ?? (outcome === 'timeout' ? scale.censoredAtMs : errorAtMs);
  const describe = (trial: Trial): string => {
    const result = trial.outcome === 'error' ? outcomeText(trial) : ttffCell(trial, campaign);
    const own =
      trial.receiverTtffMs === null ? '' : `\nReceiver's own: ${secondsCell(trial.receiverTtffMs)}`;
    return `Trial ${trial.number}: ${result}${own}`;
  };
  const sizePx = markSizePx(frame, trials.length);
  const marks = (
    name: string | undefined,
    symbol: string,
    color: string,
    has: (trial: Trial) => boolean,
    at = heightOf,
  ): Series => ({
    type: 'scatter',
    name,
    symbol,
    symbolSize: symbol === 'circle' || symbol === 'emptyDiamond' ? sizePx : frame.fontPx * 0.8,
    itemStyle: { color, opacity: 1 },
    z: at === heightOf ? 3 : 2,
    data: trials
      .filter(has)
      .map((trial) => ({ name: describe(trial), value: [trial.number, at(trial), trial.number] })),
  });

  const interval = Math.max(1, roundStep((last.number - first.number + 2) / 8));
  const min = Math.floor((first.number - 1) / interval) * interval;
  const max = last.number + Math.max(1, Math.round(interval / 4));
  const { p50 } = summary;
  const median =
    p50 === null || p50.censored
      ? []
      : [
          ruleOf(
            `Median ${formatSeconds(p50.ms)}`,
            [
              [min, p50.ms],
              [max, p50.ms],
            ],
            frame.muted,
            'dashed',
          ),
        ];
  const series = [
    marks(
      'Fix',
      'circle',
      colours.own,
      ({ outcome, upperBound }) => outcome === 'fixed' && !upperBound,
    ),
    marks(
      'At most',
      'emptyRect',
      colours.own,
      ({ outcome, upperBound }) => outcome === 'fixed' && upperBound,
    ),
    marks(
      "Receiver's",
      'emptyDiamond',
      colours.second,
      ({ receiverTtffMs }) => receiverTtffMs !== null,
      ({ receiverTtffMs }) => receiverTtffMs ?? 0,
    ),
    // The axis names these two.
    marks(undefined, 'triangle', frame.error, ({ outcome }) => outcome === 'timeout'),
    marks(undefined, CROSS, frame.warning, ({ outcome }) => outcome === 'error'),
    ...median,
    ringOf(
      frame,
      trials
        .filter(({ number }) => number === chosen?.number)
        .map((trial) => [trial.number, heightOf(trial)]),
    ),
  ];
  const isTrial = (value: number): boolean =>
    value >= first.number && value <= last.number && value % interval === 0;
  return {
    ...chartOf(frame, BY_TRIAL_TITLE, series),
    xAxis: {
      type: 'value',
      min,
      max,
      interval,
      ...axisOf(frame, {
        name: 'Trial',
        hasGrid: false,
        label: (value) => (isTrial(value) ? String(value) : ''),
      }),
    },
    yAxis: {
      ...scale.range,
      min: summary.errors > 0 ? errorAtMs : 0,
      ...axisOf(frame, { label: (ms) => (ms < 0 ? 'Error' : scale.label(ms)) }),
    },
  };
}
