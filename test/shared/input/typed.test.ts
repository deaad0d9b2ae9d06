import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findPosition, parseDegrees } from '../../../shared/input/position';
import {
  parseFraction,
  parseMetres,
  parseNumber,
  parseSeconds,
  parseWholeNumber,
} from '../../../shared/input/quantities';

describe.each([
  [
    parseNumber,
    { '1.5': 1.5, ' 1,5 ': 1.5, '0,950': 0.95, '−3': -3, '１２': 12, '1e3': 1000 },
    ['', '1,500', '1,2,3', '1.2,3', 'Infinity', '3x'],
  ],
  [parseWholeNumber, { '007': 7, '115,200': 115_200, '1 000': 1000 }, ['', '1.000', '1,5', '-1']],
  [
    parseSeconds,
    {
      '90': 90,
      '45s': 45,
      '3m': 180,
      '8H': 28_800,
      '1.1h': 3960,
      '1,5 min': 90,
      '1h 30m': 5400,
      '2 days': 172_800,
      '500ms': 0.5,
      '1:30:00': 5400,
    },
    ['', 's', '1:30', '1h30', '30m1h', '1m1m', '3 months', '-3m', '3m!'],
  ],
  [
    parseMetres,
    { '100': 100, '-20 m': -20, '1.5KM': 1500, '100ft': 30.48 },
    ['', 'm', '5 mi', '1,200 m'],
  ],
  [parseFraction, { '0.95': 0.95, '95%': 0.95, '99,9 %': 0.999, '57％': 0.57 }, ['%', '95%%']],
])('%o', (parse, good, bad) => {
  it.each(Object.entries(good))('reads "%s"', (text, value) => expect(parse(text)).toBe(value));
  it.each(bad)('refuses "%s"', (text) => expect(parse(text)).toBeNaN());
});

describe('a typed position', () => {
  it.each([
    '-33.5,-70.25,520',
    '−33.5, −70.25, 520 m',
    '(-33.5 -70.25 520)',
    '-33.5\t-70.25\t520',
    '-33.5，-70.25，520',
    '-33,5; -70,25; 520',
    '-33,5, -70,25, 520',
    '33,5 S 70,25 W 520',
    '33.5 S, 70.25 W, 520',
    '33.5s,70.25w,520',
    '33.5° S, 70.25° W, 520m',
    'S33.5 W70.25 520',
    'S33.5W70.25 520',
    '70.25 W, 33.5 S, 520',
    `33°30'00"S 70°15'00"W 520`,
    `33°30'00"S70°15'00"W,520`,
    `33°30'S 70°15'W 520`,
    '33º 30′ 00″ S, 70º 15′ 00″ W, 520',
    '33°30’00”S 70°15’00’’W 520',
    `33°30'00S 70°15'00W 520`,
    `-33°30' -70°15' 520`,
    'S 33° 30.000 W 070° 15.000 520',
    '33 30 00 S 70 15 00 W 520',
    '33:30:00S 70:15:00W 520',
    '33d30m00sS 70d15m00sW 520',
    `33 deg 30' 0.00" S, 70 deg 15' 0.00" W, 520 m`,
    '3330.000,S,07015.000,W,520',
  ])('%s', (text) => {
    expect(findPosition(text)).toEqual({
      latitudeDeg: -33.5,
      longitudeDeg: -70.25,
      altitudeMslM: 520,
    });
  });

  it.each([
    ['48,11', 48, 11, null],
    ['48,11,545', 48, 11, 545],
    ['48,117 11,517', 48.117, 11.517, null],
    [`-0°30', 0°15'`, -0.5, 0.25, null],
    [`33°30' 70°15' 20`, 33.5, 70.25, 20],
    ['S 33 30 W 70 15', -33.5, -70.25, null],
    ['31.5 N 35.5 E -430', 31.5, 35.5, -430],
  ])('%s', (text, latitudeDeg, longitudeDeg, altitudeMslM) => {
    expect(findPosition(text)).toEqual({ latitudeDeg, longitudeDeg, altitudeMslM });
  });

  it.each([
    '',
    '48.1',
    '48,1,11,5',
    '48,5 11',
    '-33.5 S, 70.25 W',
    '33.5 S, 70.25',
    '33.5 S, 70.25 N',
    `33°60'S 70°15'W`,
    `33.5°30'S 70°15'W`,
    '33 30 70 15',
    '48.1 N 11.5 O',
    `33°30'S 70°15'W 1,200`,
    '48.1,,545',
  ])('refuses "%s", which is unclear', (text) => expect(findPosition(text)).toBeNull());

  it('reads back any place written in degrees, minutes and seconds', async () => {
    const dms = (arcS, sides) => {
      const size = Math.abs(arcS);
      return `${Math.floor(size / 3600)}°${Math.floor(size / 60) % 60}'${size % 60}"${sides[Number(arcS < 0)]}`;
    };
    const within = (degrees) => fc.integer({ min: -degrees * 3600, max: degrees * 3600 });
    await fc.assert(
      fc.property(within(90), within(180), fc.nat(99), (north, east, altitudeMslM) => {
        expect(findPosition(`${dms(north, 'NS')} ${dms(east, 'EW')} ${altitudeMslM}`)).toEqual({
          latitudeDeg: expect.closeTo(north / 3600, 10),
          longitudeDeg: expect.closeTo(east / 3600, 10),
          altitudeMslM,
        });
      }),
      { seed: 1 },
    );
  });

  it('takes one coordinate only for its own axis', () => {
    expect(parseDegrees('33 30 S', 'latitude')).toBe(-33.5);
    expect(parseDegrees('70,25', 'longitude')).toBe(70.25);
    expect(parseDegrees('70.25 W', 'latitude')).toBeNaN();
  });
});
