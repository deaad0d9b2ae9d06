import { describe, expect, it } from 'vitest';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { checkFacts, comparedFigures, sideRows } from '../../../shared/ttff/tables/comparison';
import { METRES } from '../../../shared/base/length-unit';
import { subjectOf } from '../../../shared/ttff/subject';
import { figuresOf } from '../../../shared/ttff/tables/figures';
import { sortTrials, trialColumns } from '../../../shared/ttff/tables/trials';
import { campaignOf } from '../../support/campaigns';

const figuresFor = (results) =>
  Object.fromEntries(
    figuresOf(subjectOf(campaignOf(results), 'cold').summary, METRES).map(
      ({ label, value, detail }) => [label, `${value} | ${detail}`],
    ),
  );

describe('the figures of a summary', () => {
  it('say how many trials a small sample lacks', () => {
    expect(figuresFor([30, 31, 32])).toMatchObject({
      'Median (p50)': '31.0 s | interval needs 6 trials',
      p90: '32.0 s | needs 10 trials',
      p95: '32.0 s | needs 20 trials',
    });
  });

  it('show whatever a time-out hides as a bound', () => {
    expect(figuresFor([30, 'timeout', 'error'])).toMatchObject({
      Mean: '> 75 s | a lower bound',
      Maximum: '> 120 s | ',
      'Valid trials': '2 of 3 | 1 time-out, 1 bench error',
    });
  });

  it('do not make a run that ended at its verdict look unfinished', () => {
    const campaign = campaignOf([30, 31]);
    campaign.plan = { ...campaign.plan, untilVerdict: true };
    campaign.plan.starts[0].trials = 120;
    const figures = figuresOf(subjectOf(campaign, 'cold').summary, METRES);
    expect(figures.find(({ label }) => label === 'Valid trials')).toMatchObject({
      value: '2',
      detail: 'of at most 120',
    });
  });

  it('show nothing unknown as zero', () => {
    expect(figuresFor([])).toMatchObject({
      'Median (p50)': '– | ',
      'Success rate': '– | ',
      CEP50: '– | ',
    });
  });
});

describe('the trial table', () => {
  it('sorts failures as the slowest, and bench errors last', () => {
    const campaign = campaignOf([40, 'error', 'ignored', 9]);
    const column = trialColumns(campaign, METRES).find(({ title }) => title === 'TTFF');
    const sorted = (isDescending: boolean) =>
      sortTrials(campaign.trials, column, isDescending).map(column.text);
    expect(sorted(false)).toEqual(['9.00 s', '40.0 s', '> 120 s', '–']);
    expect(sorted(true)).toEqual(['> 120 s', '40.0 s', '9.00 s', '–']);
  });
});

describe('the tables of a comparison', () => {
  const times = Array.from({ length: 20 }, (_, n) => 30 + n / 2);
  const comparison = compareCampaigns(
    campaignOf(times, { firmware: 'A1', polledFirmware: 'A1' }),
    campaignOf([...times.slice(0, 18).map((s) => s + 6), 'ignored', 'timeout']),
  );

  it('give both firmware versions, the baseline first', () => {
    expect(sideRows(comparison)).toContainEqual(['Firmware', 'A1', 'Unknown']);
  });

  it('give each side’s family, link and fix rate', () => {
    const other = campaignOf(times, { family: 'ublox', baud: 38_400, fixRateHz: 5 });
    expect(
      sideRows(compareCampaigns(campaignOf(times, { family: 'sirf', fixRateHz: 1 }), other)),
    ).toContainEqual(['Receiver', 'SiRF, NMEA, 4800 baud, 1 Hz', 'u-blox, NMEA, 38400 baud, 5 Hz']);
  });

  it('give the candidate minus the baseline, as a bound where failures hide it', () => {
    const rows = comparedFigures(comparison.starts[0], METRES);
    expect(Object.fromEntries(rows.map((row) => [row.label, row.difference]))).toMatchObject({
      'Median (p50)': '+6.00 s',
      p95: '> +81.0 s',
      'Success rate': '-10 points',
      CEP50: '–',
    });
  });

  it('answer each check in words', () => {
    expect(Object.fromEntries(checkFacts(comparison.starts[0]))).toMatchObject({
      'Slower than the baseline': 'shown (p < 0.001)',
      'Within the margin': 'not shown (p > 0.99)',
      'More failures': 'not shown (p = 0.24); baseline 0/20, candidate 2/20',
    });
  });
});
