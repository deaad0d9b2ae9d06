import { describe, expect, it } from 'vitest';
import { byTrialChart } from '../../../shared/ttff/charts/by-trial';
import { cumulativeChart, sharesFixed } from '../../../shared/ttff/charts/cumulative';
import { firstFixesChart } from '../../../shared/ttff/charts/first-fixes';
import { binsOf, histogramChart } from '../../../shared/ttff/charts/histogram';
import { medianMilestones, milestonesChart } from '../../../shared/ttff/charts/milestones';
import { pickedId } from '../../../shared/charts/parts';
import { timeScale } from '../../../shared/ttff/charts/scale';
import { trendAround, trendChart } from '../../../shared/ttff/charts/trend';
import { METRES } from '../../../shared/base/length-unit';
import { subjectOf } from '../../../shared/ttff/subject';
import { summarise } from '../../../shared/ttff/summary';
import { NO_MILESTONES } from '../../../shared/ttff/trial';
import { campaignOf, trialOf } from '../../support/campaigns';

const frame = {
  ...Object.fromEntries(
    ['text', 'muted', 'surface', 'gridLine', 'axisLine', 'warning', 'error'].map((key) => [
      key,
      key,
    ]),
  ),
  series: ['own', 'baseline', 'second'],
  fontFamily: 'sans-serif',
  fontPx: 10,
  widthPx: 470,
  heightPx: 278,
};
const cold = (results, overrides = {}) => subjectOf(campaignOf(results, overrides), 'cold');
const named = (option, name: string) => option.series.find((series) => series.name === name);
const fixAt = (ms: number) => ({ ms, censored: false });
const beyond = (ms: number) => ({ ms, censored: true });

describe('the time axis', () => {
  it('puts time-outs on a tick of their own, past every fix', () => {
    const scale = timeScale([fixAt(31_000), fixAt(119_000), beyond(120_000)], 'zero');
    expect(scale.placeOf(beyond(120_000))).toBeGreaterThan(120_000);
    expect(scale.label(scale.range.max)).toBe('> 120 s');
    expect(scale.label(scale.endMs)).toBe('120 s');
  });

  it('names no limit when there are two', () => {
    const scale = timeScale([beyond(60_000), beyond(120_000)], 'fitted');
    expect(scale.label(scale.range.max)).toBe('Failed');
  });
});

describe('TTFF by trial', () => {
  it('shows every trial, and neither a time-out nor an error as a time', () => {
    const option = byTrialChart(frame, cold([31, 'timeout', 'error', 38]), null);
    const points = option.series
      .filter(({ type }) => type === 'scatter')
      .flatMap(({ data }) => data);
    const onAxis = points.map(({ value }) => [
      pickedId(value),
      option.yAxis.axisLabel.formatter(value[1]),
    ]);
    expect(Object.fromEntries(onAxis)).toEqual({ 1: '31 s', 2: '> 120 s', 3: 'Error', 4: '38 s' });
  });

  it("keeps the receiver's figure and upper bounds apart from measured times", () => {
    const trials = [
      trialOf(31, 1, { receiverTtffMs: 30_200 }),
      trialOf(2, 2, { upperBound: true }),
    ];
    const option = byTrialChart(frame, cold([], { trials }), null);
    expect(named(option, 'TTFF').data.map(({ value }) => value[1])).toEqual([31_000]);
    expect(named(option, 'Receiver-reported').data.map(({ value }) => value[1])).toEqual([30_200]);
    expect(named(option, 'Upper bound').data[0].name).toBe('Trial 2: ≤ 2.00 s');
  });
});

describe('the histogram', () => {
  it('counts a value on an edge once, in the upper bin', () => {
    expect(binsOf([30_000, 31_999, 32_000, 36_000].map(fixAt))).toEqual([
      { fromMs: 30_000, toMs: 32_000, count: 2 },
      { fromMs: 32_000, toMs: 34_000, count: 1 },
      { fromMs: 34_000, toMs: 36_000, count: 0 },
      { fromMs: 36_000, toMs: 38_000, count: 1 },
    ]);
  });

  it('holds every valid trial, with the time-outs in a bar apart', () => {
    const [{ data }] = histogramChart(
      frame,
      cold([31, 35, 35, 'timeout', 'timeout', 'error']),
    ).series;
    expect(data.reduce((sum, bar) => sum + (bar?.value ?? 0), 0)).toBe(5);
    expect(data.at(-1).name).toBe('> 120 s: 2 failures');
  });
});

