import { describe, expect, it } from 'vitest';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { parsePlan } from '../../../shared/ttff/plan';
import { campaignOf, trialOf } from '../../support/campaigns';

const B = Array.from({ length: 20 }, (_, n) => 30 + n / 2);
const plus = (seconds) => B.map((value) => value + seconds);
const losing = (count) => B.map((value, n) => (n < 20 - count ? value : 'timeout'));
const against = (results, overrides = {}) =>
  compareCampaigns(campaignOf(B), campaignOf(results, overrides));
const fourDigits = (value) => Number(value.toPrecision(4));

describe('the verdict', () => {
  it.each([
    ['0.5 s slower', plus(0.5), 0.3035, 500, 0.005291, 1, 'no_regression'],
    ['3 s slower', plus(3), 0.003004, 3000, 0.3986, 1, 'inconclusive'],
    ['6 s slower', plus(6), 2.913e-6, 6000, 0.9951, 1, 'regression'],
    ['two time-outs', losing(2), 0.4838, 0, 0.005714, 0.2436, 'inconclusive'],
    ['six time-outs', losing(6), 0.3176, 500, 0.08145, 0.0101, 'regression'],
  ])('%s', (_, results, pSlow, shiftMs, pWithin, pFail, verdict) => {
    const comparison = against(results);
    const { tests } = comparison.starts[0];
    expect(comparison.verdict).toBe(verdict);
    expect([tests.pSlow, tests.pWithin, tests.pFail].map(fourDigits)).toEqual([
      pSlow,
      pWithin,
      pFail,
    ]);
    expect(tests).toMatchObject({ marginMs: 3450, shiftMs: { value: shiftMs } });
  });

  it('allows a rise in time-outs of exactly five points', () => {
    expect(against(losing(1)).verdict).toBe('no_regression');
  });

  it('never clears fewer than 20 trials, or two campaigns of time-outs', () => {
    expect(against(B.slice(1)).sentence).toContain('19 trials cannot rule out');
    const dead = campaignOf(losing(20));
    expect(compareCampaigns(dead, dead).verdict).toBe('inconclusive');
    expect(against(['error'])).toMatchObject({
      verdict: 'inconclusive',
      starts: [{ tests: null }],
    });
  });

  it('judges unlike time-outs at the shorter one', () => {
    const plan = parsePlan({ starts: [{ start: 'cold', trials: 20, timeoutS: 36.5 }] });
    const { starts, warnings } = against(losing(6), { plan });
    expect(starts[0].tests.pFail).toBeGreaterThan(0.5);
    expect(warnings.join()).toContain('120 s in the baseline, 36.5 s in the candidate');
  });

  it('takes the worst kind of start, and never sets one kind against another', () => {
    const plan = parsePlan({ starts: ['cold', 'hot'].map((start) => ({ start, trials: 20 })) });
    const withHot = (hotS) => {
      const hot = B.map((_, n) => trialOf(hotS + n / 100, 21 + n, { start: 'hot' }));
      return campaignOf([], { plan, trials: [...campaignOf(B).trials, ...hot] });
    };
    const { verdict, sentence, starts } = compareCampaigns(withHot(1), withHot(4));
    expect(starts.map((own) => own.verdict)).toEqual(['no_regression', 'regression']);
    expect(verdict).toBe('regression');
    expect(sentence).toMatch(/^Hot starts: The candidate is 3.00 s slower/);

    expect(compareCampaigns(campaignOf(B), withHot(1)).sentence).toMatch(/^Cold starts: /);

    const onlyHot = { ...withHot(1), plan: { ...plan, starts: plan.starts.slice(1) } };
    expect(compareCampaigns(campaignOf(B), onlyHot).verdict).toBe('inconclusive');
  });

  it('warns of unlike settings and signal levels, and of nothing else', () => {
    const at = (cn0DbHz) =>
      B.map((s, n) => trialOf(s, n + 1, { fix: { latitudeDeg: 0, longitudeDeg: 0, cn0DbHz } }));
    const baseline = campaignOf(B, { trials: at(44) });
    expect(compareCampaigns(baseline, campaignOf(B, { trials: at(43) })).warnings).toEqual([]);
    expect(
      compareCampaigns(baseline, campaignOf(B, { trials: at(38), baud: 9600 })).warnings,
    ).toEqual([
      'The baud rates differ: 4800 in the baseline, 9600 in the candidate.',
      'Cold starts: the signal levels differ: 44.0 dB-Hz in the baseline, 38.0 dB-Hz in the candidate.',
    ]);
  });
});
