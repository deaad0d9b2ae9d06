import { describe, expect, it } from 'vitest';
import { METRES, subjectOf } from '../../../shared/ttff/subject';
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
      Median: '31.0 s | interval needs 6 trials',
      p90: '32.0 s | needs 10 trials',
      p95: '32.0 s | needs 20 trials',
    });
  });

  it('show whatever a time-out hides as a bound', () => {
    expect(figuresFor([30, 'timeout', 'error'])).toMatchObject({
      Mean: '> 75 s | a lower bound',
      Slowest: '> 120 s | ',
      'Valid trials': '2 of 3 | 1 time-out, 1 error',
    });
  });

  it('show nothing unknown as zero', () => {
    expect(figuresFor([])).toMatchObject({ Median: '– | ', Success: '– | ', CEP50: '– | ' });
  });
});

describe('the trial table', () => {
  it('sorts time-outs as the slowest, and errors last', () => {
    const campaign = campaignOf([40, 'error', 'timeout', 9]);
    const column = trialColumns(campaign, METRES).find(({ title }) => title === 'TTFF');
    const sorted = (isDescending: boolean) =>
      sortTrials(campaign.trials, column, isDescending).map(column.text);
    expect(sorted(false)).toEqual(['9.00 s', '40.0 s', '> 120 s', '–']);
    expect(sorted(true)).toEqual(['> 120 s', '40.0 s', '9.00 s', '–']);
  });
});
