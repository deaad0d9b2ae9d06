import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { dopsOf, skyAt } from '../../../main/simulator/sky';
import { distanceM } from '../../../shared/gnss/geodesy';
import { psrf101, psrf103, psrf125 } from '../../../shared/protocol/messages';
import { lacksProgram } from '../../support/needs';
import { bench, fieldsOf, idsOf } from './bench';

const HOME = { latitudeDeg: 31.1648, longitudeDeg: 121.3908 };

test('starts with the L50’s defaults, and has a fix within three seconds', async () => {
  const sim = await bench();
  expect(sim.transport.l50.port).toEqual({ protocol: 'nmea', baud: 4800 });
  const first = await sim.listen(2.9);
  expect([...new Set(idsOf(first))]).toEqual(['PSRF150', 'GGA', 'GSA', 'GSV', 'RMC']);
  expect(fieldsOf(first, 'GSA').at(-1).fixType).toBe(3);
  const later = await sim.listen(100);
  expect(fieldsOf(later, 'GSV').filter((each) => each.sentenceNumber === 1)).toHaveLength(20);
  const errorsM = fieldsOf(later, 'GGA').map((gga) => distanceM(gga, HOME));
  expect(errorsM).toHaveLength(100);
  expect(Math.max(...errorsM)).toBeLessThan(10);
  expect(new Set(errorsM).size).toBeGreaterThan(20);
  expect(sim.rejected).toEqual([]);
});

test('with a date, a seed repeats every byte', async () => {
  const [a, b] = [await bench('sim:date=2020-01-01', 0), await bench('sim:date=2020-01-01', 1e12)];
  await a.listen(20);
  await b.listen(20);
  expect(a.bytes()).toEqual(b.bytes());
});

test('no byte arrives sooner than the baud rate allows', async () => {
  const sim = await bench();
  await sim.listen(20);
  sim.chunks.slice(1).forEach(({ bytes, atMs }, index) => {
    expect(atMs - sim.chunks[index].atMs).toBeGreaterThan(bytes.length / 0.48 - 1e-6);
  });
});

test('a write ends when its last byte has left', async () => {
  const { clock, transport } = await bench();
  await clock.runUntil(transport.write(new Uint8Array(48)));
  expect(clock.monotonicMs()).toBeCloseTo(100);
});

test('more than the link carries loses epochs, not time', async () => {
  const sim = await bench('sim:rate=10,baud=4800');
  const last = (await sim.listen(60)).findLast(({ id }) => id === 'GGA');
  expect(last.fields.utcTime > '12:00:57').toBe(true);
  expect(sim.rejected).toEqual([]);
});

test('sends ten epochs a second when asked', async () => {
  const sim = await bench('sim:rate=10');
  await sim.listen(3.05);
  const times = fieldsOf(await sim.listen(1), 'GGA').map(({ utcTime }) => utcTime);
  expect(times).toHaveLength(10);
  expect(times.slice(0, 2)).toEqual(['12:00:03.100', '12:00:03.200']);
});

test.each([9600, 115200])('at %d baud it is noise, and understands nothing', async (baud) => {
  const sim = await bench();
  await sim.transport.setBaud(baud);
  expect(await sim.listen(5)).toEqual([]);
  expect(sim.bytes().length).toBeGreaterThan(100);
  await sim.send(psrf101.encode({ resetCode: 4 }), 2);
  expect(sim.transport.l50.starts).toHaveLength(1);
  await sim.transport.setBaud(4800);
  expect(idsOf(await sim.send(psrf125.encode({}), 2))).toContain('PSRF195');
});

test.each(['loop', '31.16/121.39+31.16/121.395', '0/179.999+0/-179.999'])(
  'follows the route %s at its speed',
  async (route) => {
    const sim = await bench(`sim:route=${route},speed=10,noise=0`);
    const fixes = fieldsOf(await sim.listen(20), 'RMC').slice(3);
    fixes.slice(1).forEach((fix, index) => {
      expect(distanceM(fix, fixes[index])).toBeCloseTo(10, 0);
      expect(fix.speedMps).toBeCloseTo(10, 1);
    });
  },
);

