import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { concatBytes } from '../../../shared/base/bytes';
import { hasPosition } from '../../../shared/epoch/epoch';
import { formatUtc } from '../../../shared/gnss/time';
import { splitIntoPieces } from '../../../shared/protocol/framer';
import { navPosllh, navPvt, navSat, navStatus } from '../../../shared/protocol/messages';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { lacksShared, sharedPath } from '../../support/needs';
import { epochsOf } from './epochs-of';

const read = (file) => readFileSync(sharedPath('captures', file));
const epochsIn = (name, detail = undefined) => epochsOf([read(`more/${name}.log`)], detail);

describe.skipIf(lacksShared('captures/more'))('u-blox captures', () => {
  const NAMES = [
    'navisys-gr8013',
    'navisys-gr701w',
    'ublox-lea-4t',
    'ublox-neo-m8n',
    'ublox-neo-m8t-s',
    'ublox-zed-f9p-hp',
    'ublox-glo',
    'ublox-zed-f9r',
  ];

  it.each(NAMES)('%s gives the fixes that another decoder found', (name) => {
    const rows = read(`more/${name}.expected.csv`).toString().trim().split(/\r?\n/).slice(1);
    const fixes = epochsIn(name).filter(hasPosition);
    expect(fixes).toHaveLength(rows.length);
    rows.forEach((row, index) => {
      const [time, ...cells] = row.split(',');
      const fix = fixes[index];
      if (time !== '') expect(formatUtc(fix)).toBe(time);
      const values = [
        fix.latitudeDeg,
        fix.longitudeDeg,
        fix.altitudeMslM,
        fix.speedMps,
        fix.courseDeg,
      ];
      cells.forEach((cell, column) => {
        if (cell !== '') expect(values[column]).toBeCloseTo(Number(cell), column < 2 ? 7 : 2);
      });
    });
  });

  it.each(NAMES)('%s gives the same however it is split, and with less of the sky', (name) => {
    const bytes = read(`more/${name}.log`);
    const chunks = Array.from({ length: bytes.length / 37 + 1 }, (_, n) =>
      bytes.subarray(n * 37, n * 37 + 37),
    );
    const whole = epochsIn(name);
    expect(JSON.stringify(epochsOf(chunks))).toBe(JSON.stringify(whole));
    expect(epochsIn(name, 'signal').map(({ signal }) => signal)).toEqual(
      whole.map(({ signal }) => signal),
    );
  });

  it.each(['navisys-gr8013', 'navisys-gr701w'])(
    '%s marks as many satellites used as it counts',
    (name) => {
      const { satellites, satellitesUsed } = epochsIn(name).find(hasPosition);
      expect(satellites.filter(({ used }) => used)).toHaveLength(satellitesUsed);
    },
  );

  it('keeps the time while the fix is lost, so that no restart is seen there', () => {
    const lost = epochsIn('navisys-gr701w').filter((epoch) => !hasPosition(epoch));
    expect(new Set(lost.map(({ timeOfDayMs }) => typeof timeOfDayMs))).toEqual(new Set(['number']));
  });

  it('makes one epoch of NMEA and UBX, with what each knows', () => {
    const epochs = epochsIn('ublox-zed-f9r');
    expect(epochs.every(hasPosition)).toBe(true);
    expect(epochs[1].satellites.some(({ signals }) => signals.length > 1)).toBe(true);
    expect(epochs[1].climbMps).not.toBeNull();
  });

  it.each([
    ['more/ublox-zed-f9r.log', 'rtcm'],
    ['quectel-l76k-dual.log', 'casic'],
  ])('%s has its %s frames skipped whole', (file, name) => {
    const reasons = splitIntoPieces(read(file)).flatMap(({ reason }) => reason ?? []);
    expect(reasons.filter((reason) => reason === name).length).toBeGreaterThan(100);
    expect(reasons.filter((reason) => reason !== name).length).toBeLessThan(5);
  });
});

