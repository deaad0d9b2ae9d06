import { describe, expect, test } from 'vitest';
import * as m from '../../../shared/protocol/messages';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { wrapPayload } from '../../../shared/protocol/osp/packet';
import { bench, fieldsOf, idsOf } from './bench';

/** With a fix, and in the quiet between two epochs. */
async function settled(settings = '') {
  const sim = await bench(`sim:baud=115200,${settings}`);
  await sim.listen(10.2);
  return sim;
}

const osp = (settings = '') => settled(`protocol=osp,${settings}`);

describe('NMEA', () => {
  test('PSRF103 sets rates and checksums, and queries', async () => {
    const sim = await settled();
    await sim.send(m.psrf103.encode({ sentence: 0, periodS: 2 }), 0);
    await sim.send(m.psrf103.encode({ sentence: 2, periodS: 0 }), 0);
    const messages = await sim.send(m.psrf103.encode({ sentence: 5, checksumEnabled: 0 }), 10);
    expect(fieldsOf(messages, 'GGA')).toHaveLength(5);
    expect(fieldsOf(messages, 'GSA')).toHaveLength(0);
    expect(messages.filter(({ id, unchecked }) => id === 'VTG' && unchecked)).toHaveLength(10);
    expect(idsOf(await sim.send(m.psrf103.encode({ sentence: 1, mode: 1 }), 0.1))).toEqual(['GLL']);
    expect(idsOf(await sim.send(m.psrf103.encode({ sentence: 8, mode: 1 }), 0.1))).toEqual(['ZDA']);
  });

  test('the version says that it is simulated', async () => {
    const [reply] = await (await settled()).send(m.psrf125.encode({}));
    expect(reply.fields.version).toMatch(/^Simulated L50/);
  });

  test('a bad command gets nothing, or with debug text the reason', async () => {
    const sim = await settled();
    const bad = wrapSentence('PSRF100,1,1234,8,1,0');
    expect(await sim.send(bad, 0.1)).toEqual([]);
    await sim.send(m.psrf105.encode({}), 0);
    expect((await sim.send(bad, 0.1))[0].fields.text).toMatch(/rejected: bad baud/);
  });

  test('OSP is not understood, unless it listens in both', async () => {
    expect(await (await settled()).send(m.osp132.encode({}))).toEqual([]);
    expect(idsOf(await (await settled('both-protocols')).send(m.osp132.encode({})))).toContain('6');
  });

  test('a cold start keeps the settings, and a factory reset does not', async () => {
    const sim = await settled();
    await sim.send(m.psrf103.encode({ sentence: 5 }));
    expect(idsOf(await sim.send(m.psrf101.encode({ resetCode: 4 }), 3))).toContain('VTG');
    await sim.send(m.psrf101.encode({ resetCode: 8 }), 0.05);
    await sim.transport.setBaud(4800);
    expect([...new Set(idsOf(await sim.listen(3)))]).toEqual([
      'PSRF150',
      'GGA',
      'GSA',
      'GSV',
      'RMC',
    ]);
  });
});