test('every place has a usable sky all day', () => {
  for (let latitudeDeg = -89; latitudeDeg <= 89; latitudeDeg += 8.9) {
    for (let timeS = 0; timeS < 86_400; timeS += 600) {
      const place = { latitudeDeg, longitudeDeg: 10, altitudeEllipsoidM: 0 };
      const sky = skyAt(place, timeS).filter(({ elevationDeg }) => elevationDeg >= 5);
      expect(sky.length).toBeGreaterThanOrEqual(6);
      expect(dopsOf(sky).hdop).toBeLessThan(3);
    }
  }
});

test('DOPs are those of the textbook: one overhead, and three on the horizon', () => {
  const around = [0, 2, 4].map((n) => (n * Math.PI) / 3);
  const directions = [
    { east: 0, north: 0, up: 1 },
    ...around.map((a) => ({ east: Math.sin(a), north: Math.cos(a), up: 0 })),
  ];
  const { hdop, vdop, pdop } = dopsOf(directions.map((direction) => ({ direction })));
  expect([hdop, vdop, pdop].map((dop) => dop.toFixed(3))).toEqual(['1.155', '1.155', '1.633']);
});

test('shows a leap second, a rollover and an old leap count', async () => {
  const times = async (source) =>
    fieldsOf(await (await bench(source)).listen(6.9), 'RMC').map(
      (rmc) => `${rmc.utcDate} ${rmc.utcTime}`,
    );
  expect((await times('sim:date=2016-12-31T23:59:55Z')).slice(-3)).toEqual([
    '2016-12-31 23:59:59.000',
    '2016-12-31 23:59:60.000',
    '2017-01-01 00:00:00.000',
  ]);
  expect((await times('sim:rollover')).at(-1)).toBe('2004-09-20 12:00:06.000');
  expect((await times('sim:leap=15')).at(-1)).toBe('2024-05-06 12:00:09.000');
});

test.each([
  'lat=-89,lon=-180,alt=18000,noise=1000,signal=55',
  'route=loop,speed=500,rate=10',
  'abp,power-up=cold,cold=0.5,hot=0.25,slower=0.1',
  'signal=0',
  'date=2000-01-01,rollover,leap=60,corrupt=0.5',
])('runs at the limits of its settings: %s', async (settings) => {
  for (const protocol of ['nmea', 'osp']) {
    const sim = await bench(`sim:protocol=${protocol},${settings}`);
    expect((await sim.listen(20)).length).toBeGreaterThan(10);
  }
});

describe.skipIf(lacksProgram('gpsdecode'))('gpsdecode', () => {
  test.each(['nmea', 'osp'])('agrees on position and time in %s', async (protocol) => {
    const sim = await bench(`sim:protocol=${protocol},lat=-33.9,lon=-70.7,alt=520,noise=0`);
    if (protocol === 'nmea') await sim.send(psrf103.encode({ sentence: 5 }), 0);
    await sim.listen(30.9);
    const { stdout } = spawnSync('gpsdecode', { input: sim.bytes(), encoding: 'utf8' });
    const reports = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const fixes = reports.filter(
      (report) => report.class === 'TPV' && report.mode === 3 && report.time,
    );
    expect(new Set(fixes.map(({ time }) => time)).size).toBeGreaterThanOrEqual(27);
    expect(fixes.at(-1).time).toBe('2024-05-06T12:00:30.000Z');
    for (const { lat, lon, altHAE } of fixes) {
      const place = { latitudeDeg: lat, longitudeDeg: lon };
      expect(distanceM(place, { latitudeDeg: -33.9, longitudeDeg: -70.7 })).toBeLessThan(1);
      expect(Math.abs(altHAE - 528)).toBeLessThan(1);
    }
    expect(reports.some((report) => report.class === 'SKY' && report.satellites?.length >= 6)).toBe(
      true,
    );
  });
});
