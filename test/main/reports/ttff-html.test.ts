import { describe, expect, it } from 'vitest';
import { htmlReport as reportOf } from '../../../main/reports/ttff/html';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { parsePlan } from '../../../shared/ttff/plan';
import { NO_MILESTONES } from '../../../shared/ttff/trial';
import { campaignOf, trialOf } from '../../support/campaigns';

const B = Array.from({ length: 20 }, (_, index) => 30 + index / 2);
const withTimeouts = campaignOf([...B.slice(0, 18), 'timeout', 'timeout']);

const htmlReport = (campaign, baseline) =>
  reportOf(campaign, baseline && compareCampaigns(baseline, campaign));
const textOf = (html: string) =>
  html
    .replace(/<style.*?<\/style>/gs, '')
    .replace(/<[^>]*>/g, ' ')
    .replaceAll('&gt;', '>')
    .replace(/\s+/g, ' ');
const chartsOf = (html: string) => html.match(/<svg.*?<\/svg>/gs) ?? [];

describe('the HTML report', () => {
  it('gives the worked figures, with time-outs censored', () => {
    const text = textOf(htmlReport(withTimeouts, null));
    expect(text).toContain('Median (p50) 34.5 s 32.5 to 37.0 s');
    expect(text).toContain('p95 > 120 s interval needs 72 trials');
    expect(text).toContain('Success rate 90% 68.3 to 98.8%');
    expect(text).toContain('20 Cold Time-out > 120 s');
  });

  it('shows the time-outs in the charts of time', () => {
    const [byTrial, cumulative, histogram] = chartsOf(htmlReport(withTimeouts, null)).map(textOf);
    for (const chart of [byTrial, cumulative, histogram]) expect(chart).toContain('> 120 s');
  });

  it('gives the verdict, its warnings and both campaigns', () => {
    const slower = campaignOf(
      B.map((seconds) => seconds + 6),
      { id: 2, baud: 9600 },
    );
    const html = htmlReport(slower, campaignOf(B, { name: 'Build A' }));
    expect(textOf(html)).toContain(
      'Regression against the baseline, #1 Build A. The candidate is 6.00 s slower',
    );
    expect(textOf(html)).toContain(
      'Median (p50) 34.5 s 32.5 to 37.0 s 40.5 s 38.5 to 43.0 s +6.00 s',
    );
    expect(html).toContain('The baud rates differ');
    expect(chartsOf(html)).toHaveLength(6);
    expect(textOf(chartsOf(html)[1])).toContain('Baseline (20)');
  });

  it('names a missed limit and an unfinished plan', () => {
    const plan = parsePlan({ starts: [{ start: 'cold', trials: 60, maxP95S: 35 }] });
    const text = textOf(htmlReport(campaignOf(B, { plan, state: 'stopped' }), null));
    expect(text).toContain(
      'Limit missed so far Cold starts, missed: p95 is 39 s; the limit is 35 s.',
    );
    expect(text).toContain('Stopped. The campaign has not run its whole plan.');
  });

  it('does not show a limit as simply met on six trials', () => {
    const plan = parsePlan({ starts: [{ start: 'cold', trials: 6, maxP95S: 45 }] });
    expect(htmlReport(campaignOf(B.slice(0, 6), { plan }), null)).toContain(
      '<div class="box "><b>Limit met, but too few trials</b>',
    );
  });

  it('gives each milestone its own resolution', () => {
    const trial = trialOf(31, 1, {
      milestones: { ...NO_MILESTONES, firstTrackedMs: 10_000, fix3dMs: 31_000 },
      milestoneResolutionsMs: { ...NO_MILESTONES, firstTrackedMs: 5000, fix3dMs: 1000 },
    });
    const text = textOf(htmlReport(campaignOf([], { trials: [trial] }), null));
    expect(text).toMatch(/First satellite \(5 s\) Time known .* 3D fix \(1 s\)/);
  });

  it('needs no script and no network', () => {
    const html = htmlReport(withTimeouts, campaignOf(B)).replace(/xmlns(:xlink)?="[^"]*"/g, '');
    expect(html).not.toMatch(/<script|<link|<img|https?:|@import|url\((?!#)/);
  });

  it('keeps all text of users and receivers as text', () => {
    const evil = '</title><img src=x onerror="alert(1)">';
    const campaign = campaignOf([], {
      ...Object.fromEntries(
        ['name', 'notes', 'source', 'firmware', 'problem', 'toolVersion', 'startedAt'].map(
          (key) => [key, evil],
        ),
      ),
      state: 'interrupted',
      trials: [trialOf(31), trialOf('error', 2, { note: evil })],
    });
    const html = htmlReport(campaign, campaign);
    expect(html).not.toContain('<img');
    expect(html).toContain('&lt;/title&gt;&lt;img src=x onerror=&quot;alert(1)&quot;&gt;');
  });

  it('labels simulated data, on either side, and no other', () => {
    const real = campaignOf(B, { simulated: false, source: 'COM3' });
    expect(textOf(htmlReport(campaignOf(B), null))).toContain('SIMULATED. These results come');
    expect(textOf(htmlReport(real, campaignOf(B)))).toContain('SIMULATED. The baseline comes');
    expect(textOf(htmlReport(real, real))).not.toMatch(/simulated/i);
  });

  it.each([[[]], [['error']], [['timeout']], [[0]], [[31, 31]]])(
    'draws the trials %j',
    (results) => {
      const html = htmlReport(campaignOf(results), campaignOf(results));
      expect(html).not.toMatch(/NaN|undefined|Infinity|\bnull\b/);
      expect(html).toContain('It is not a certification');
    },
  );
});
