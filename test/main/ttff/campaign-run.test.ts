import { describe, expect, it, vi } from 'vitest';
import { campaignJson, campaignOfJson } from '../../../shared/ttff/campaign-json';
import { summarise } from '../../../shared/ttff/summary';
import { PLACE } from '../../support/scripted-receiver';
import { virtualBench } from '../../support/ttff-bench';

const TEN_SECONDS = { protocol: 'nmea', starts: [{ fixMs: 10_000 }] };
const faults = ({ trials }) => trials.map(({ fault }) => fault);

async function underWay(flags, script = TEN_SECONDS, extra = {}) {
  const bench = virtualBench();
  const connection = await bench.scripted(script);
  const run = await bench.start([connection], flags, extra);
  const untilReset = async (count) => {
    while (connection.device.resets.length < count) await bench.clock.advance(500);
  };
  return { ...bench, connection, run, untilReset };
}

describe('a campaign', () => {
  it('stores what it returns, and that survives its own JSON', async () => {
    const bench = virtualBench();
    const connection = await bench.simulated('sim:protocol=osp');
    const flags = { start: 'hot,cold', trials: 2, averageReference: 10 };
    const [campaign] = await bench.finish(bench.start([connection], flags));
    expect(campaign).toMatchObject({
      state: 'complete',
      simulated: true,
      protocol: 'osp',
      baud: 115_200,
    });
    expect(campaign.firmware).toContain('GSD4e');
    expect(campaign.reference.latitudeDeg).toBeCloseTo(31.1648, 3);
    for (const { ttffMs, receiverTtffMs, span, sessionId, fix } of campaign.trials) {
      expect(Math.abs(ttffMs - receiverTtffMs)).toBeLessThan(200);
      expect(span.toMs - span.fromMs).toBeGreaterThan(ttffMs);
      expect(sessionId).toBe(connection.recording.sessionId);
      expect(fix.satellites.length).toBeGreaterThanOrEqual(4);
    }
    expect(bench.campaigns.get(campaign.id)).toEqual(campaign);
    expect(campaignOfJson(JSON.parse(JSON.stringify(campaignJson(campaign))), 'It')).toEqual(
      campaign,
    );
  });

  it('begins within four seconds when the version poll goes unanswered', async () => {
    const { clock, run } = await underWay({});
    expect(clock.monotonicMs()).toBeLessThan(4000);
    expect(run.runningCampaigns[0].campaign.firmware).toBeNull();
  });

  it('holds a fix for the settling time before a hot start, and never before a cold one', async () => {
    const { connection, run, finish } = await underWay({
      start: 'hot,cold',
      trials: 2,
      settle: 30,
      delay: '0',
    });
    await finish(run);
    const [first, second, third] = connection.device.resets.map(({ atMs }) => atMs);
    expect(first).toBeGreaterThanOrEqual(30_000);
    expect(second - first).toBe(40_000);
    expect(third - second).toBeLessThan(12_000);
  });

  it('gives a warm start the reference when aiding is asked for', async () => {
    const { connection, run, finish } = await underWay({
      start: 'warm',
      aiding: true,
      reference: PLACE,
    });
    await finish(run);
    expect(connection.device.resets[0].code).toBe(3);
  });

  it('resets several receivers at the same moment, and goes on when one is lost', async () => {
    const bench = virtualBench();
    const a = await bench.scripted(TEN_SECONDS);
    const b = await bench.scripted({ protocol: 'osp', starts: [{ fixMs: 25_000 }] });
    const run = await bench.start([a, b], { trials: 4, delay: '0..30' });
    while (b.device.resets.length < 3) await bench.clock.advance(500);
    b.unplug(Infinity);
    const [first, second] = await bench.finish(run);
    expect(a.device.resets.slice(0, 3).map(({ atMs }) => atMs)).toEqual(
      b.device.resets.map(({ atMs }) => atMs),
    );
    expect([first.state, second.state]).toEqual(['complete', 'interrupted']);
    expect(first.trials.map(({ ttffMs }) => ttffMs)).toEqual([10_000, 10_000, 10_000, 10_000]);
    expect(faults(second)).toEqual([null, null, 'link_lost']);
  });

  it('marks the trial that an unplugged cable broke, and runs it again', async () => {
    const { connection, run, finish, untilReset, clock } = await underWay({ trials: 3 });
    await untilReset(2);
    await clock.advance(3000);
    connection.unplug(4000);
    const [campaign] = await finish(run);
    expect(faults(campaign)).toEqual([null, 'link_lost', null, null]);
    expect(summarise(campaign)[0]).toMatchObject({ count: 3, errors: 1, successRate: 1 });
  });

  it('pauses after the trial under way', async () => {
    const { connection, run, finish, untilReset, clock, campaigns } = await underWay({ trials: 2 });
    await untilReset(1);
    expect(campaigns.get(1).trials).toEqual([]);
    expect(run.progressOf(run.runningCampaigns[0])).toMatchObject({
      phase: 'measuring',
      step: 1,
      stepCount: 2,
    });
    run.setPaused(true);
    await clock.advance(600_000);
    expect(campaigns.get(1)).toMatchObject({ state: 'paused', trials: [{ ttffMs: 10_000 }] });
    expect(connection.device.resets).toHaveLength(1);
    run.setPaused(false);
    expect(await finish(run)).toMatchObject([{ state: 'complete', trials: { length: 2 } }]);
  });

  it('resumes after a stop with the delays of an unbroken run, and keeps its new name', async () => {
    const flags = { trials: 4, delay: '0..30', seed: 77 };
    const unbroken = await underWay(flags);
    const [{ trials: expected }] = await unbroken.finish(unbroken.run);

    const { connection, run, finish, untilReset, resume, campaigns } = await underWay(flags);
    await untilReset(2);
    await campaigns.update(1, { name: 'Renamed', notes: '{"rain": true}' });
    await expect(resume(1, connection)).rejects.toThrow('Campaign 1 is running already.');
    await expect(campaigns.delete(1)).rejects.toThrow('Stop it first');
    run.stop();
    expect(await finish(run)).toMatchObject([{ state: 'stopped' }]);
    await finish(resume(1, connection));
    const campaign = campaigns.get(1);
    expect(campaign).toMatchObject({ state: 'complete', name: 'Renamed', notes: '{"rain": true}' });
    expect(faults(campaign)).toEqual([null, 'interrupted', null, null, null]);
    expect(
      campaign.trials.filter(({ fault }) => fault === null).map(({ delayMs }) => delayMs),
    ).toEqual(expected.map(({ delayMs }) => delayMs));
  });

  it('refuses to resume on other firmware', async () => {
    const { run, finish, resume, scripted } = await underWay(
      { trials: 2 },
      { ...TEN_SECONDS, version: 'A' },
    );
    run.stop();
    await finish(run);
    await expect(resume(1, await scripted({ ...TEN_SECONDS, version: 'B' }))).rejects.toThrow(
      'now has "B"',
    );
  });

  it('blames the bench when the before-trial command fails', async () => {
    const beforeTrial = async ({ number }) => {
      if (number === 2) throw new Error('No attenuator.');
    };
    const { connection, run, finish } = await underWay({ trials: 3 }, TEN_SECONDS, { beforeTrial });
    expect(faults((await finish(run))[0])).toEqual([null, 'before_trial_failed', null]);
    expect(connection.device.resets).toHaveLength(2);
  });

  it('holds trials while the database cannot be written, and stores them later', async () => {
    const { run, finish, untilReset, campaigns } = await underWay({ trials: 3 });
    const write = vi.spyOn(campaigns, 'write').mockRejectedValue(new Error('The disk is full.'));
    await untilReset(3);
    expect(run.runningCampaigns[0].record.storageProblem).toBe('The disk is full.');
    write.mockRestore();
    await finish(run);
    expect(faults(campaigns.get(1))).toEqual([null, null, null]);
  });

  it('waits out almanac-based positions in NMEA, and warns of them in OSP, which cannot tell', async () => {
    const bench = virtualBench();
    const pair = [await bench.simulated('sim:abp'), await bench.simulated('sim:abp,protocol=osp')];
    const [[nmea], [osp]] = (await bench.finish(bench.start(pair, {}))).map(summarise);
    expect(nmea.min.ms).toBeGreaterThan(18_000);
    expect([nmea.possiblyCoarse, osp.possiblyCoarse]).toEqual([0, 1]);
    expect(osp.notes[0]).toContain('coarse position');
  });

  it('has one baseline at most', async () => {
    const { run, finish, start, connection, campaigns } = await underWay({});
    await finish(run);
    await finish(start([connection], {}));
    await campaigns.pinBaseline(1);
    await campaigns.pinBaseline(2);
    expect(campaigns.list().map(({ isBaseline }) => isBaseline)).toEqual([true, false]);
  });
});
