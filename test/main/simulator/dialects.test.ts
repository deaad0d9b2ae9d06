import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../../main/simulator/dialects/dialects';
import { toLatin1 } from '../../../shared/base/bytes';
import { isFromSimulator } from '../../../shared/link/simulated';
import { COMMANDS } from '../../../shared/protocol/catalogue';
import { Framer } from '../../../shared/protocol/framer';
import * as m from '../../../shared/protocol/messages';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { bench, fieldsOf, idsOf } from './bench';

const STANDARD = /^(GGA|GLL|GSA|GSV|RMC|VTG|ZDA|NAV-.*)$/;

async function settled(family, settings = '') {
  const sim = await bench(`sim:family=${family},${settings}`);
  await sim.listen(10.8);
  /** All that follows a command, but for the epochs. */
  const ask = async (command, seconds = 2) =>
    (await sim.send(command, seconds)).filter(
      ({ id, fields }) => !STANDARD.test(id) && fields.text !== 'ANTENNA OK',
    );
  return { ...sim, ask, l50: sim.transport.l50 };
}

const FAMILIES = [
  {
    family: 'mediatek',
    baud: 9600,
    version: m.pmtk605.encode({}),
    cold: m.pmtk103.encode({}),
    signs: ['PMTK011', 'PMTK010', 'PMTK010'],
    firstDate: '1980-01-05',
    fiveHertz: m.pmtk220.encode({ intervalMs: 200 }),
    faster: m.pmtk251.encode({ baud: 57600 }),
  },
  {
    family: 'airoha',
    baud: 115200,
    version: m.pair020.encode({}),
    cold: m.pair006.encode({}),
    signs: ['PAIR001', 'PAIR011'],
    firstDate: '1980-01-05',
    fiveHertz: m.pair050.encode({ intervalMs: 200 }),
  },
  {
    family: 'pqtm',
    baud: 460800,
    version: m.pqtmVersionPoll.encode({}),
    cold: m.pqtmCold.encode({}),
    signs: [],
    firstDate: '1980-01-06',
    fiveHertz: m.pqtmSetInterval.encode({ intervalMs: 200 }),
    faster: m.pqtmSetBaud.encode({ baud: 921600 }),
  },
  {
    family: 'casic',
    baud: 9600,
    version: m.pcas06.encode({}),
    cold: m.pcas10.encode({ start: 2 }),
    signs: [],
    firstDate: null,
    fiveHertz: m.pcas02.encode({ intervalMs: 200 }),
    faster: m.pcas01.encode({ baud: 4 }),
  },
  {
    family: 'ublox',
    baud: 9600,
    version: m.monVerPoll.encode({}),
    cold: m.cfgRst.encode({ clearMask: 0xffff }),
    signs: [],
    firstDate: null,
    fiveHertz: m.cfgRate.encode({ intervalMs: 200 }),
    faster: m.cfgPrt.encode({ baud: 57600 }),
  },
];

test('every defined command has a handler, but those of the LC76G', () => {
  const lacking = COMMANDS.filter(({ family, key }) => !DIALECTS[family].commands.has(key));
  expect(lacking.map(({ id }) => id)).toEqual(['PAIR496', 'PAIR508']);
});

test('a protocol that the family lacks is refused', async () => {
  await expect(bench('sim:protocol=ubx')).rejects.toThrow('must be nmea or osp for family=sirf');
  await expect(bench('sim:family=casic,protocol=osp')).rejects.toThrow('must be nmea for');
});

describe.each(FAMILIES)(
  '$family',
  ({ family, baud, version, cold, signs, firstDate, fiveHertz }) => {
    test('starts at its own baud rate, and says that it is simulated', async () => {
      const { l50, ask, rejected } = await settled(family);
      expect(l50.port.baud).toBe(baud);
      expect(JSON.stringify(await ask(version))).toContain('Simulated (FirstFix)');
      expect(rejected).toEqual([]);
    });

    test('restarts with its own signs, and its own date before the fix', async () => {
      const { l50, ask, send, listen } = await settled(family);
      expect(idsOf(await ask(cold))).toEqual(signs);
      await listen(60);
      const dates = fieldsOf(await send(cold, 60), 'RMC').map(({ utcDate }) => utcDate);
      expect(dates.find((date) => date !== '2024-05-06')).toBe(firstDate);
      expect(l50.resets.at(-1).start).toMatchObject({ start: 'cold', ttffMs: expect.any(Number) });
    });

    test('obeys no other family’s restart', async () => {
      const { l50, ask } = await settled(family);
      const others = FAMILIES.filter((each) => each.family !== family).map((each) => each.cold);
      for (const command of [...others, m.psrf101.encode({}), m.osp128.encode({})])
        await ask(command);
      expect(l50.starts).toHaveLength(1);
    });

    test('changes its fix rate', async () => {
      const { ask, listen } = await settled(family, 'baud=115200');
      await ask(fiveHertz, 5);
      expect(fieldsOf(await listen(2), 'GGA')).toHaveLength(10);
    });
  },
);

