import { describe, expect, it } from 'vitest';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { parsePlan } from '../../../shared/ttff/plan';
import { findMargin } from '../../../shared/ttff/verdict/margin';
import { sentencesOf } from '../../../shared/ttff/verdict/verdict';
import { campaignOf, trialOf } from '../../support/campaigns';

const B = Array.from({ length: 20 }, (_, n) => 30 + n / 2);
const plus = (seconds) => B.map((value) => value + seconds);
const losing = (count, loss = 'timeout') => B.map((value, n) => (n < 20 - count ? value : loss));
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
    ['six ignored resets', losing(6, 'ignored'), 0.3176, 500, 0.08145, 0.0101, 'regression'],
  ])('%s', (_, results, pSlow, shiftMs, pWithin, pFail, verdict) => {
    const comparison = against(results);
    const { tests } = comparison.starts[0];
    expect(comparison.verdict).toBe(verdict);
    expect([tests.pSlow, tests.pWithin, tests.failures.p].map(fourDigits)).toEqual([
      pSlow,
      pWithin,
      pFail,
    ]);
    expect(tests).toMatchObject({ marginMs: 3450, shiftMs: { value: shiftMs } });
  });

  it.each([
    ['one start 30 s late', [...B.slice(0, 19), B[19] + 30], 0.5, 'inconclusive'],
    [
      'six late, and the rest sooner',
      B.map((s, n) => s + (n < 14 ? -2 : 30)),
      0.0101,
      'regression',
    ],
  ])('%s', (_, results, pLate, verdict) => {
    const comparison = against(results);
    expect(comparison).toMatchObject({ verdict, decidedBy: 'late_starts' });
    expect(fourDigits(comparison.starts[0].tests.lateStarts.p)).toBe(pLate);
  });

  it('names the failures behind a shift', () => {
    expect(against(losing(14, 'ignored')).finding).toMatch(/slower .* failed in 14 of 20 trials/);
  });

  it('allows a rise in failures of exactly 2.5 points', () => {
    expect(against([...B, ...losing(1)]).verdict).toBe('no_regression');
    expect(against([...B.slice(1), ...losing(1)]).decidedBy).toBe('failures');
  });

  it('gives hot starts a margin of a quarter of the output period', () => {
    const hot = (ttffS) => campaignOf(B.map((_, n) => ttffS + n / 20));
    const { verdict, starts } = compareCampaigns(hot(1), hot(1.9));
    expect([verdict, starts[0].tests.marginMs]).toEqual(['regression', 250]);
  });

  it.each([
    ['10%', 3450, 'regression'],
    ['30 %', 10_350, 'no_regression'],
    ['10s', 10_000, 'no_regression'],
  ])('takes a margin of %s', (text, marginMs, verdict) => {
    const comparison = compareCampaigns(campaignOf(B), campaignOf(plus(6)), findMargin(text));
    expect(comparison).toMatchObject({ verdict, starts: [{ tests: { marginMs } }] });
  });

  it.each(['3', '0%', '-3s', '101%', '%', 'soon', ''])('refuses a margin of "%s"', (text) => {
    expect(findMargin(text)).toBeNull();
  });

  it('says what decided, what it cannot exclude and what to do next', () => {
    expect(sentencesOf(against(plus(3)))).toEqual([
      expect.stringMatching(/^The candidate is 3.00 s slower .* not shown to be within the margin/),
      'Not excluded: a slowing beyond the margin of 3.45 s.',
      expect.stringMatching(/^Next step: .* more trials/),
    ]);
  });

  it.each([
    [2, 20, 'regression'],
    [0.3, 3, 'no_regression'],
    [10, 19, 'no_regression'],
  ])('finds first fixes %d m out, and then %d m: %s', (beforeM, afterM, verdict) => {
    const reference = { latitudeDeg: 0, longitudeDeg: 0, altitudeMslM: null };
    const outBy = (metres) => {
      const fixOf = (n) => ({ latitudeDeg: (metres * (0.5 + n / 20)) / 110_574, longitudeDeg: 0 });
      return campaignOf(B, {
        reference,
        trials: B.map((s, n) => trialOf(s, n + 1, { fix: fixOf(n) })),
      });
    };
    expect(compareCampaigns(outBy(beforeM), outBy(afterM)).verdict).toBe(verdict);
  });

  it('never clears fewer than 20 trials, or two campaigns of time-outs', () => {
    expect(against(B.slice(1)).finding).toContain('19 trials cannot rule out');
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
    expect(starts[0].tests.failures.p).toBeGreaterThan(0.5);
    expect(warnings.join()).toContain('120 s in the baseline, 36.5 s in the candidate');
  });

  it('takes the worst kind of start, and never sets one kind against another', () => {
    const plan = parsePlan({ starts: ['cold', 'hot'].map((start) => ({ start, trials: 20 })) });
    const withHot = (hotS) => {
      const hot = B.map((_, n) => trialOf(hotS + n / 100, 21 + n, { start: 'hot' }));
      return campaignOf([], { plan, trials: [...campaignOf(B).trials, ...hot] });
    };
    const { verdict, finding, starts } = compareCampaigns(withHot(1), withHot(4));
    expect(starts.map((own) => own.verdict)).toEqual(['no_regression', 'regression']);
    expect(verdict).toBe('regression');
    expect(finding).toMatch(/^Hot starts: The candidate is 3.00 s slower/);

    expect(compareCampaigns(campaignOf(B), withHot(1)).finding).toMatch(/^Cold starts: /);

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

describe('a candidate is never cleared', () => {
  const planOf = (starts, fix = {}) =>
    parsePlan({ starts: starts.map((start) => ({ start, trials: 20 })), fix });
  const withFirst = (count, change) => (results) => ({
    trials: [...results, ...results].map((s, n) =>
      n < count ? change(s, n + 1) : trialOf(s, n + 1),
    ),
  });
  const bound = (s, number) => trialOf(s, number, { upperBound: true });
  const lost = (_, number) => trialOf('error', number);

  it.each([
    ['not_complete', () => ({ state: 'interrupted' })],
    ['fix_rules', () => ({ plan: planOf(['cold'], { type: '2d' }) })],
    ['unmeasured_steps', withFirst(5, bound)],
    ['unmeasured_steps', withFirst(5, lost)],
  ])('with %s on either side, though a regression still shows', (decidedBy, flaw) => {
    const flawed = campaignOf(B, flaw(B));
    const expected = { verdict: 'inconclusive', decidedBy, starts: [{ verdict: 'inconclusive' }] };
    expect(compareCampaigns(campaignOf(B), flawed)).toMatchObject(expected);
    expect(compareCampaigns(flawed, campaignOf(B))).toMatchObject(expected);
    expect(against(plus(6), flaw(plus(6))).verdict).toBe('regression');
  });

  it('but is with a tenth of its steps lost, or more that were run again', () => {
    expect(against(B, withFirst(4, lost)(B)).verdict).toBe('no_regression');
    const trials = B.flatMap((s, n) => [lost(s, n + 1), trialOf(s, n + 1)]);
    expect(against(B, { trials }).verdict).toBe('no_regression');
  });

  it('without one of the baseline’s kinds of start', () => {
    const baseline = campaignOf(B, { plan: planOf(['hot', 'cold']) });
    expect(compareCampaigns(baseline, campaignOf(B)).decidedBy).toBe('missing_start');
    expect(compareCampaigns(baseline, campaignOf(plus(6))).verdict).toBe('regression');
  });

  it.each([[B], [plus(6)]])('nor failed, when only one side is simulated', (results) => {
    expect(against(results, { simulated: false })).toMatchObject({
      verdict: 'inconclusive',
      decidedBy: 'simulated_and_real',
    });
  });
});

it('says that the sky differed for real campaigns that did not overlap in time', () => {
  const from = (time, simulated = false) =>
    campaignOf(B, { simulated, startedAt: `2026-01-01T${time}Z`, endedAt: '2026-01-01T09:00Z' });
  const warningsOf = (candidate) =>
    compareCampaigns(campaignOf(B, { simulated: candidate.simulated }), candidate).warnings;
  expect(warningsOf(from('05:00'))).toEqual([expect.stringMatching(/sky differed.*4 h 00 min/)]);
  expect(warningsOf(from('00:30'))).toEqual([]);
  expect(warningsOf(from('05:00', true))).toEqual([]);
});
