import { describe, expect, test } from 'vitest';
import { Receiver } from '../../../main/receiver/receiver';
import { campaignJson } from '../../../shared/ttff/campaign-json';
import { differencesBetween } from '../../../shared/ttff/differences';
import { ScriptedFamily, TTFF_MS, type FamilyScript } from '../../support/scripted-families';
import { virtualBench } from '../../support/ttff-bench';

/** On a serial line, where bytes at another baud rate are noise. */
async function plugIn({ clock }, script: FamilyScript, family = undefined) {
  const line = { listener: null, baud: 0 };
  const device = new ScriptedFamily(script, {
    nowMs: () => clock.monotonicMs(),
    after: (delayMs, action) => clock.after(delayMs, action),
    emit: (bytes, baud) =>
      line.listener?.onBytes(baud === line.baud ? bytes : bytes.map(() => 0xf8)),
  });
  const transport = {
    kind: 'serial' as const,
    name: script.model,
    can: { write: true, changeBaud: true, controlLines: false },
    open: async (listener, baud) => void Object.assign(line, { listener, baud }),
    setBaud: async (baud) => void (line.baud = baud),
    write: (bytes) =>
      new Promise<void>((resolve) =>
        clock.after((bytes.length * 10_000) / line.baud, () =>
          resolve(device.receive(bytes, line.baud)),
        ),
      ),
    close: async () => void (line.listener = null),
  };
  const receiver = new Receiver(transport, clock, device.baud, family);
  await receiver.open();
  return {
    receiver,
    device,
    recording: null,
    simulated: false,
    startedAtMs: 0,
    close: () => receiver.close(),
  };
}

async function run(script: FamilyScript, flags = {}, family = undefined) {
  const bench = virtualBench();
  const connection = await plugIn(bench, script, family);
  const [campaign] = await bench.finish(bench.start([connection], flags));
  return { campaign, device: connection.device };
}

const timesOf = ({ trials }) =>
  trials.map(({ ttffMs, upperBound, fault }) => fault ?? (upperBound ? 'bound' : ttffMs));
const near = (ms) => expect.closeTo(ms, -1);

describe.each([
  ['mediatek', { model: 'L76' }, 'AXN_5.1.6_3333, L76NR03A01S', true],
  ['airoha', { model: 'LC29H' }, 'AG3335M_V2.5.0, LC29HAANR11A03S', false],
  ['pqtm', { model: 'LG290P' }, 'LG290P03AANR02A01S', null],
  ['casic', { model: 'L76K' }, 'URANUS5,V5.3.0.0', null],
  ['ublox', { model: 'M8' }, 'EXT CORE 1.00', true],
  ['ublox', { model: 'M8', output: 'ubx' }, 'EXT CORE 1.00', true],
  ['ublox', { model: 'F9', output: 'both' }, 'EXT CORE 1.00', true],
] as const)('%s %o', (family, script, firmware, cgeeEnabled) => {
  // Where the defaults are loaded by steps of their own, the timed command is a cold start.
  const factoryMs = family === 'pqtm' || family === 'ublox' ? TTFF_MS.cold : TTFF_MS.factory;

  test('is recognised, and each kind of start is timed', async () => {
    const { campaign } = await run(script, { start: 'hot,warm,cold,factory', trials: 2 });
    const { hot, warm, cold } = TTFF_MS;
    expect(timesOf(campaign)).toEqual(
      [hot, warm, cold, factoryMs].flatMap((ms) => [near(ms), near(ms)]),
    );
    expect(campaignJson(campaign)).toMatchObject({
      state: 'complete',
      family,
      firmware,
      fix_rate_hz: 1,
      cgee_enabled: cgeeEnabled,
    });
    const ownMs = campaign.trials.map(({ receiverTtffMs }) => receiverTtffMs);
    expect(ownMs).toEqual(
      campaign.trials.map(({ ttffMs }) => (family === 'ublox' ? near(ttffMs - 300) : null)),
    );
  });

  test('gets its baud rate, fix rate and prediction back after a factory start', async () => {
    const baud = family === 'airoha' ? 460800 : 115200;
    const flags = {
      start: 'factory,cold',
      trials: 2,
      cgee: cgeeEnabled === null ? undefined : 'off',
    };
    const { campaign, device } = await run({ ...script, baud, periodMs: 200 }, flags);
    expect(campaign).toMatchObject({ baud, fixRateHz: 5, cgeeConfirmed: cgeeEnabled !== null });
    expect(timesOf(campaign)).toEqual([factoryMs, factoryMs, TTFF_MS.cold, TTFF_MS.cold].map(near));
    if (family !== 'airoha')
      expect(device).toMatchObject({ baud, periodMs: 200, isPredicting: cgeeEnabled === null });
  });
});

