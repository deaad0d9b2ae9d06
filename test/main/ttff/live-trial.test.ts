import { describe, expect, it } from 'vitest';
import { sleep } from '../../../main/system/clock';
import { PLACE } from '../../support/scripted-receiver';
import { virtualBench } from '../../support/ttff-bench';

async function trialsOf(script, flags = {}) {
  const bench = virtualBench();
  const connection = await bench.scripted(script);
  const [campaign] = await bench.finish(
    bench.start([connection], { trials: script.starts.length, ...flags }),
  );
  expect(connection.device.resets).toHaveLength(campaign.trials.length);
  return campaign.trials;
}

const fixed = (ttffMs, rest = {}) => ({ outcome: 'fixed', ttffMs, upperBound: false, ...rest });
const TIMEOUT = { outcome: 'timeout', ttffMs: null };
const IGNORED = { outcome: 'error', fault: 'reset_ignored', ttffMs: null };
const STALE = [
  [200, '3d'],
  [900, '3d'],
];
const HOT = { start: 'hot' };

/** One cold start, with nothing heard between two times after its reset. */
async function runLosingBytes(protocol, { fixMs, fromMs, toMs }) {
  const bench = virtualBench();
  const connection = await bench.scripted({ protocol, starts: [{ fixMs }] });
  connection.cable.isLosing = () => {
    const elapsedMs = bench.clock.monotonicMs() - connection.device.resets[0]?.atMs;
    return elapsedMs > fromMs && elapsedMs < toMs;
  };
  const [{ trials }] = await bench.finish(bench.start([connection], {}));
  return trials;
}

