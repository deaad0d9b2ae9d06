import {
  axisOf,
  chartOf,
  coloursOf,
  emptyChart,
  markSizePx,
  ruleOf,
  type Frame,
  type Option,
  type Series,
} from '../../charts/parts';
import { cn0DbHzOf, dbmOf } from './result';
import type { Level, Sweep } from './sweep';
import { levelText } from './text';

interface SweepChart {
  title: string;
  option(frame: Frame, sweep: Sweep): Option;
}

interface Point {
  name: string;
  value: number[];
}

function pointsOf(
  { plan, levels }: Sweep,
  unit: string,
  valuesOf: (level: Level) => (number | null)[],
): Point[] {
  return levels.flatMap((level) =>
    valuesOf(level)
      .filter((value) => value !== null)
      .map((value) => ({
        name: `${levelText(plan, level.attenuationDb)}: ${Number(value.toFixed(1))} ${unit}`,
        value: [level.attenuationDb, value],
      })),
  );
}

function lineOf(frame: Frame, name: string, color: string, data: Point[]): Series {
  return {
    type: 'line',
    name,
    color,
    data,
    symbol: 'circle',
    symbolSize: markSizePx(frame, data.length),
    lineStyle: { width: 1.5 },
  };
}

/** Draws the series against attenuation, with a rule at the level that failed. */
function againstLevel(
  title: string,
  unit: string,
  seriesOf: (frame: Frame, sweep: Sweep) => Series[],
  topOf: (sweep: Sweep) => number,
): SweepChart {
  return {
    title,
    option(frame, sweep) {
      const { plan, levels } = sweep;
      const highest = topOf(sweep);
      if (!(highest > 0))
        return emptyChart(
          frame,
          title,
          levels.length === 0 ? 'No level yet' : 'The receiver reported none',
        );
      const failed = levels.filter(({ passed }) => passed === false);
      const rules = failed.map(({ attenuationDb: db }) =>
        ruleOf(
          'First fail',
          [
            [db, 0],
            [db, highest],
          ],
          frame.error,
          'dashed',
        ),
      );
      const zeroDbm = dbmOf(plan, 0);
      const name = `Attenuation, dB${zeroDbm === null ? '' : ` (0 dB is ${zeroDbm} dBm)`}`;
      return {
        ...chartOf(frame, title, [...seriesOf(frame, sweep), ...rules]),
        xAxis: {
          type: 'value',
          scale: true,
          minInterval: Math.min(1, plan.stepDb),
          ...axisOf(frame, { name }),
        },
        yAxis: {
          type: 'value',
          min: 0,
          minInterval: 1,
          ...axisOf(frame, { name: unit }),
          nameGap: frame.fontPx * 3,
        },
      };
    },
  };
}

const highestOf =
  (valuesOf: (level: Level) => (number | null)[]) =>
  ({ levels }: Sweep): number =>
    levels.flatMap(valuesOf).reduce<number>((highest, value) => Math.max(highest, value ?? 0), 0);

const cn0 = (level: Level): (number | null)[] => [cn0DbHzOf(level)];

const cn0Chart = againstLevel(
  'C/N0 against level',
  'dB-Hz',
  (frame, sweep) => {
    const points = pointsOf(sweep, 'dB-Hz', cn0);
    const [firstDb = 0, firstDbHz = 0] = points[0]?.value ?? [];
    const spanDb = Math.min(firstDbHz, (sweep.levels.at(-1)?.attenuationDb ?? 0) - firstDb);
    return [
      lineOf(frame, 'Four strongest', coloursOf(frame).own, points),
      ruleOf(
        'One for one',
        [
          [firstDb, firstDbHz],
          [firstDb + spanDb, firstDbHz - spanDb],
        ],
        frame.muted,
        'dotted',
      ),
    ];
  },
  highestOf(cn0),
);

const satellitesChart = againstLevel(
  'Satellites against level',
  'Satellites',
  (frame, sweep) => [
    lineOf(
      frame,
      'Tracked',
      coloursOf(frame).own,
      pointsOf(sweep, 'tracked', (level) => [level.satellitesTracked]),
    ),
    lineOf(
      frame,
      'Used',
      coloursOf(frame).second,
      pointsOf(sweep, 'used', (level) => [level.satellitesUsed]),
    ),
  ],
  highestOf((level) => [level.satellitesTracked, level.satellitesUsed]),
);

const ttffs = ({ starts }: Level): (number | null)[] => starts.map(({ ttffS }) => ttffS);
const timeouts =
  ({ plan }: Sweep) =>
  ({ starts }: Level): (number | null)[] =>
    starts.map(({ outcome }) => (outcome === 'timeout' ? plan.timeoutS : null));

const ttffChart = againstLevel(
  'TTFF against level',
  'Seconds',
  (frame, sweep) => {
    const symbolSize = markSizePx(frame, sweep.levels.length * sweep.plan.trials);
    return [
      {
        type: 'scatter',
        name: 'Fixed',
        color: coloursOf(frame).own,
        symbolSize,
        data: pointsOf(sweep, 's', ttffs),
      },
      {
        type: 'scatter',
        name: 'Time-out',
        color: frame.error,
        symbol: 'triangle',
        symbolSize: frame.fontPx * 0.8,
        data: pointsOf(sweep, 's without a fix', timeouts(sweep)),
      },
    ];
  },
  (sweep) => Math.max(highestOf(ttffs)(sweep), highestOf(timeouts(sweep))(sweep)),
);

/** In the order that the window and the report show them. */
export function sweepCharts({ plan }: Sweep): SweepChart[] {
  return [cn0Chart, satellitesChart, ...(plan.test === 'acquisition' ? [ttffChart] : [])];
}