test.each([
  ['mediatek', 'PMTK869,0', '$PMTK869,2,1,3*29'],
  ['mediatek', 'PMTK314,-1', '$PMTK001,314,3*36'],
  ['airoha', 'PAIR006', '$PAIR001,006,0*3D'],
  ['airoha', 'PSRF125', '$PAIR001,000,4*3F'],
  ['pqtm', 'PQTMCFGUART,R', '$PQTMCFGUART,OK,1,460800,8,0,1,0*52'],
  ['pqtm', 'PQTMCFGMSGRATE,W,GGA,999', '$PQTMCFGMSGRATE,ERROR,1*68'],
  ['ublox', 'PSRF125', '$GNTXT,01,01,01,PSRF inv format*35'],
])('%s answers %s as the real one does', async (family, command, reply) => {
  const { ask, bytes } = await settled(family);
  await ask(wrapSentence(command));
  expect(toLatin1(bytes())).toContain(reply);
});

test.each(FAMILIES.filter(({ faster }) => faster))(
  '$family changes its baud rate, and does not restart',
  async ({ family, baud, faster }) => {
    const { l50, ask } = await settled(family);
    await ask(faster);
    expect(l50.port.baud).toBeGreaterThan(baud);
    expect(l50.starts).toHaveLength(1);
  },
);

test('an Airoha takes a new baud rate only at power-up', async () => {
  const { l50, ask, transport } = await settled('airoha');
  await ask(m.pair864.encode({ baud: 9600 }));
  await ask(m.pair006.encode({}));
  expect(l50.port.baud).toBe(115200);
  transport.bench.setPower(false);
  transport.bench.setPower(true);
  expect(l50.port.baud).toBe(9600);
});

test('an LG290P reboots in 15 s, into the settings that were restored', async () => {
  const { l50, ask, send } = await settled('pqtm', 'baud=115200');
  await ask(m.pqtmRestore.encode({}));
  expect(await send(m.pqtmReboot.encode({}), 14)).toEqual([]);
  expect(l50.port.baud).toBe(460800);
});

describe('a u-blox in UBX', () => {
  test('has a false date without validity bits, and then its own TTFF', async () => {
    const { send, l50 } = await settled('ublox', 'protocol=ubx');
    const messages = await send(m.cfgRst.encode({ clearMask: 0xffff }), 60);
    const solutions = fieldsOf(messages, 'NAV-PVT');
    expect(solutions[0]).toMatchObject({ year: 2021, valid: 0, flags: 0 });
    expect(solutions.at(-1)).toMatchObject({ year: 2024, valid: 7, flags: 1, fixType: 3 });
    expect(fieldsOf(messages, 'NAV-STATUS').at(-1).ttffMs + 100).toBeCloseTo(
      l50.resets[0].start.ttffMs,
      -1,
    );
    expect(idsOf(messages)).not.toContain('GGA');
  });

  test('gives itself away as simulated in every epoch', async () => {
    const { bytes } = await settled('ublox', 'protocol=ubx');
    const signed = [];
    new Framer((frame) => frame.id === 'NAV-PVT' && signed.push(isFromSimulator(frame))).push(
      bytes(),
      0,
    );
    expect(new Set(signed)).toEqual(new Set([true]));
  });

  test.each([
    [8, ['ACK-ACK', 'ACK-NAK']],
    [10, ['ACK-NAK', 'ACK-ACK']],
  ])('of generation %d takes only its own commands', async (generation, answers) => {
    const { ask } = await settled('ublox', `generation=${generation}`);
    expect(
      idsOf([...(await ask(m.cfgNavx5.encode({}))), ...(await ask(m.cfgValset.encode({})))]),
    ).toEqual(answers);
  });
});