describe.each(['nmea', 'osp'])('one trial over %s', (protocol) => {
  const run = (starts, flags = {}, script = {}) => trialsOf({ protocol, starts, ...script }, flags);

  it.each([
    ['stale fixes, then OkToSend', { stale: STALE, fixMs: 7340 }, 'ok_to_send'],
    ['half a stale epoch', { stale: STALE, cutsStale: true, fixMs: 7340 }, 'ok_to_send'],
    ['stale fixes, then no fix', { stale: STALE, okToSendMs: null, fixMs: 7340 }, 'no_fix'],
    [
      'stale fixes, then silence',
      { stale: STALE, okToSendMs: null, quietMs: 7340, fixMs: 7340 },
      'silence',
    ],
    [
      'a late restart',
      { stale: [...STALE, [1900, '3d'], [2900, '3d']], fixMs: 7340 },
      'ok_to_send',
    ],
    ['a stale fix after a gap', { stale: [[1400, '3d']], okToSendMs: null, fixMs: 7340 }, 'no_fix'],
    [
      'a stale lapse before a stale fix',
      {
        stale: [
          [100, 'none'],
          [900, '3d'],
        ],
        fixMs: 7340,
      },
      'ok_to_send',
    ],
  ])('is exact after %s', async (_, start, evidence) => {
    for (const kind of ['hot', 'warm', 'cold']) {
      expect(await run([start, start], { start: kind })).toMatchObject([
        fixed(7340, { evidence, resolutionMs: 1000 }),
        fixed(7340, { evidence }),
      ]);
    }
  });

  it('measures genuine fast hot starts, one straight after another', async () => {
    const starts = [1000, 400, 1000, 650].map((fixMs) => ({ stale: [[50, '3d']], fixMs }));
    expect(await run(starts, { ...HOT, delay: '0' })).toMatchObject(
      starts.map(({ fixMs }) => fixed(fixMs)),
    );
  });

  it('measures a hot start that only a silence shows', async () => {
    expect(await run([{ okToSendMs: null, quietMs: 1400, fixMs: 1400 }], HOT)).toMatchObject([
      fixed(1400, { evidence: 'silence' }),
    ]);
  });

  it('gives an upper bound for a hot start with no sign of a restart', async () => {
    const [, trial] = await run([{ fixMs: 1000 }, { reaction: 'ignore' }], HOT);
    expect(trial).toMatchObject({ outcome: 'fixed', upperBound: true, evidence: null });
    expect(trial.ttffMs).toBeGreaterThanOrEqual(1500);
    expect(trial.ttffMs).toBeLessThan(2500);
  });

  it.each(['warm', 'cold', 'factory'])(
    'calls an ignored %s reset an error, despite any ACK',
    async (start) => {
      expect(await run([{ reaction: 'ignore' }, { fixMs: 3000 }], { start })).toMatchObject([
        IGNORED,
        fixed(3000),
      ]);
      expect(await run([{ reaction: 'ignore' }], { start, timeout: 1 })).toMatchObject([IGNORED]);
    },
  );

  it('takes a periodic OkToSend for no evidence', async () => {
    const starts = [
      { stale: STALE, okToSendMs: 300, fixMs: 6000, quietMs: 1000 },
      { reaction: 'ignore' },
    ];
    expect(await run(starts, {}, { periodicOkToSend: true })).toMatchObject([
      fixed(6000, { evidence: 'no_fix' }),
      IGNORED,
    ]);
  });

  it('takes a stale epoch without a fix for no evidence after a time-out', async () => {
    const starts = [
      {},
      {
        stale: [
          [100, 'none'],
          [1100, '3d'],
        ],
        fixMs: 6100,
      },
    ].map((start) => ({ ...start, okToSendMs: null }));
    expect(await run(starts, { timeout: 10 })).toMatchObject([TIMEOUT, fixed(6100)]);
  });

  it('sees that a reset was ignored while the last start was still searching', async () => {
    const trials = await run([{ fixMs: 15_000 }, { reaction: 'ignore' }], { timeout: 10 });
    expect(trials).toMatchObject([TIMEOUT, IGNORED]);
  });

  it('counts a receiver that hangs, or never fixes, as timed out every time', async () => {
    const hang = { reaction: 'hang', stale: STALE };
    for (const start of ['hot', 'cold']) {
      expect(await run([hang, { reaction: 'hang' }], { start, timeout: 8 })).toMatchObject([
        TIMEOUT,
        TIMEOUT,
      ]);
    }
    const never = { okToSendMs: null };
    expect(await run([never, never], { timeout: 8 }, { initial: 'none' })).toMatchObject([
      TIMEOUT,
      TIMEOUT,
    ]);
  });

  it('draws the time-out at the first byte of the epoch', async () => {
    expect(await run([{ fixMs: 10_000 }, { fixMs: 10_001 }], { timeout: 10 })).toMatchObject([
      fixed(10_000),
      TIMEOUT,
    ]);
  });

  it.each(['2d', 'coarse', 'deadReckoning', 'far'])('waits out %s positions', async (before) => {
    const [trial] = await run([{ before, fixMs: 9200 }], {
      reference: { ...PLACE, altitudeMslM: 540 },
    });
    expect(trial).toMatchObject(fixed(9200, { horizontalErrorM: 0, verticalErrorM: 5 }));
  });

  it('applies the plan’s own rule for a fix, and says what fell short', async () => {
    const starts = [{ before: '2d', fixMs: 9200 }];
    expect(await run(starts, { fixType: '2d' })).toMatchObject([fixed(200)]);
    expect(await run(starts)).toMatchObject([
      { milestones: { receiverBackMs: 100, fix2dMs: 200, fix3dMs: 9200 } },
    ]);
    expect(await run(starts, { minSatellites: 8, timeout: 15 })).toMatchObject([
      { ...TIMEOUT, note: 'The last position used 7 satellites.' },
    ]);
    expect(await run(starts, { maxHdop: 1, timeout: 15 })).toMatchObject([TIMEOUT]);
  });

  it('never joins two epochs that bear the same time', async () => {
    expect(await run([{ fixMs: 5200 }], {}, { frozenClock: true })).toMatchObject([fixed(5200)]);
  });

  it('widens the resolution where the epochs just before the fix were lost', async () => {
    const trials = await runLosingBytes(protocol, { fixMs: 9000, fromMs: 6500, toMs: 8500 });
    expect(trials).toMatchObject([fixed(9000, { resolutionMs: 3000 })]);
  });

  it('learns a slow period before the first reset, even straight after a switch', async () => {
    const script = { protocol: 'nmea', periodMs: 5000, starts: [{ reaction: 'ignore' }] };
    expect(await trialsOf(script, { protocol })).toMatchObject([IGNORED]);
  });

  it('takes the OkToSend after a power cut for no periodic one', async () => {
    const bench = virtualBench();
    const connection = await bench.scripted({
      protocol,
      starts: [{ fixMs: 5000 }, { fixMs: 900 }],
    });
    const run = await bench.start([connection], HOT);
    bench.clock.after(2000, () => connection.unplug(1000));
    connection.receiver.onMark.on(({ kind }) => {
      if (kind === 'resumed') bench.clock.after(100, () => connection.device.okToSend());
    });
    const [{ trials }] = await bench.finish(run);
    expect(trials).toMatchObject([{ fault: 'link_lost' }, fixed(900)]);
  });

  it.each([200, 5000])('learns an output period of %i ms', async (periodMs) => {
    const trials = await run([{ reaction: 'ignore' }, { fixMs: 20_000 }], {}, { periodMs });
    expect(trials).toMatchObject([IGNORED, fixed(20_000, { resolutionMs: periodMs })]);
  });
});

