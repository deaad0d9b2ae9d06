import { describe, expect, it } from 'vitest';
import { BenchError } from '../../../shared/base/errors';
import { campaignJson, campaignOfJson } from '../../../shared/ttff/campaign-json';
import { TrialJudge } from '../../../shared/ttff/measure/judge';
import { PRESETS } from '../../../shared/ttff/presets';
import { virtualBench } from '../../support/ttff-bench';

async function run(settings, flags, extra = {}, prepare = null) {
  const bench = virtualBench();
  const connections = [];
  for (const own of [settings].flat()) connections.push(await bench.simulated(`sim:${own}`));
  const { transport } = connections[0].receiver;
  const started = await bench.start(connections, { trials: 3, delay: '0..5', ...flags }, extra);
  prepare?.({ ...bench, run: started }, transport);
  const campaigns = await bench.finish(started);
  return {
    ...campaigns[0],
    campaigns,
    stored: bench.campaigns,
    l50: transport.l50,
    instruments: transport.bench,
  };
}

const timesOf = (trials) =>
  trials.filter(({ fault }) => fault === null).map(({ ttffMs }) => ttffMs);
const trueTimesOf = (starts) => starts.map(({ ttffMs }) => expect.closeTo(ttffMs, -0.5));

describe('a start at power-on', () => {
  const POWER = { start: 'power', off: 5 };
  const powerStarts = (l50) => l50.starts.filter(({ cause }) => cause === 'power').slice(1);

  it.each([
    '',
    'protocol=osp',
    'backup=off',
    'backup=off,vanish=1,ok-to-send=never',
    'backup=off,power-boot=7,old-fix=3',
    'backup=off,family=mediatek',
    'backup=off,family=ublox',
  ])('is timed from the switch: sim:%s', async (settings) => {
    const { trials, l50, state } = await run(settings, POWER);
    expect(state).toBe('complete');
    expect(trials).toMatchObject(Array(3).fill({ upperBound: false, switchUncertaintyMs: 0 }));
    expect(timesOf(trials)).toEqual(trueTimesOf(powerStarts(l50)));
  });

  it.each(['', 'protocol=osp'])('follows an orderly shutdown: sim:%s', async (settings) => {
    const { instruments } = await run(settings, POWER);
    expect(instruments).toMatchObject({ abruptCutCount: 0, isOn: true });
  });

  it('is found at the baud rate that the receiver falls back to, and the settings are restored', async () => {
    const { trials, l50 } = await run('protocol=osp,keep-settings=off', POWER);
    expect(timesOf(trials)).toEqual(trueTimesOf(powerStarts(l50).slice(-3)));
    expect(l50.port).toEqual({ protocol: 'osp', baud: 115_200 });
  });

  it('pulses ON_OFF where that is wired, and counts the wait for it', async () => {
    const { trials } = await run('needs-on-off', POWER, { wiring: { onOff: 'dtr' } });
    expect(trials).toMatchObject(Array(3).fill({ outcome: 'fixed', onOffMs: 1000 }));
    expect(Math.min(...timesOf(trials))).toBeGreaterThan(1100);
    // A receiver that starts by itself would be put to sleep by the pulse.
    const awake = await run('', POWER, { wiring: { onOff: 'dtr' } });
    expect(awake.trials).toMatchObject(Array(3).fill({ outcome: 'fixed', onOffMs: null }));
  });

  it.each([
    ['back-fed', 'still_powered', 'went on talking'],
    ['needs-on-off', 'instrument_failed', 'give --on-off'],
  ])('gives no result from sim:%s', async (settings, fault, cause) => {
    const { trials, state, problem } = await run(settings, { ...POWER, timeout: 10 });
    expect(trials).toMatchObject(Array(3).fill({ outcome: 'error', fault, step: 1 }));
    expect([state, problem]).toEqual(['interrupted', expect.stringContaining(cause)]);
  });

  it('leaves the power on when it is stopped while off', async () => {
    const { state, instruments, trials } = await run(
      '',
      { ...POWER, off: 600 },
      {},
      ({ clock, run }) => clock.after(100_000, () => run.stop()),
    );
    expect([state, instruments.isOn]).toEqual(['stopped', true]);
    expect(trials).toMatchObject([{ fault: 'interrupted' }]);
  });

  it('runs in step, and survives its own JSON', async () => {
    const { campaigns, stored } = await run(['seed=1', 'seed=2,backup=off'], POWER);
    const [first, second] = campaigns.map(({ trials }) => trials.map(({ startedAt }) => startedAt));
    expect(first).toEqual(second);
    expect(stored.get(1)).toEqual(campaigns[0]);
    expect(campaignOfJson(JSON.parse(JSON.stringify(campaignJson(campaigns[0]))), 'It')).toEqual(
      campaigns[0],
    );
  });
});

