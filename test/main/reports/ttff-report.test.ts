import { describe, expect, it } from 'vitest';
import { reportText } from '../../../main/reports/ttff/report';
import { campaignOfJson } from '../../../shared/ttff/campaign-json';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { parsePlan } from '../../../shared/ttff/plan';
import { campaignOf, trialOf } from '../../support/campaigns';

const MIXED = [31.25, 'timeout', 'error'];
const name = '=1+1 <b>&"';
const jsonOf = async (campaign) => JSON.parse(await reportText(campaign, null, 'json'));

describe('the JSON report', () => {
  it('keeps its released names', async () => {
    const json = await jsonOf(campaignOf(MIXED));
    const names = (object) => Object.keys(object).join(' ');
    expect([json, json.plan, json.summary, json.trials[0], json.trials[0].milestones].map(names))
      .toMatchInlineSnapshot(`
        [
          "format id name state started_at is_baseline format_version notes source simulated virtual_clock family uses_given_restart protocol baud fix_rate_hz firmware polled_firmware cgee_enabled cgee_confirmed plan seed reference used_before_trial power_switch attenuator tool_version ended_at problem role obeys_resets limits_met summary summaries trials",
          "version name notes firmware starts delay_min_s delay_max_s settle_s off_s block_s block_attenuation_db attenuation_db fix reference average_reference_s aiding protocol cgee seed until_verdict",
          "start planned count fixed failures timeouts errors upper_bounds possibly_coarse outliers timeout_s resolution_s success_rate success_interval min_s min_censored mean_s mean_censored mean_interval_s deviation_s deviation_censored deviation_interval_s p50_s p50_censored p50_interval_s p50_trials_needed p50_interval_trials_needed p90_s p90_censored p90_interval_s p90_trials_needed p90_interval_trials_needed p95_s p95_censored p95_interval_s p95_trials_needed p95_interval_trials_needed max_s max_censored receiver_p50_s cep50_m cep95_m cep_about cn0_dbhz limits notes",
          "number step start outcome ttff_s resolution_s upper_bound receiver_ttff_s evidence fault note milestones milestone_resolutions_s fix horizontal_error_m vertical_error_m switch_uncertainty_s on_off_s started_at delay_s may_be_coarse session_id span",
          "receiver_back_s first_tracked_s time_known_s four_tracked_s fix_2d_s fix_3d_s",
        ]
      `);
  });

  it('gives a censored figure the time-out’s value, so that no script can take it for a pass', async () => {
    const { summary, trials } = await jsonOf(campaignOf(MIXED));
    expect(summary).toMatchObject({
      count: 2,
      success_rate: 0.5,
      p50_s: 31.25,
      p95_s: 120,
      p95_censored: true,
    });
    expect(trials.map(({ ttff_s }) => ttff_s)).toEqual([31.25, null, null]);
  });

  it('is refused when damaged or newer', async () => {
    const json = await jsonOf(campaignOf(MIXED));
    expect(() => campaignOfJson({ ...json, format_version: 2 }, 'a.json')).toThrow(
      'newer FirstFix',
    );
    json.trials[0].ttff_s = null;
    expect(() => campaignOfJson(json, 'a.json')).toThrow(
      'Trial 1 of a.json is damaged: its ttff_s',
    );
  });
});

it('writes a CSV row for every trial, with text kept as text', async () => {
  const lines = (await reportText(campaignOf(MIXED, { name }), null, 'csv')).split('\n');
  expect(lines.map((line) => line.split(',').slice(0, 5).join())).toEqual([
    'trial,start,outcome,ttff_s,timeout_s',
    '1,cold,fixed,31.25,120',
    '2,cold,timeout,,120',
    '3,cold,error,,120',
    '',
  ]);
  expect(lines[1]).toContain(`"'=1+1 <b>&""",,true,false,`);
  expect(lines[0]).toMatch(
    /,simulated,failure,receiver_back_resolution_s,.*,fix_3d_resolution_s,switch/,
  );
});

it('fails JUnit only where the command would fail', async () => {
  const totals = async (campaign, baseline = null) =>
    /failures="(\d+)" errors="(\d+)"/
      .exec(await reportText(campaign, baseline && compareCampaigns(baseline, campaign), 'junit'))
      .slice(1)
      .map(Number);
  const plan = parsePlan({ starts: [{ start: 'cold', trials: 3, minSuccess: 0.9 }] });
  expect(await totals(campaignOf(MIXED))).toEqual([0, 0]);
  expect(await totals(campaignOf(MIXED, { plan }))).toEqual([2, 0]);
  expect(await totals(campaignOf([30, 'ignored'], { plan }))).toEqual([2, 0]);
  expect(await totals(campaignOf(['error']))).toEqual([0, 1]);
  expect(await totals(campaignOf([30], { state: 'stopped' }))).toEqual([0, 1]);
  expect(await totals(campaignOf(Array(20).fill(50)), campaignOf(Array(20).fill(30)))).toEqual([
    1, 0,
  ]);
  expect(await reportText(campaignOf(MIXED, { name }), null, 'junit')).toContain(
    '=1+1 &lt;b&gt;&amp;&quot; (simulated)',
  );
});

it('gives JUnit both firmware versions and the differences', async () => {
  const [baseline, candidate] = [30, 50].map((ttffS) =>
    campaignOf(Array(20).fill(ttffS), { firmware: `V${ttffS}`, polledFirmware: `V${ttffS}` }),
  );
  const xml = await reportText(candidate, compareCampaigns(baseline, candidate), 'junit');
  expect(xml).toContain('Firmware: baseline V30, candidate V50');
  expect(xml).toContain('Median (p50): baseline 30.0 s, candidate 50.0 s, difference +20.0 s');
});

it('puts each first fix in the KML, longitude first', async () => {
  const fix = {
    latitudeDeg: 48.1,
    longitudeDeg: -11.5,
    altitudeMslM: 545,
    satellitesUsed: 7,
    hdop: null,
  };
  const trials = [trialOf(30, 1, { fix }), trialOf('timeout', 2)];
  const kml = await reportText(campaignOf([], { name, trials }), null, 'kml');
  expect(kml.match(/<coordinates>.*?</g)).toEqual([
    '<coordinates>-11.50000000,48.10000000,545.00<',
  ]);
  expect(kml).toContain('&lt;b&gt;');
});