describe('over OSP', () => {
  it('keeps the receiver’s own figure, which follows the fix, beside ours', async () => {
    const trials = await trialsOf({ protocol: 'osp', starts: [{ fixMs: 4270 }, { fixMs: 2150 }] });
    expect(trials).toMatchObject([
      fixed(4270, { receiverTtffMs: 4200 }),
      fixed(2150, { receiverTtffMs: 2100 }),
    ]);
  });

  it.each(['cold', 'factory'])(
    'is not fooled by a receiver that fell back to NMEA before a %s reset',
    async (start) => {
      const bench = virtualBench();
      const connection = await bench.scripted({ protocol: 'osp', starts: [{ fixMs: 6000 }] });
      const run = await bench.start([connection], { start, trials: 2, delay: '5' });
      bench.clock.after(1000, () => (connection.device.protocol = 'nmea'));
      const [{ trials }] = await bench.finish(run);
      expect(trials).toMatchObject([IGNORED, fixed(6000)]);
    },
  );

  it('calls a NACK an error', async () => {
    const trials = await trialsOf({ protocol: 'osp', starts: [{ reaction: 'refuse' }] }, HOT);
    expect(trials).toMatchObject([{ outcome: 'error', fault: 'reset_refused' }]);
  });

  it('times a factory start from the reset, and then goes back to OSP', async () => {
    const bench = virtualBench();
    const connection = await bench.scripted({
      protocol: 'osp',
      starts: [{ stale: STALE, fixMs: 2600 }],
    });
    const [{ trials }] = await bench.finish(
      bench.start([connection], { start: 'factory', trials: 2 }),
    );
    expect(trials).toMatchObject([fixed(2600), fixed(2600)]);
    expect(connection.device.protocol).toBe('osp');
  });
});

describe('where a factory reset changes the baud rate', () => {
  it('does not take our own deafness for the receiver’s silence', async () => {
    const bench = virtualBench();
    const connection = await bench.simulated('sim:protocol=osp,ignored-reset=1');
    const [{ trials }] = await bench.finish(bench.start([connection], { start: 'factory' }));
    expect(trials).toMatchObject([IGNORED]);
  });

  it('restores the user’s rate', async () => {
    const bench = virtualBench();
    const connection = await bench.simulated('sim:baud=38400,ok-to-send=never');
    const [{ trials }] = await bench.finish(
      bench.start([connection], { start: 'factory', trials: 2 }),
    );
    expect(trials.map(({ ttffMs }) => ttffMs > 15_000)).toEqual([true, true]);
    expect(connection.receiver.status).toMatchObject({ protocol: 'nmea', baud: 38_400 });
  });
});

it.each([
  [20, null],
  [180, expect.stringContaining('up to 0.18 s short')],
])('says so only if the port is slow to report a reset as sent: %i ms', async (lateMs, note) => {
  const bench = virtualBench();
  const connection = await bench.scripted({ protocol: 'nmea', starts: [{ fixMs: 7340 }] });
  connection.receiver.transport.write = (bytes) => {
    connection.device.receive(bytes);
    return sleep(bench.clock, lateMs);
  };
  const [{ trials }] = await bench.finish(bench.start([connection], {}));
  expect(trials).toMatchObject([{ ttffMs: 7340 - lateMs, note }]);
});