describe('a reacquisition', () => {
  const BLOCK = { start: 'reacquire', block: 20 };
  const returns = (l50) => l50.starts.filter(({ cause }) => cause === 'signal');

  it.each(['', 'protocol=osp', 'coast-marked=off', 'family=casic'])(
    'is timed from the signal’s return: sim:%s',
    async (settings) => {
      const { trials, l50, instruments } = await run(settings, { ...BLOCK, attenuation: 3 });
      expect(trials).toMatchObject(Array(3).fill({ evidence: 'signal_lost', upperBound: false }));
      expect(timesOf(trials)).toEqual(trueTimesOf(returns(l50)));
      expect(instruments.attenuationDb).toBe(0);
    },
  );

  it.each(['coast=100', 'coast=100,coast-marked=off'])(
    'is not ended by coasting: sim:%s',
    async (settings) => {
      const { trials, l50 } = await run(`${settings},reacquire=8`, BLOCK);
      expect(trials).toHaveLength(3);
      for (const [index, { ttffMs, resolutionMs }] of trials.entries()) {
        const lateMs = ttffMs - returns(l50)[index].ttffMs;
        expect(lateMs).toBeGreaterThan(-1);
        expect(lateMs).toBeLessThanOrEqual(resolutionMs);
      }
    },
  );

  it('has no TTFF of the receiver’s own, which would be that of an earlier start', () => {
    const setting = { resetAtMs: 0, periodMs: 1000, timeoutMs: 5000, lastEpoch: null };
    const ownMs = (start) => {
      const judge = new TrialJudge({ ...setting, start });
      judge.push({ kind: 'receiverTtff', ttffMs: 4300, atMs: 4400 });
      return judge.finalResult().receiverTtffMs;
    };
    expect(['power', 'reacquire'].map(ownMs)).toEqual([4300, null]);
  });

  it('gives no result where the signal leaks in', async () => {
    const { trials, state } = await run('leak=20', BLOCK);
    expect(trials).toMatchObject(Array(3).fill({ outcome: 'error', fault: 'never_lost' }));
    expect(state).toBe('interrupted');
  });

  it('gives no result from an attenuator that fails, and names it', async () => {
    const { trials } = await run('', BLOCK, {}, (_, { bench }) => {
      bench.setAttenuationDb = () => {
        throw new BenchError('It is stuck.');
      };
    });
    const note = expect.stringMatching(/simulated attenuator.*stuck/);
    expect(trials).toMatchObject(Array(3).fill({ fault: 'instrument_failed', note }));
  });
});

it('any campaign runs at the attenuation of its plan, which is then undone', async () => {
  const [open, weak] = [await run('', {}), await run('', { attenuation: 12 })];
  expect(open.trials[0].fix.cn0DbHz - weak.trials[0].fix.cn0DbHz).toBeCloseTo(12, -0.5);
  expect([weak.attenuator, weak.instruments.attenuationDb]).toEqual(['simulated', 0]);
});

it('a campaign that cannot begin says so if it also left the attenuator wrong', async () => {
  const bench = virtualBench();
  const connection = await bench.simulated('sim:');
  const instruments = connection.receiver.transport.bench;
  const set = instruments.setAttenuationDb.bind(instruments);
  instruments.setAttenuationDb = (db) => set(Math.max(db, instruments.attenuationDb));
  bench.campaigns.create = () => Promise.reject(new BenchError('The disk is full.'));
  await expect(bench.start([connection], { attenuation: 12 })).rejects.toThrow(
    /^The disk is full\. .*could not be restored to 0 dB/,
  );
});

it('a plan reaches no instrument by itself', async () => {
  const bench = virtualBench();
  const connection = await bench.scripted({ protocol: 'nmea', starts: [{}] });
  await expect(bench.start([connection], { start: 'power' })).rejects.toThrow(
    'needs a power switch',
  );
  expect(() => bench.start([connection], { power: 'run:reboot' })).toThrow(
    'never names an instrument',
  );
  expect(bench.campaigns.list()).toEqual([]);
});

it.each(PRESETS.filter(({ id }) => id.startsWith('ecall')))(
  '$id is no certification',
  ({ description, plan }) => {
    expect(description).toContain('Not a certification');
    expect(plan.starts).toMatchObject([{ trials: 10, maxMeanS: expect.any(Number) }]);
  },
);
