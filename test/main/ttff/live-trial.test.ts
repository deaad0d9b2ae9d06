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
    const [trial] = await run([{ reaction: 'ignore' }], HOT);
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
    const bench = virtualBench();
    const connection = await bench.scripted({ protocol, starts: [{ fixMs: 9000 }] });
    connection.cable.isLosing = () => {
      const elapsedMs = bench.clock.monotonicMs() - connection.device.resets[0]?.atMs;
      return elapsedMs > 6500 && elapsedMs < 8500;
    };
    const [{ trials }] = await bench.finish(bench.start([connection], {}));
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