describe('finding the family', () => {
  test('a plain connection only listens', async () => {
    const bench = virtualBench();
    const { receiver, device } = await plugIn(bench, { model: 'F9', output: 'both' });
    const protocols = new Set();
    receiver.onEpoch.on(() => protocols.add(receiver.status.protocol));
    await bench.clock.runUntil(new Promise((resolve) => bench.clock.after(20_000, resolve)));
    expect([receiver.status.family, device.heard, [...protocols]]).toEqual(['ublox', [], ['nmea']]);
  });

  test('the queries go in order, SiRF’s first and UBX last', async () => {
    const { device } = await run({ model: 'F9' });
    expect(device.heard.slice(0, 7)).toEqual([
      'PSRF125',
      'PSRF125',
      'PMTK605',
      'PAIR020',
      'PQTMVERNO',
      'PCAS06,0',
      '0a04',
    ]);
  });

  test('a given family is asked in its own words alone', async () => {
    const { device } = await run({ model: 'L76K' }, {}, 'casic');
    expect(device.heard).toEqual(['PCAS06,0', 'PCAS10,2']);
  });

  test('an answer that is 6 s late still counts', async () => {
    const { campaign } = await run({ model: 'L76K', lagMs: 6000 });
    expect([campaign.family, ...timesOf(campaign)]).toEqual(['casic', near(TTFF_MS.cold)]);
  });

  test('a receiver that answers none is taken for SiRF', async () => {
    const { campaign, device } = await run({ model: 'Teseo' });
    expect([campaign.family, ...timesOf(campaign)]).toEqual(['sirf', 'reset_ignored']);
    expect(device.heard.at(-1)).toMatch(/^PSRF101/);
  });
});

test('a u-blox’s own TTFF is dropped if nothing shows that it is of this start', async () => {
  const { campaign } = await run({ model: 'M8', output: 'both', keepsOldTtff: true });
  expect(campaign.trials).toMatchObject([{ outcome: 'fixed', receiverTtffMs: null }]);
});

test('an Airoha that is busy refuses the reset', async () => {
  expect(timesOf((await run({ model: 'LC29H', refusal: 5 })).campaign)).toEqual(['reset_refused']);
});

test.each([
  [{ protocol: 'osp' }, 'does not speak OSP'],
  [{ start: 'warm', aiding: true, reference: '48,11' }, 'takes no position and time'],
])('a plan that only SiRF can run is refused: %o', async (flags, cause) => {
  await expect(run({ model: 'L76' }, flags)).rejects.toThrow(cause);
});

describe('a given restart command', () => {
  test('serves for its kind of start, as a sentence or in hex', async () => {
    const hex = Buffer.from('$PSTMHOT*49\r\n').toString('hex');
    const { campaign } = await run(
      { model: 'Teseo' },
      { start: 'hot,cold', restart: [`hot=${hex}`, 'cold=$PSTMCOLD'] },
    );
    expect(timesOf(campaign)).toEqual([TTFF_MS.hot, TTFF_MS.cold].map(near));
  });

  test('is only for the receiver that shows no family', async () => {
    const bench = virtualBench();
    const both = [await plugIn(bench, { model: 'L76' }), await plugIn(bench, { model: 'Teseo' })];
    const campaigns = await bench.finish(bench.start(both, { restart: '$PSTMCOLD' }));
    expect(campaigns.flatMap(timesOf)).toEqual([TTFF_MS.cold, TTFF_MS.cold].map(near));
  });

  test.each([
    [{ start: 'hot,cold', restart: '$PSTMCOLD' }, 'name each command’s kind'],
    [{ restart: 'warm=$PSTMWARM' }, 'no such start'],
    [{ restart: '$PSTMCOLD*00' }, 'The checksum is'],
  ])('%o is refused', (flags, cause) => {
    expect(() => virtualBench().start([], flags)).toThrow(cause);
  });
});

test('two families run until the verdict, and the comparison says what differs', async () => {
  const bench = virtualBench();
  const both = [
    await plugIn(bench, { model: 'L76' }),
    await plugIn(bench, { model: 'LG290P', periodMs: 200 }),
  ];
  const [baseline, candidate] = await bench.finish(
    bench.start(both, { untilVerdict: true, trials: 4 }),
  );
  expect([baseline, candidate].flatMap(timesOf)).toEqual(Array(8).fill(near(TTFF_MS.cold)));
  expect(differencesBetween(baseline, candidate).map((text) => text.split(':')[0])).toEqual([
    'The families differ',
    'What a cold start clears differs',
    'The fix rates differ',
    'The baud rates differ',
    'Orbit prediction differs',
  ]);
});