describe('OSP', () => {
  test.each([
    [m.osp132, ['6', '11']],
    [m.osp144, ['7', '11']],
    [m.osp152, ['19', '11']],
    [m.osp146, ['14', '11']],
    [m.osp147, ['15', '11']],
    [m.osp218_0, ['90/0']],
    [m.osp232_253, ['11']],
  ])('answers poll %# with its data and then the ACK', async (command, ids) => {
    expect([...new Set(idsOf(await (await osp()).send(command.encode({}))))]).toEqual(ids);
  });

  test.each([
    ['an unknown command', wrapPayload([199, 0]), 199],
    ['a value out of range', wrapPayload([138, 7, 0]), 138],
    ['a short payload', wrapPayload([128, 0]), 128],
    ['a bad checksum', m.osp132.encode({}).with(7, 0), 132],
    ['the rate of a message it lacks', m.osp166.encode({ targetMid: 200 }), 166],
  ])('refuses %s', async (_, bytes, commandMid) => {
    expect(await (await osp()).send(bytes)).toMatchObject([{ id: '12', fields: { commandMid } }]);
  });

  test('OSP 19 reports what was set', async () => {
    const sim = await osp();
    for (const bytes of [
      m.osp133.encode({ source: 1 }),
      m.osp136.encode({ altitudeM: 120, degradedMode: 2 }),
      m.osp138.encode({ mode: 1, timeoutS: 30 }),
      m.osp139.encode({ navigationMaskDeg: 15.5 }),
      m.osp140.encode({ navigationMaskDbHz: 30 }),
      m.osp143.encode({ enabled: 1 }),
    ]) {
      expect(idsOf(await sim.send(bytes, 0.05))).toEqual(['11']);
    }
    expect((await sim.send(m.osp152.encode({})))[0].fields).toMatchObject({
      dgpsSource: 1,
      altitudeM: 120,
      degradedMode: 2,
      dgpsMode: 1,
      dgpsTimeoutS: 30,
      elevationMaskDeg: 15.5,
      powerMaskDbHz: 30,
      staticNavigation: 1,
    });
    const epochs = fieldsOf(await sim.listen(40), '41');
    expect(new Set(epochs.map(({ latitudeDeg }) => latitudeDeg)).size).toBe(1);
    expect([epochs[0].navType & 0x80, epochs.at(-1).navType & 0x80]).toEqual([0, 0x80]);
  });

  test('a mask that hides the sky ends the fix', async () => {
    const messages = await (await osp()).send(m.osp139.encode({ navigationMaskDeg: 80 }), 1);
    expect(fieldsOf(messages, '41')).toMatchObject([{ navType: 0, satellitesUsed: 0 }]);
  });

  test('OSP 166 sets rates, and every output decodes', async () => {
    const sim = await osp();
    const all = await sim.send(m.osp166.encode({ mode: 2, targetMid: 0 }), 1.5);
    expect(idsOf(all)).toEqual(
      expect.arrayContaining(['13', '27', '28', '30', '52', '93/18', '255', '51/1']),
    );
    expect(all.filter(({ undecoded }) => undecoded !== undefined)).toEqual([]);
    await sim.send(m.osp166.encode({ mode: 2, targetMid: 0, periodS: 0 }), 0);
    const some = await sim.send(m.osp166.encode({ targetMid: 2, periodS: 5 }), 10);
    expect(idsOf(some).filter((id) => id !== '11')).toEqual(['2', '2']);
  });

  test('each restart rewrites the raw and debug switches', async () => {
    const sim = await osp();
    const on = idsOf(await sim.send(m.osp128.encode({ resetFlags: 0x30 }), 4));
    expect(on).toEqual(expect.arrayContaining(['28', '30', '255']));
    expect(idsOf(await sim.send(m.osp128.encode({}), 4))).not.toContain('28');
  });

  test('OSP 129 switches to NMEA with its rates, and PSRF100 back', async () => {
    const sim = await osp();
    await sim.send(m.osp129.encode({ baud: 9600, gsvPeriodS: 0, epePeriodS: 1 }), 0.05);
    await sim.transport.setBaud(9600);
    expect([...new Set(idsOf(await sim.listen(3)))]).toEqual([
      'PSRF150',
      'GGA',
      'GSA',
      'RMC',
      'PSRFEPE',
    ]);
    expect(idsOf(await sim.send(m.psrf100.encode({ protocol: 0, baud: 9600 }), 3))).toContain('41');
  });
});

describe('power', () => {
  test('TricklePower wraps each epoch in OkToSend, and hears nothing while asleep', async () => {
    const sim = await osp();
    await sim.send(m.osp151.encode({ dutyCyclePercent: 10, onTimeS: 0.3 }), 1);
    const cycle = await sim.listen(3);
    expect(idsOf(cycle)).toEqual(['18', '41', '4', '2', '9', '7', '50', '18']);
    expect(fieldsOf(cycle, '18').map(({ okToSend }) => okToSend)).toEqual([1, 0]);
    expect(fieldsOf(cycle, '41')[0].navType & 8).toBe(8);
    expect(await sim.send(m.osp218_0.encode({}), 2.6)).toMatchObject([{ fields: { okToSend: 1 } }]);
    expect(idsOf(await sim.send(m.osp218_0.encode({}), 5))).not.toContain('18');
  });

  test('push-to-fix sleeps for half an hour, or until the button', async () => {
    const sim = await osp();
    await sim.send(m.osp151.encode({ pushToFix: 1 }), 1);
    expect(await sim.listen(1790)).toEqual([]);
    expect(idsOf(await sim.listen(20))).toContain('225/6');
    sim.transport.pressOnOff();
    const messages = await sim.listen(20);
    expect(fieldsOf(messages, '41').at(-1).navType & 7).toBe(4);
    expect(messages.at(-1).fields).toMatchObject({ okToSend: 0 });
  });

  test('only ON_OFF ends hibernation, and ephemerides age meanwhile', async () => {
    const sim = await settled();
    expect(await sim.send(m.psrf117.encode({}), 5)).toMatchObject([{ fields: { okToSend: 0 } }]);
    expect(await sim.send(m.psrf101.encode({}), 5 * 3600)).toEqual([]);
    await sim.transport.setLines({ dtr: true, rts: false });
    await sim.listen(0.1);
    await sim.transport.setLines({ dtr: false, rts: false });
    expect(idsOf(await sim.listen(3))).toContain('GGA');
    expect(sim.transport.l50.starts.at(-1).start).toBe('warm');
  });

  test('a pulse on RTS restores the defaults', async () => {
    const { transport } = await osp();
    await transport.setLines({ dtr: false, rts: true });
    await transport.setLines({ dtr: false, rts: false });
    expect(transport.l50.port).toEqual({ protocol: 'nmea', baud: 4800 });
  });

  test('closing leaves no timer', async () => {
    const { clock, transport } = await settled();
    const writing = transport.write(m.psrf125.encode({}));
    await transport.close();
    await expect(writing).rejects.toThrow('unplugged');
    expect(clock.pendingTimerCount).toBe(0);
  });
});

