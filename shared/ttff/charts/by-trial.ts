import type { ScatterSeriesOption } from 'echarts/charts';
import { roundStep } from '../../base/round-step';
import { standingsIn } from '../failures';
import { formatSeconds } from '../format';
import type { Subject } from '../subject';
import { secondsCell } from '../tables/cells';
import { resultText } from '../tables/trials';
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
} from '../../charts/parts';
import { timeScale } from './scale';

export const BY_TRIAL_TITLE = 'TTFF by trial';

const DASH = 'path://M0 0H14V2H0Z';
const ARROW_DOWN = 'path://M0 0H10L5 9Z';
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
  const standingOf = standingsIn(campaign);
  // Bench errors have a row of their own too: on the zero line they would pass for fast starts.
  const errorAtMs = -scale.range.interval;
  const heightOf = (trial: Trial): number =>
    trial.ttffMs ?? (standingOf(trial) === 'failure' ? scale.censoredAtMs : errorAtMs);
  const describe = (trial: Trial): string => {
    const result = resultText(trial, standingOf(trial), campaign);
    const own =
      trial.receiverTtffMs === null
        ? ''
        : `\nReceiver-reported TTFF: ${secondsCell(trial.receiverTtffMs)}`;
    return `Trial ${trial.number}: ${result}${own}`;
  };
  const dotPx = markSizePx(frame, trials.length);
  const flagPx = Math.max(dotPx, frame.fontPx * 0.7);
  const marks = (
    has: (trial: Trial) => boolean,
    color: string,
    look: ScatterSeriesOption,
    at = heightOf,
  ): Series => ({
    type: 'scatter',
    symbolSize: flagPx,
    itemStyle: { color, opacity: 1 },
    z: 3,
    ...look,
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
    marks(({ ttffMs, upperBound }) => ttffMs !== null && !upperBound, colours.own, {
      name: 'TTFF',
      symbolSize: dotPx,
    }),
    marks(({ ttffMs, upperBound }) => ttffMs !== null && upperBound, colours.own, {
      name: 'Upper bound',
      symbol: ARROW_DOWN,
    }),
    // Wider than the dot, which usually lies on it.
    marks(
      ({ receiverTtffMs }) => receiverTtffMs !== null,
      colours.second,
      {
        name: 'Receiver-reported',
        symbol: DASH,
        symbolSize: dotPx * 1.7,
        symbolKeepAspect: true,
        z: 2,
      },
      ({ receiverTtffMs }) => receiverTtffMs ?? 0,
    ),
    // The axis names these two.
    marks((trial) => standingOf(trial) === 'failure', frame.error, { symbol: 'triangle' }),
    marks((trial) => standingOf(trial) === 'bench_error', frame.warning, { symbol: CROSS }),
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