describe('the cumulative distribution', () => {
  it('steps once for a tie, and stays below 100% with time-outs', () => {
    expect(sharesFixed(cold([30, 30, 40, 'timeout', 'error']).sample)).toEqual([
      { ms: 30_000, share: 0.5 },
      { ms: 40_000, share: 0.75 },
    ]);
  });

  it('labels a simulated baseline under a real campaign', () => {
    const option = cumulativeChart(frame, cold([36], { simulated: false }), cold([30]));
    expect(option.legend.data[0].name).toBe('Simulated baseline (1)');
  });

  it('overlays the baseline in another kind of line', () => {
    const option = cumulativeChart(frame, cold([36, 38]), cold([30, 'timeout']));
    const [own, baseline] = [named(option, 'Candidate (2)'), named(option, 'Baseline (2)')];
    expect([own.data.at(-1)[1], baseline.data.at(-1)[1]]).toEqual([1, 0.5]);
    expect(baseline.lineStyle.type).not.toEqual(own.lineStyle.type);
  });
});

describe('the milestones', () => {
  const reaching = (result, number: number, milestones) =>
    trialOf(result, number, { milestones: { ...NO_MILESTONES, ...milestones } });
  const trials = [
    reaching(30, 1, { receiverBackMs: 300, fix3dMs: 30_000 }),
    reaching('timeout', 2, { receiverBackMs: 400, fourTrackedMs: 9000 }),
    reaching('timeout', 3, { receiverBackMs: 500, fourTrackedMs: 8000 }),
  ];

  it('censors those that time-outs never reached, and leaves unseen ones unknown', () => {
    expect(medianMilestones(trials, 120_000)).toEqual([
      fixAt(400),
      null,
      null,
      fixAt(8000),
      beyond(120_000),
      beyond(120_000),
    ]);
  });

  it('sets the chosen trial, or else the slowest, beside the medians', () => {
    const legendOf = (chosen) =>
      milestonesChart(frame, cold([], { trials }), null, chosen).legend.data.map(
        ({ name }) => name,
      );
    expect(legendOf(null)).toEqual(['Median', 'Trial 2 (slowest)']);
    expect(legendOf(trials[0])).toEqual(['Median', 'Trial 1']);
  });
});

describe('the first fixes', () => {
  const reference = { latitudeDeg: 0, longitudeDeg: 0, altitudeMslM: null };
  const trials = [1, 2, 3].map((number) =>
    trialOf(30, number, { fix: { latitudeDeg: number * 1e-4, longitudeDeg: 0 } }),
  );
  const option = firstFixesChart(frame, cold([], { trials, reference }), null, METRES);

  it('lie in metres from the reference, on axes of one scale', () => {
    const [east, north] = option.series[0].data[0].value;
    expect(east).toBeCloseTo(0);
    expect(north).toBeCloseTo(11.06, 2);
    expect(option.xAxis.max / (frame.widthPx - option.grid.left - option.grid.right)).toBeCloseTo(
      option.yAxis.max / (frame.heightPx - option.grid.top - option.grid.bottom),
      6,
    );
  });

  it('get no CEP95 circle from too few fixes', () => {
    expect(option.legend.data.map(({ name }) => name)).toEqual(['CEP50 22.1 m']);
  });
});

describe('the trend', () => {
  const listed = (id: number, results, overrides = {}) => {
    const campaign = campaignOf(results, { id, ...overrides });
    return { ...campaign, summaries: summarise(campaign) };
  };

  it('runs oldest first, without empty campaigns or those of other receivers than simulated ones', () => {
    const others = [
      listed(5, [30]),
      listed(4, [30], { simulated: false }),
      listed(2, []),
      listed(1, [30]),
    ];
    const points = trendAround(cold([31], { id: 3 }), others);
    expect(points.map(({ campaign }) => campaign.id)).toEqual([1, 3, 5]);
  });

  it('keeps an old campaign in view', () => {
    const others = Array.from({ length: 100 }, (_, index) => listed(index + 1, [30]));
    const ids = trendAround(cold([31], { id: 40 }), others).map(({ campaign }) => campaign.id);
    expect([ids.length, ids[0], ids.at(-1)]).toEqual([24, 28, 51]);
  });

  it('censors a median, and leaves out a p95 that the sample cannot support', () => {
    const subject = cold(['timeout', 'timeout', 30], { id: 2 });
    const option = trendChart(
      frame,
      trendAround(subject, [listed(1, Array(20).fill(30))]),
      subject,
      null,
    );
    const heights = named(option, 'Median, 95% interval').data.map(({ value }) => value[1]);
    expect(heights.map(option.yAxis.axisLabel.formatter)).toEqual(['30 s', '> 120 s']);
    expect(named(option, 'p95').data.map(({ value }) => pickedId(value))).toEqual([1]);
  });
});