describe('faults and variants', () => {
  const COLD = m.osp128.encode({ resetFlags: 4 });

  test('stale-fix sends a valid fix after the reset', async () => {
    const messages = await (await settled('stale-fix')).send(m.psrf101.encode({ resetCode: 4 }));
    expect(messages[0].fields).toMatchObject({ type: 'GGA', quality: 1 });
    expect(messages.at(-1).id).toBe('PSRF150');
  });

  test('ignored-reset acknowledges, and keeps the fix', async () => {
    const messages = await (await osp('ignored-reset')).send(COLD, 1);
    expect(idsOf(messages).slice(0, 2)).toEqual(['11', '41']);
    expect(messages[1].fields.navType & 7).toBe(4);
  });

  test('no-fix never fixes', async () => {
    const messages = await (await bench('sim:no-fix')).listen(300);
    expect(new Set(fieldsOf(messages, 'GGA').map(({ quality }) => quality))).toEqual(new Set([0]));
  });

  test('corrupt damages about its share of the messages', async () => {
    const sim = await bench('sim:corrupt=0.1');
    const count = fieldsOf(await sim.listen(1000), 'GGA').length;
    expect(count).toBeGreaterThan(860);
    expect(count).toBeLessThan(940);
  });

  test('unplug cuts a frame, and refuses to open until replugged', async () => {
    const sim = await bench('sim:unplug=5,replug=3');
    await sim.listen(6);
    expect(sim.losses).toHaveLength(1);
    expect(sim.bytes().at(-1)).not.toBe(0x0a);
    await expect(sim.transport.open(sim.listener, 4800)).rejects.toThrow('unplugged');
    expect(await sim.listen(3)).toEqual([]);
    await sim.transport.open(sim.listener, 4800);
    expect(fieldsOf(await sim.listen(20), 'GGA')).toHaveLength(20);
  });

  test.each([
    ['lost-ack', m.osp132.encode({}), ['6']],
    ['lost-command', m.osp132.encode({}), []],
    ['extras=off', m.osp144.encode({}), ['12']],
    ['reset-ack=after', COLD, ['18', '71', '11']],
    ['reset-ack=never,ok-to-send=never', COLD, []],
    ['ok-to-send=not-hot', m.osp128.encode({}), ['11']],
    ['ok-to-send=not-hot', COLD, ['11', '18', '71']],
    ['switch-ack=after', m.osp134.encode({}), ['18', '71', '11']],
    ['ignored-switch', m.osp134.encode({}), []],
    ['hibernate-ack=off', m.osp205_16.encode({}), ['18']],
  ])('%s', async (setting, bytes, ids) => {
    expect(idsOf(await (await osp(setting)).send(bytes))).toEqual(ids);
  });

  test('the other forms of ACK, epoch and OkToSend', async () => {
    const sim = await osp('ack-bytes=2,firmware=4.1.2,ok-to-send=periodic');
    const messages = await sim.send(m.osp143.encode({}), 1);
    expect(idsOf(messages)).toEqual(['11', '41', '4', '2', '9', '93/18', '51/1', '18']);
    expect(messages[0].fields.commandSid).toBeUndefined();
  });

  test('keep-rates=off forgets rates at a restart', async () => {
    const sim = await osp('keep-rates=off');
    await sim.send(m.osp166.encode({ targetMid: 41, periodS: 0 }));
    expect(idsOf(await sim.send(COLD, 3))).toContain('41');
  });

  test('frozen-switch is silent, whatever the button does', async () => {
    const sim = await osp('frozen-switch');
    await sim.send(m.osp129.encode({}));
    const length = sim.bytes().length;
    sim.transport.pressOnOff();
    await sim.listen(10);
    expect(sim.bytes()).toHaveLength(length);
  });
});
