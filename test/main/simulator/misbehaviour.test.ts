import { describe, expect, test } from 'vitest';
import { simulatorTransport } from '../../../main/simulator/transport';
import { VirtualClock } from '../../../main/system/virtual-clock';
import { distanceM } from '../../../shared/gnss/geodesy';
import { psrf101 } from '../../../shared/protocol/messages';
import { Host } from '../../support/host';
import { bench, fieldsOf, idsOf } from './bench';

const COLD = psrf101.encode({ resetCode: 4 });
const HOT = psrf101.encode({ resetCode: 1 });

/** What follows one reset of a receiver that had a fix, with times counted from the reset. */
async function afterReset(settings, reset = COLD, seconds = 60) {
  const rig = await bench(`sim:baud=115200,${settings}`);
  await rig.listen(10.5);
  const heard = await rig.send(reset, seconds);
  const { atMs, start } = rig.transport.l50.resets[0];
  const messages = heard.map((message) => ({ ...message, atMs: message.atMs - atMs }));
  return { ...rig, start, messages, fixes: messages.filter(({ id }) => id === 'GGA') };
}

const qualities = (fixes) => fixes.map(({ fields }) => fields.quality).join('');

describe('a start', () => {
  test.each([COLD, HOT])('repeats the old position, and then loses it', async (reset) => {
    const { fixes, start } = await afterReset('old-fix=3,boot=2,ok-to-send=never', reset);
    expect(qualities(fixes)).toMatch(/^1{2,3}0+1+$/);
    expect(fixes[0].atMs).toBeGreaterThan(2000);
    expect(fixes[1].fields.latitudeDeg).toBe(fixes[0].fields.latitudeDeg);
    expect(fixes[qualities(fixes).indexOf('01') + 1].atMs).toBeCloseTo(start.ttffMs, 3);
  });

  test('passes through 2D with four satellites, and is no sooner for it', async () => {
    const { messages, start } = await afterReset('two-d=4,gsa-first');
    const modes = messages.filter(({ id }) => id === 'GSA');
    const flat = modes.filter(({ fields }) => fields.fixType === 2 && fields.prns.length >= 4);
    expect(flat).toHaveLength(4);
    expect(modes.find(({ fields }) => fields.fixType === 3).atMs).toBeCloseTo(start.ttffMs, 3);
    expect(start.ttffMs).toBe((await afterReset('')).start.ttffMs);
  });

  test('has GSA in every fifth epoch', async () => {
    const { messages, fixes } = await afterReset('gsa-every=5');
    expect(fieldsOf(messages, 'GSA')).toHaveLength(Math.ceil(fixes.length / 5));
  });

  test('is late by the time asked', async () => {
    const [late, usual] = [await afterReset('late,late-by=12'), await afterReset('')];
    expect(late.start.ttffMs - usual.start.ttffMs).toBeCloseTo(12_000, 3);
  });

  test('is cut short by a second restart', async () => {
    const { start, messages, transport } = await afterReset('second-restart', COLD, 90);
    expect(start).toMatchObject({ restartedAgain: true, ttffMs: null });
    expect(fieldsOf(messages, 'PSRF150')).toHaveLength(2);
    expect(transport.l50.starts.at(-1)).toMatchObject({ cause: 'itself', start: 'cold' });
  });

  test('has its first fix ten times as far out', async () => {
    const errorM = async (settings) => {
      const { fields } = (await afterReset(settings)).fixes.find(({ fields }) => fields.quality);
      return distanceM(fields, { latitudeDeg: 31.1648, longitudeDeg: 121.3908 });
    };
    expect((await errorM('noise=9,first-fix-error=10')) / (await errorM('noise=9'))).toBeCloseTo(
      10,
      0,
    );
  });

  test('shows a false date until the time is known', async () => {
    const dates = fieldsOf((await afterReset('false-date')).messages, 'RMC').map((f) => f.utcDate);
    expect([dates[0], dates.at(-1)]).toEqual(['2010-08-07', '2024-05-06']);
  });

  test('loses a reset that comes during a slow boot', async () => {
    const { transport, listen, send } = await bench('sim:power-boot=3');
    await listen(1);
    expect(await send(COLD, 1)).toEqual([]);
    expect(idsOf(await listen(5))).toContain('GGA');
    expect(transport.l50.resets).toMatchObject([{ start: null }]);
  });
});

describe('the line', () => {
  test.each([
    ['uart', 1, 1],
    ['adapter', 0, 1],
    ['usb', 0, 0],
  ])('of kind %s drains and delivers when it should', async (line, drained, arrived) => {
    const { transport, clock, listen } = await bench(`sim:line=${line}`);
    const wireMs = COLD.length / 0.48;
    await listen(5);
    await clock.runUntil(transport.write(COLD));
    expect((clock.monotonicMs() - 5000) / wireMs).toBeCloseTo(drained);
    await listen(1);
    expect((transport.l50.resets[0].atMs - 5000) / wireMs).toBeCloseTo(arrived);
  });

  test('vanishes at a reset, while the start goes on', async () => {
    const { transport, listener, losses, listen, start } = await afterReset('vanish=1', COLD, 0.9);
    expect(losses).toHaveLength(1);
    await expect(transport.open(listener, 115200)).rejects.toThrow('unplugged');
    await listen(0.2);
    await transport.open(listener, 115200);
    expect(fieldsOf(await listen(60), 'GGA').at(-1).quality).toBe(1);
    expect(start.ttffMs).toBeGreaterThan(18_000);
  });

  test('stalls, and then delivers all that it held', async () => {
    const { fixes } = await afterReset('stall,stall-after=3,stall-for=20');
    expect(fixes.filter(({ atMs }) => atMs > 3000 && atMs < 22_999)).toEqual([]);
    expect(fixes.filter(({ atMs }) => Math.abs(atMs - 23_000) < 1)).toHaveLength(20);
  });
});

test.each([
  ['stop', { timerMs: 12_000, lastByteMs: 12_000 }],
  ['suspend', { timerMs: 4000, lastByteMs: expect.closeTo(2500, -3) }],
])('a host can %s while the receiver goes on', async (pause, expected) => {
  const world = new VirtualClock();
  const host = new Host(world);
  const seen = {};
  const onBytes = () =>
    void (world.monotonicMs() <= 12_000 && (seen.lastByteMs = host.monotonicMs()));
  await host.plug(simulatorTransport('sim:', world)).open({ onBytes }, 4800);
  host.after(4000, () => (seen.timerMs = host.monotonicMs()));
  world.after(3000, () => host[pause](9000));
  await world.advance(20_000);
  expect(seen).toEqual(expected);
  expect(host.unixMs()).toBe(world.unixMs());
});
