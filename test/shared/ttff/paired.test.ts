import { describe, expect, it } from 'vitest';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { parsePlan } from '../../../shared/ttff/plan';
import { testPairs } from '../../../shared/ttff/verdict/paired';
import { campaignOf, trialOf } from '../../support/campaigns';

const FAILS = Infinity;
const repeated = (...pairs) => Array.from({ length: 120 }, (_, n) => pairs[n % pairs.length]);
const fiveDigits = (value) => Number(value.toPrecision(5));

describe('the paired rule', () => {
  it.each([
    [
      'mixed pairs',
      [
        [30, 31],
        [40, 36],
        [35, 65],
        [FAILS, 34],
        [FAILS, FAILS],
      ],
      [null, 5, 0.55371, 0.216, 0.36, 0.30952, 0],
    ],
    ['equal times', repeated([35, 35]), ['within', 33, 21.114, 1, 1, 3.2, 0]],
    ['20% slower', repeated([35, 42]), ['slower', 11, 0.34868, 109.95, 1, -1, 0]],
    [
      'one late start',
      repeated([35, 35]).with(2, [35, 65]),
      ['within', 60, 61.112, 1.8, 1.8, 5.0429, 1],
    ],
    [
      'faster, but failing',
      [[35, 30], [35, 30], ...repeated([35, FAILS], [35, 25], [35, 25], [35, 25])],
      ['late', 31, 0.0030048, 1.3206e-13, 110.2, 1.9429, 8],
    ],
  ])('%s', (_, pairs, expected) => {
    const inMs = pairs.map(([b, c]) => ({ baselineMs: b * 1000, candidateMs: c * 1000 }));
    const { decision, evidence } = testPairs(inMs, 1000);
    const { within, slower, late, slack, extraLateStarts } = evidence;
    const figures = [evidence.pairs, within, slower, late, slack, extraLateStarts];
    expect([decision, ...figures.map(fiveDigits)]).toEqual(expected);
  });
});

describe('two campaigns that ran until the verdict', () => {
  const plan = parsePlan({ starts: [{ start: 'cold', trials: 120 }], untilVerdict: true });
  const side = (role, results, overrides = {}) => campaignOf(results, { role, plan, ...overrides });
  const baseline = side('baseline', Array(11).fill(35));

  it('are compared by the paired rule, which has no other margin', () => {
    const candidate = side('candidate', Array(11).fill(42));
    expect(compareCampaigns(baseline, candidate)).toMatchObject({
      verdict: 'regression',
      finding: expect.stringContaining('After 11 pairs'),
      warnings: [],
    });
    expect(() => compareCampaigns(baseline, candidate, { ms: 3000 })).toThrow('always 10%');
  });

  it('name the failures that made the candidate the slower', () => {
    const candidate = side('candidate', [35, ...Array(10).fill('ignored')]);
    expect(compareCampaigns(baseline, candidate).finding).toContain('8 more failures');
  });

  it('are not paired with a campaign of another run', () => {
    const other = side('candidate', Array(11).fill(42), { startedAt: '2026-01-01T00:10:00.000Z' });
    const { starts, warnings } = compareCampaigns(baseline, other);
    expect(starts[0].paired).toBeNull();
    expect(warnings.join()).toContain('against another campaign');
  });

  it('pair a step that both ran again, but not one that one ran again alone', () => {
    const trialsOf = (...steps) =>
      steps.flatMap((results, index) => results.map((result) => trialOf(result, index + 1)));
    const { starts } = compareCampaigns(
      side('baseline', [], { trials: trialsOf([35], [35], ['error', 35], [35]) }),
      side('candidate', [], { trials: trialsOf([35], ['error', 99], ['error', 35], ['ignored']) }),
    );
    expect(starts[0].paired.evidence).toMatchObject({ pairs: 3, extraLateStarts: 1 });
  });
});