describe.each(['nmea', 'osp'])('a receiver that misleads over %s', (protocol) => {
  const run = (starts, flags = {}, script = {}) => trialsOf({ protocol, starts, ...script }, flags);
  const OLD = [[0, 3000, '3d']];

  it.each([
    ['announcing its restart', { phases: OLD }],
    ['a silent boot', { okToSendMs: null, quietMs: 2400, phases: [[0, 5400, '3d']] }],
    ['no sign at all', { okToSendMs: null, phases: OLD }],
    ['announcing it, and straight into 2D', { phases: OLD, before: 'flat' }],
  ])('is not timed by the old position that it repeats after %s', async (_, start) => {
    for (const kind of start.before ? ['hot'] : ['hot', 'cold']) {
      expect(await run([{ ...start, fixMs: 7400 }], { start: kind })).toMatchObject([fixed(7400)]);
    }
  });

  it('has no milestones from the old position', async () => {
    const [{ milestones, note }] = await run([{ phases: OLD, fixMs: 7400 }]);
    expect(milestones).toMatchObject({ receiverBackMs: 100, fix2dMs: 7400, fourTrackedMs: 7400 });
    expect(note).toContain('0.40 s did not hold');
  });

  it('times out if it hangs after the old position', async () => {
    const bench = virtualBench();
    const connection = await bench.scripted({ protocol, starts: [{ fixMs: 400 }] });
    connection.cable.isLosing = () =>
      bench.clock.monotonicMs() - connection.device.resets[0]?.atMs > 3000;
    const [{ trials }] = await bench.finish(bench.start([connection], { timeout: 20 }));
    expect(trials).toMatchObject([{ ...TIMEOUT, note: 'The position at 0.40 s did not hold.' }]);
  });

  it.each([
    ['announced', {}],
    ['silent', { okToSendMs: null, quietMs: 2000 }],
  ])('fails each trial with a second, %s restart', async (_, manner) => {
    const twice = { ...manner, fixMs: 9000, again: [5500, { ...manner, fixMs: 7400 }] };
    const AGAIN = { outcome: 'error', fault: 'restarted_again', ttffMs: null };
    const bench = virtualBench();
    const starts = [twice, twice, { ...manner, fixMs: 7400 }];
    const connection = await bench.scripted({ protocol, starts });
    const [{ trials }] = await bench.finish(bench.start([connection], { trials: 3 }));
    expect(trials).toMatchObject([AGAIN, AGAIN, fixed(7400)]);
  });

  it.each([
    [7400, fixed(7400)],
    [600, { outcome: 'fixed', upperBound: true }],
  ])('is timed through a port that vanishes at each reset: %i ms', async (fixMs, expected) => {
    const bench = virtualBench();
    const connection = await bench.scripted({ protocol, starts: [{ fixMs }] });
    connection.receiver.onMark.on(({ kind }) => {
      if (kind === 'reset') bench.clock.after(20, () => connection.unplug(1000));
    });
    const [{ trials }] = await bench.finish(bench.start([connection], { trials: 4 }));
    expect(trials).toMatchObject(Array(4).fill({ ...expected, evidence: 'port_returned' }));
  });

  it('is left to boot and settle after a command that cycles its power', async () => {
    const bench = virtualBench();
    const connection = await bench.scripted({ protocol, starts: [{ fixMs: 1400 }] });
    const beforeTrial = async () => connection.device.cyclePower({ okToSendMs: 3000, fixMs: 9000 });
    const [{ trials }] = await bench.finish(
      bench.start([connection], { ...HOT, trials: 2 }, { beforeTrial }),
    );
    expect(trials).toMatchObject([fixed(1400, { note: null }), fixed(1400)]);
  });

  it('is left to boot and settle when its power is cycled during the delay', async () => {
    const bench = virtualBench();
    const connection = await bench.scripted({ protocol, starts: [{ fixMs: 1400 }] });
    const started = await bench.start([connection], { ...HOT, delay: '6' });
    bench.clock.after(3500, () => connection.device.cyclePower({ okToSendMs: 4000, fixMs: 9000 }));
    expect((await bench.finish(started))[0].trials).toMatchObject([fixed(1400)]);
  });

  it('fails if it announces a restart seconds after a silent one', async () => {
    const start = { okToSendMs: null, fixMs: 9000, again: [4600, { fixMs: 7400 }] };
    expect(await run([start])).toMatchObject([{ fault: 'restarted_again' }]);
  });

  it('gets only a bound where many epochs were lost around the fix', async () => {
    const trials = await runLosingBytes(protocol, { fixMs: 9000, fromMs: 6500, toMs: 15_500 });
    expect(trials).toMatchObject([{ ttffMs: 16_000, resolutionMs: 10_000, upperBound: true }]);
  });

  it('gets only a bound where one lost epoch could pass for a cold restart', async () => {
    const bench = virtualBench();
    const connection = await bench.scripted({ protocol, starts: [{ reaction: 'ignore' }] });
    connection.cable.isLosing = () =>
      bench.clock.monotonicMs() - connection.device.resets[0]?.atMs < 1000;
    const [{ trials }] = await bench.finish(bench.start([connection], {}));
    expect(trials).toMatchObject([{ upperBound: true }]);
  });

  it('gets only a bound where it had no fix to lose, and shows no other sign', async () => {
    const trials = await run([{ okToSendMs: null, fixMs: 6100 }], {}, { initial: 'none' });
    expect(trials).toMatchObject([{ ttffMs: 6100, upperBound: true, evidence: null }]);
  });
});