const TOW_AT_NOON_S = 12 * 3600 + 18;

const pvt = (second, more = {}) =>
  navPvt.encode({
    towS: TOW_AT_NOON_S + second,
    year: 2024,
    month: 3,
    day: 3,
    hour: 12,
    second,
    valid: 7,
    fixType: 3,
    flags: 1,
    latitudeDeg: 10 + second,
    longitudeDeg: 20,
    ...more,
  });
const gga = (second) =>
  wrapSentence(`GNGGA,12000${second}.00,1${second}00.0,N,02000.0,E,1,08,1.1,5.0,M,1.0,M,,`);
const status = (second, flags = 1) =>
  navStatus.encode({ towS: TOW_AT_NOON_S + second, fixType: 3, flags });
const sky = (second) =>
  navSat.encode({
    towS: TOW_AT_NOON_S + second,
    count: 1,
    satellites: [{ prn: 5, cn0DbHz: 40, elevationDeg: -91 }],
  });
const epochsFrom = (frames) => epochsOf([concatBytes(frames)]);

describe('UBX epochs', () => {
  it.each([
    ['UBX first', (second) => [pvt(second), gga(second)]],
    ['NMEA first', (second) => [gga(second), pvt(second)]],
    ['interleaved', (second) => [pvt(second), gga(second), sky(second)]],
    ['NMEA in every other', (second) => [pvt(second), ...(second % 2 ? [gga(second)] : [])]],
    ['UBX in every third', (second) => [gga(second), ...(second % 3 ? [] : [pvt(second)])]],
    ['only NAV-STATUS beside NMEA', (second) => [status(second), gga(second)]],
    ['one polled NAV-STATUS', (second) => [gga(second), ...(second === 2 ? [status(2)] : [])]],
    ['the first UBX missed', (second) => [...(second > 0 ? [pvt(second)] : []), gga(second)]],
  ])('are one with NMEA’s: %s', (_, framesAt) => {
    const epochs = epochsFrom([0, 1, 2, 3, 4, 5, 6].flatMap(framesAt));
    expect(epochs.map(({ latitudeDeg }) => latitudeDeg)).toEqual([10, 11, 12, 13, 14, 15, 16]);
  });

  it('are one with NMEA’s before a fix, and take no false date', () => {
    const cold = (second) => [
      pvt(second, { valid: 0xf0, fixType: 0, flags: 0 }),
      wrapSentence('GPRMC,,V,,,,,,,,,,N'),
    ];
    const epochs = epochsFrom([0, 1, 2].flatMap(cold));
    expect(epochs.map(({ fixType, utcDay }) => [fixType, utcDay])).toEqual(
      Array(3).fill(['none', null]),
    );
  });

  it.each([
    [{ flags: 0 }, 'none'],
    [{ fixType: 1 }, 'deadReckoning'],
    [{ fixType: 5 }, 'manual'],
  ])('have no position with %o', (values, fixType) => {
    expect(epochsFrom([pvt(0, values)])).toMatchObject([{ fixType, latitudeDeg: null }]);
  });

  it('take NAV-POSLLH only on the word of NAV-STATUS', () => {
    const position = (second) =>
      navPosllh.encode({ towS: TOW_AT_NOON_S + second, latitudeDeg: 1, longitudeDeg: 2 });
    const epochs = epochsFrom([position(0), position(1), status(1, 0), position(2), status(2)]);
    expect(epochs.map(({ latitudeDeg }) => latitudeDeg)).toEqual([null, null, 1]);
  });

  it('cross midnight backwards by a negative fraction', () => {
    const [epoch] = epochsFrom([pvt(0, { hour: 0, nanosecondsNs: -200_000_000 })]);
    expect(formatUtc(epoch)).toBe('2024-03-02T23:59:59.800Z');
  });

  it('give an unknown elevation as unknown', () => {
    expect(epochsFrom([sky(0)])[0].satellites).toMatchObject([
      { elevationDeg: null, azimuthDeg: null },
    ]);
  });
});
