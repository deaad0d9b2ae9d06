import { describe, expect, it } from 'vitest';
import { formatFigure } from '../../../shared/ttff/format';
import { limitsMet, tooFewTrialsIn, worstLimitResult } from '../../../shared/ttff/limits';
import { parsePlan } from '../../../shared/ttff/plan';
import { summarise } from '../../../shared/ttff/summary';
import { campaignOf, trialOf } from '../../support/campaigns';

const series = (length, first, step) => Array.from({ length }, (_, n) => first + n * step);
const summaryOf = (results, overrides = {}) => summarise(campaignOf(results, overrides))[0];
const limited = (limits) => ({
  plan: parsePlan({ starts: [{ start: 'cold', trials: 1, ...limits }] }),
});

describe('the summary', () => {
  it('keeps time-outs as censored values', () => {
    const summary = summaryOf([...series(18, 30, 0.5), 'timeout', 'timeout']);
    expect(summary.p50).toMatchObject({ ms: 34_500, low: { ms: 32_500 }, high: { ms: 37_000 } });
    expect(formatFigure(summary.p95)).toBe('> 120 s');
    expect(summary.p95).toMatchObject({ low: { ms: 38_000 }, high: null });
    expect(summary.successRate).toBe(0.9);
    expect(summary.successInterval.low).toBeCloseTo(0.683, 4);
    expect(summary.successInterval.high).toBeCloseTo(0.9877, 4);
    expect(summary).toMatchObject({ mean: { ms: 42_825, censored: true }, meanIntervalMs: null });
  });

  it('gives the intervals of 1 to 100 s', () => {
    const summary = summaryOf(series(100, 1, 1));
    expect(summary.p50).toMatchObject({ ms: 50_000, low: { ms: 40_000 }, high: { ms: 61_000 } });
    expect(summary.p95).toMatchObject({ ms: 95_000, low: { ms: 90_000 }, high: { ms: 100_000 } });
    expect(summary.meanIntervalMs).toEqual({ low: 44_743, high: 56_257 });
    expect(summary.deviation.ms).toBe(29_011);
    expect(summary.deviationIntervalMs).toEqual({ low: 25_472, high: 33_702 });
    expect(summary.notes).toEqual([]);
  });

  it.each([
    [19, 20, 72],
    [20, null, 72],
    [71, null, 72],
    [72, null, null],
  ])('says what p95 needs with %i trials', (count, trialsNeeded, trialsNeededForInterval) => {
    const { p95 } = summaryOf(series(count, 1, 1));
    expect(p95).toMatchObject({ trialsNeeded, trialsNeededForInterval });
  });

  it('counts bench errors outside the sample', () => {
    expect(summaryOf([30, 'error', 'timeout'])).toMatchObject({
      count: 2,
      errors: 1,
      successRate: 0.5,
    });
    expect(summaryOf(['error'])).toMatchObject({ count: 0, successRate: null, p50: null });
  });

  it.each(['reset_ignored', 'reset_refused', 'restarted_again'])(
    'ranks %s with the time-outs',
    (fault) => {
      const trials = [trialOf('error', 1, { fault }), trialOf(30, 2), trialOf('timeout', 3)];
      expect(summaryOf([], { trials })).toMatchObject({
        count: 3,
        fixed: 1,
        failures: 2,
        timeouts: 1,
        errors: 0,
        p50: { ms: 120_000, censored: true },
      });
    },
  );

  it('blames the bench for ignored resets until the receiver has obeyed one', () => {
    expect(summaryOf(['ignored'])).toMatchObject({ count: 0, errors: 1 });
    expect(summaryOf(['ignored'], { obeysResets: true })).toMatchObject({ count: 1, failures: 1 });
    const trials = [trialOf(1, 1, { start: 'hot' }), trialOf('ignored', 2)];
    expect(summaryOf([], { trials })).toMatchObject({ count: 1, failures: 1 });
  });

  it('never pools kinds of start', () => {
    const plan = parsePlan({ starts: ['hot', 'cold'].map((start) => ({ start, trials: 1 })) });
    const trials = [trialOf(1, 1, { start: 'hot' }), trialOf(35, 2)];
    const summaries = summarise(campaignOf([], { plan, trials }));
    expect(summaries.map(({ max }) => max.ms)).toEqual([1000, 35_000]);
  });

  it('gives CEP about the reference, or else about the mean', () => {
    const metreDeg = 1 / 110_574.3;
    const trials = series(20, 1, 1).map((northM) =>
      trialOf(30, northM, { fix: { latitudeDeg: northM * metreDeg, longitudeDeg: 180 } }),
    );
    const reference = { latitudeDeg: 0, longitudeDeg: -180, altitudeMslM: null };
    expect(summaryOf([], { trials, reference })).toMatchObject({ cep50M: 10, cep95M: 19 });
    expect(summaryOf([], { trials })).toMatchObject({ cep50M: 4.5, cepAbout: 'mean' });
  });
});

describe('limits', () => {
  it.each([
    [[30, 40], { maxP95S: 40 }, true],
    [[30, 40.001], { maxP95S: 40 }, false],
    [[30, 'timeout'], { maxP95S: 500 }, false],
    [[30, 'timeout'], { maxMeanS: 500 }, false],
    [[30, 'timeout'], { minSuccess: 0.5 }, true],
    [[30, 'timeout'], { minSuccess: 0.51 }, false],
    [['error'], { minSuccess: 0 }, false],
    [[30, 'ignored'], { minSuccess: 0.9 }, false],
    [[30, 'ignored'], { maxP95S: 500 }, false],
    [['timeout'], {}, null],
  ])('%j under %j: %s', (results, limits, expected) => {
    expect(limitsMet([summaryOf(results, limited(limits))])).toBe(expected);
  });

  it.each([
    [6, { maxP95S: 40 }, 'too few for a limit on p95, which needs 20'],
    [19, { maxMeanS: 40 }, 'too few for a limit on the mean, which needs 20'],
    [60, { minSuccess: 0.99 }, 'too few for this limit on the success rate, which needs 100'],
  ])('says before and after the run that %i trials are too few for %j', (trials, limits, text) => {
    const { plan } = limited({ trials, ...limits });
    const summary = summaryOf(series(trials, 30, 0), { plan });
    expect(tooFewTrialsIn(plan)).toEqual([`${trials} cold starts are ${text}.`]);
    expect(summary.limits[0].text).toContain(text);
    expect([limitsMet([summary]), worstLimitResult([summary])]).toEqual([true, 'too_few']);
  });

  it('are not met by hot starts of a receiver that may have obeyed no reset', () => {
    const trials = series(20, 1, 1).map((n) => trialOf(2, n, { evidence: null, upperBound: true }));
    const isMet = (obeysResets) =>
      limitsMet([summaryOf([], { trials, obeysResets, ...limited({ maxP95S: 3 }) })]);
    expect([null, false, true].map(isMet)).toEqual([false, false, true]);
  });

  it('finds 20 trials enough for p95 and for a success rate of 95%', () => {
    const { plan } = limited({ trials: 20, maxP95S: 40, minSuccess: 0.95 });
    expect(tooFewTrialsIn(plan)).toEqual([]);
    expect(worstLimitResult([summaryOf(series(20, 30, 0), { plan })])).toBe('met');
  });
});