describe('a 2D phase with four satellites', () => {
  const starts = [{ phases: [[3000, 7400, 'flat']], fixMs: 7400 }];

  it('ends with the epoch of a GSA that comes before its GGA', async () => {
    const trials = await trialsOf({ protocol: 'nmea', starts, gsaFirst: true });
    expect(trials).toMatchObject([fixed(7400, { resolutionMs: 1000 })]);
  });

  it('ends only as finely as a GSA in every fifth epoch can tell', async () => {
    const [trial] = await trialsOf({ protocol: 'nmea', starts, gsaEvery: 5 });
    expect(trial).toMatchObject(fixed(10_400, { resolutionMs: 5000 }));
    expect(trial.milestones.fix2dMs).toBe(3400);
    expect(trial.milestoneResolutionsMs).toMatchObject({ fix2dMs: 1000, fix3dMs: 5000 });
  });
});

describe('on the simulator', () => {
  async function simulated(settings, flags = {}) {
    const bench = virtualBench();
    const connection = await bench.simulated(`sim:${settings}`);
    const [campaign] = await bench.finish(bench.start([connection], flags));
    return { ...campaign, resets: connection.receiver.transport.l50.resets };
  }

  it.each(['uart', 'adapter', 'usb'])('the clock starts as the reset arrives: %s', async (line) => {
    const { trials, resets } = await simulated(`line=${line}`);
    expect(trials[0].ttffMs).toBe(Math.round(resets[0].start.ttffMs));
  });

  it('"first satellite" is only as fine as GSV', async () => {
    const { trials } = await simulated('', { trials: 5, delay: '0..30' });
    const resolutionsMs = trials.map((trial) => trial.milestoneResolutionsMs.fourTrackedMs);
    expect(resolutionsMs).toContain(5000);
  });

  it('a false date is not "time known"', async () => {
    const [honest, dated] = [await simulated(''), await simulated('false-date')];
    expect(honest.trials[0].milestones.timeKnownMs).toBeGreaterThan(3000);
    expect(dated.trials[0].milestones).toEqual(honest.trials[0].milestones);
  });

  it.each([10, 120])(
    'a stalled link is the bench’s error, at a time-out of %i s',
    async (timeout) => {
      const campaign = await simulated('cold=6,stall,stall-after=2,stall-for=15', { timeout });
      expect(campaign.trials).toMatchObject(Array(3).fill({ fault: 'stalled', step: 1 }));
      expect(campaign).toMatchObject({
        state: 'interrupted',
        problem: expect.stringMatching(/^3 bench errors in a row/),
      });
    },
  );

  it.each([
    ['cold', 20, 3, null],
    ['hot', 20, 3, false],
    ['hot', 1, 1, false],
  ])(
    'a %s campaign of %i ends if no reset is obeyed',
    async (start, planned, count, obeysResets) => {
      const campaign = await simulated('ignored-reset', { start, trials: planned });
      expect(campaign.trials).toMatchObject(Array(count).fill(IGNORED));
      expect(campaign).toMatchObject({ state: 'interrupted', obeysResets });
      expect(campaign.problem).toContain('has obeyed no reset');
    },
  );
});

it('one cold reset shows that a receiver whose hot starts give no sign does obey', async () => {
  const bench = virtualBench();
  const unseen = { reaction: 'ignore' };
  const starts = [unseen, unseen, unseen, { fixMs: 35_000 }, unseen];
  const connection = await bench.scripted({ protocol: 'nmea', starts });
  const [campaign] = await bench.finish(bench.start([connection], { ...HOT, trials: 5 }));
  expect(campaign).toMatchObject({ state: 'complete', obeysResets: true });
  expect(campaign.trials).toMatchObject(Array(5).fill({ outcome: 'fixed', upperBound: true }));
  const { resets } = connection.device;
  expect(resets.map(({ code }) => code)).toEqual([1, 1, 1, 4, 1, 1]);
  expect(resets[4].atMs - resets[3].atMs).toBeGreaterThan(40_000);
});
