import { describe, expect, test } from 'vitest';
import { toHex } from '../../../shared/base/bytes';
import { gpsTimeAt } from '../../../shared/gnss/time';
import * as m from '../../../shared/protocol/messages';
import { bench, fieldsOf } from './bench';

async function settled(settings = '') {
  const sim = await bench(`sim:${settings}`);
  await sim.listen(10.5);
  const { bench: instruments, l50 } = sim.transport;
  const qualities = async (seconds) =>
    fieldsOf(await sim.listen(seconds), 'GGA')
      .map(({ quality }) => quality)
      .join('');
  return { ...sim, instruments, l50, qualities };
}

describe('the power switch', () => {
  async function cycled(settings) {
    const sim = await settled(settings);
    sim.instruments.setPower(false);
    const whileOff = await sim.listen(10);
    sim.instruments.setPower(true);
    return { ...sim, whileOff };
  }

  test.each([
    ['backup=on', 'hot'],
    ['backup=off', 'cold'],
  ])('with %s gives silence and then a %s start', async (settings, start) => {
    const { whileOff, listen, l50, instruments } = await cycled(settings);
    const fix = (await listen(60)).find(({ fields }) => fields.satellitesUsed >= 4);
    expect(whileOff).toEqual([]);
    expect(l50.starts.at(-1)).toMatchObject({ start, cause: 'power', atMs: 20_500 });
    expect(l50.starts.at(-1).ttffMs).toBeCloseTo(fix.atMs - 20_500);
    expect(instruments.abruptCutCount).toBe(1);
  });

  test('may lose the settings', async () => {
    expect((await cycled('protocol=osp')).l50.port.protocol).toBe('osp');
    expect((await cycled('protocol=osp,keep-settings=off')).l50.port.protocol).toBe('nmea');
  });

  test('may leave the receiver waiting for ON_OFF', async () => {
    const { qualities, transport } = await cycled('needs-on-off');
    expect(await qualities(5)).toBe('');
    transport.pressOnOff();
    expect(await qualities(5)).toMatch(/1$/);
  });

  test('does not silence a receiver that is fed through its serial line', async () => {
    expect(fieldsOf((await cycled('back-fed')).whileOff, 'GGA')).toHaveLength(10);
  });

  test('takes a vanishing port with it', async () => {
    const { transport, listener, losses, listen } = await cycled('vanish=1');
    expect(losses).toHaveLength(1);
    await expect(transport.open(listener, 4800)).rejects.toThrow('unplugged');
    await listen(1);
    await transport.open(listener, 4800);
  });
});

describe('the attenuator', () => {
  test.each([
    ['', /^6{4,5}0+$/],
    ['coast=3,coast-marked=off', /^1{2,3}0+$/],
    ['leak=20', /^1+$/],
  ])('blocks with "%s"', async (settings, pattern) => {
    const { instruments, qualities } = await settled(settings);
    instruments.setAttenuationDb(60);
    expect(await qualities(20)).toMatch(pattern);
  });

  test('is followed by a reacquisition, whose true time is on record', async () => {
    const { instruments, listen, l50 } = await settled('reacquire=6');
    instruments.setAttenuationDb(60);
    await listen(20);
    instruments.setAttenuationDb(0);
    const fix = (await listen(20)).find(({ fields }) => fields.satellitesUsed >= 4);
    expect(l50.starts.at(-1)).toMatchObject({ cause: 'signal', ttffMs: fix.atMs - 30_500 });
    expect(fix.atMs - 30_500).toBeGreaterThan(3000);
  });

  test.each([
    ['', 20],
    ['excess-noise=25', 1.2],
  ])('with "%s", 20 dB costs %d dB of C/N0', async (settings, lossDb) => {
    const { instruments, listen } = await settled(`protocol=osp,${settings}`);
    const meanDbHz = async () =>
      fieldsOf(await listen(50), '4').reduce(
        (sum, { channels }) => sum + channels[0].cn0DbHz[0],
        0,
      ) / 50;
    const before = await meanDbHz();
    instruments.setAttenuationDb(20);
    expect(before - (await meanDbHz())).toBeCloseTo(lossDb, 0);
  });

  test('finds tracking ending at 30 dB, and cold starts at 19 dB', async () => {
    const { instruments, qualities, send, l50 } = await settled();
    instruments.setAttenuationDb(30);
    expect(await qualities(300)).toMatch(/^1+$/);
    instruments.setAttenuationDb(31);
    expect(await qualities(10)).toMatch(/0$/);
    for (const attenuationDb of [19, 20]) {
      instruments.setAttenuationDb(attenuationDb);
      await send(m.psrf101.encode({ resetCode: 4 }), 120);
    }
    expect(l50.resets.map(({ start }) => start.ttffMs)).toEqual([expect.any(Number), null]);
  });
});

describe('orbits', () => {
  const word = (bytes, at) => bytes[at] * 256 + bytes[at + 1];
  const polled = async (sim, command, id) => fieldsOf(await sim.send(command.encode({}), 1), id);
  const almanacOf = (sim) => polled(sim, m.osp146, '14');
  const ephemeridesOf = (sim) => polled(sim, m.osp147, '15');
  const rowOf = ({ weekAndStatus, data, checksum }) => [
    weekAndStatus >> 8,
    weekAndStatus & 0xff,
    ...data,
    checksum >> 8,
    checksum & 0xff,
  ];
  const hex = (bytes) => toHex(Uint8Array.from(bytes));
  const now = gpsTimeAt(Date.UTC(2024, 4, 6, 12));

  test('carry their weeks, reference times and checksums', async () => {
    const sim = await settled('protocol=osp');
    const rows = (await almanacOf(sim)).map(rowOf);
    expect(rows).toHaveLength(32);
    for (const row of rows) {
      const sum = Array.from({ length: 13 }, (_, n) => word(row, 2 * n)).reduce((a, b) => a + b);
      expect([word(row, 0) >> 6, word(row, 26)]).toEqual([now.week % 1024, sum % 65_536]);
    }
    const [{ prn, data }] = await ephemeridesOf(sim);
    expect([word(data, 60), word(data, 6) >> 6]).toEqual([prn, now.week % 1024]);
    expect(Math.abs(word(data, 57) * 16 - now.towS)).toBeLessThanOrEqual(7200);
  });

  test.each([
    ['', true],
    ['takes-orbits=off', false],
    ['date=2024-05-07', false],
  ])('with "%s", given ephemerides are kept and shorten a start: %s', async (settings, isTaken) => {
    const saved = await ephemeridesOf(await settled('protocol=osp'));
    const sim = await settled(`protocol=osp,cgee=off,${settings}`);
    await sim.send(m.osp128.encode({ resetFlags: 2 }), 1);
    for (const { data } of saved) await sim.send(m.osp149.encode({ data: hex(data) }), 0.05);
    expect(await ephemeridesOf(sim)).toEqual(isTaken ? saved : []);
    await sim.listen(60);
    expect(sim.l50.starts.at(-1).ttffMs < 10_000).toBe(isTaken);
  });

  test('a given almanac replaces the factory’s, but for a row with a wrong checksum', async () => {
    const sim = await settled('protocol=osp');
    const saved = await almanacOf(sim);
    await sim.send(m.osp128.encode({ resetFlags: 0x0c }), 1);
    const [factory] = await almanacOf(sim);
    await sim.send(m.osp130.encode({ rows: hex(saved.flatMap(rowOf).with(9, 1)) }));
    expect(factory).not.toEqual(saved[0]);
    expect(await almanacOf(sim)).toEqual([factory, ...saved.slice(1)]);
  });
});
