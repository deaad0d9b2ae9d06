import { describe, expect, it } from 'vitest';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { virtualBench } from '../../support/ttff-bench';

const receiverOf = (bench, fixMsOf: (trial: number) => number) =>
  bench.scripted({
    protocol: 'nmea',
    starts: Array.from({ length: 100 }, (_, trial) => ({ fixMs: fixMsOf(trial) })),
  });

async function setUp(baselineMs, candidateMs, flags = {}) {
  const bench = virtualBench();
  const pair = [await receiverOf(bench, baselineMs), await receiverOf(bench, candidateMs)];
  const run = await bench.start(pair, { untilVerdict: true, trials: 40, ...flags });
  return { bench, pair, run };
}

describe('a run until the verdict', () => {
  it('stops at a regression, and leaves the later kinds of start and their limits', async () => {
    const { bench, run } = await setUp(
      () => 10_000,
      () => 12_000,
      { start: 'cold,warm', maxMean: 99 },
    );
    const [baseline, candidate] = await bench.finish(run);
    expect([baseline.state, baseline.role, candidate.role]).toEqual([
      'complete',
      'baseline',
      'candidate',
    ]);
    expect(candidate.trials.map(({ start }) => start)).toEqual(Array(11).fill('cold'));
    const { verdict, starts } = compareCampaigns(baseline, candidate);
    expect([verdict, starts[1].candidate.limits]).toEqual(['regression', []]);
  });

  it('goes on to the next kind of start once one is cleared', async () => {
    const { bench, run } = await setUp(
      () => 10_000,
      () => 6000,
      { start: 'cold,warm' },
    );
    const [baseline, candidate] = await bench.finish(run);
    const { verdict, starts } = compareCampaigns(baseline, candidate);
    expect([verdict, ...starts.map((own) => own.candidate.count)]).toEqual(['no_regression', 9, 9]);
  });

  it('stops both sides when one drops out, and resumes only with both', async () => {
    const { bench, pair, run } = await setUp(
      () => 10_000,
      () => 12_000,
    );
    bench.clock.after(60_000, () => pair[1].unplug(100_000));
    const broken = await bench.finish(run);
    expect(broken.map(({ state }) => state)).toEqual(['interrupted', 'interrupted']);
    expect(compareCampaigns(broken[0], broken[1]).decidedBy).toBe('not_complete');

    await bench.clock.runUntil(new Promise((resolve) => bench.clock.after(120_000, resolve)));
    await expect(bench.resume(1, pair[0])).rejects.toThrow('together with its partner');
    await bench.finish(bench.resume(1, ...pair));
    const { verdict, starts } = compareCampaigns(bench.campaigns.get(1), bench.campaigns.get(2));
    expect([verdict, starts[0].paired.evidence.pairs]).toEqual(['regression', 11]);
  });
});
