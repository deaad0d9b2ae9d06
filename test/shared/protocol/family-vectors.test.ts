import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromHex, fromLatin1 } from '../../../shared/base/bytes';
import { effectOf, parseRawCommand, wireText } from '../../../shared/commands/raw';
import { decodeFrame, definitionFor, titleOf } from '../../../shared/protocol/catalogue';
import { asFrame } from '../../../shared/protocol/framer';
import { lacksShared, sharedPath } from '../../support/needs';

const isAbsent = lacksShared('families/vectors.json');
const published = isAbsent
  ? []
  : JSON.parse(readFileSync(sharedPath('families/vectors.json'), 'utf8'));
const vectors = published.map(({ family, name, direction, text, hex }) => ({
  name: `${family} ${name}`,
  direction,
  bytes: text === undefined ? fromHex(hex) : fromLatin1(`${text}\r\n`),
}));
const bytesNamed = (wanted) => vectors.find(({ name }) => name === wanted).bytes;

const NAMED_ONLY = [
  'pmtk cdtop-boot',
  'pmtk globaltop-boot-1',
  'pmtk globaltop-boot-2',
  'pqtm error',
];
/** It has more fields than every CASIC firmware takes. */
const LONGER_FORM = 'pcas rates-off';

describe.skipIf(isAbsent)('the other families’ examples', () => {
  test.each(vectors)(
    '$name is read, and a command is written back',
    ({ name, direction, bytes }) => {
      const frame = asFrame(bytes);
      const { fields, undecoded } = decodeFrame(frame);
      expect(titleOf(frame.id)).not.toBeNull();
      expect(undecoded !== undefined).toBe(NAMED_ONLY.includes(name));
      if (undecoded !== undefined) return;
      const definition = definitionFor(frame);
      expect(definition.direction).toBe(direction);
      if (direction === 'out') return;
      expect(parseRawCommand(wireText(bytes))).toEqual(bytes);
      if (name !== LONGER_FORM) expect(wireText(definition.encode(fields))).toBe(wireText(bytes));
      expect(effectOf(bytes).restart).toBe(/ (hot|warm|cold|factory)\b/.exec(name)?.[1]);
      const movesPort = /baud-\d/.test(name) && !name.startsWith('pair');
      if (movesPort) expect(effectOf(bytes).port.baud).toBe(Number(/\d+$/.exec(name)));
    },
  );

  test.each([
    ['pmtk version-it500', { release: 'AXN_1.30', model: 'Fastrax IT500', sdkVersion: null }],
    ['pmtk quectel-version', { version: 'L70BGR03A05S', buildTime: '21:12' }],
    ['pmtk rates', { gll: 0, rmc: 1, vtg: 0, gga: 1, gsa: 1, gsv: 5, zda: 0 }],
    ['pmtk ack-extra-field', { command: 660, result: 3 }],
    ['pmtk easy-state', { enabled: 1, daysPredicted: 3 }],
    ['pmtk easy-state-short', { enabled: 1, daysPredicted: null }],
    ['pair version', { version: 'AG3352Q_V2.5.0.AG3352_20230420', bands: 'S' }],
    ['pair module-boot', { version: 'MODULE_L89HANR01A06S' }],
    ['pair wants-epo', { wanted: 0, system: 0, week: 2044, towS: 369413 }],
    ['pair wants-time', { wanted: 1, system: -1, week: null }],
    ['pair rate', { sentence: 0, rate: 3 }],
    ['pair baud', { baud: 115200 }],
    ['pqtm boot', { version: 'LG290P03AANR01A03S', buildDate: '2024/04/30' }],
    ['pqtm baud', { port: 1, baud: 460800, dataBits: 8, stopBits: 1 }],
    ['pqtm fix-interval', { intervalMs: 1000 }],
    ['pqtm fix-ok', { intervalMs: null }],
    ['pcas version', { severity: 2, text: 'SW=URANUS5,V5.3.0.0' }],
    ['ubx mon-ver-gen6', { softwareVersion: '6.02 (36023)', hardwareVersion: '00040007' }],
    [
      'ubx mon-ver-gen8',
      { extensions: ['FWVER=SPG 3.01', 'PROTVER=18.00', 'GPS;GLO;GAL;BDS', 'SBAS;IMES;QZSS'] },
    ],
    ['ubx rate-5hz', { intervalMs: 200, measurementsPerFix: 1, timeReference: 1 }],
    ['ubx navx5-autonomous-on', { version: 2, autonomous: 1 }],
    ['ubx valget-autonomous-reply', { key: 0x10230001, value: 0 }],
    ['ubx nak', { commandClass: 6, commandId: 1 }],
    ['ubx nav-status', { fixType: 3, flags: 0x9d, ttffMs: 2648, sinceStartMs: 32830 }],
    [
      'ubx nav-pvt',
      {
        year: 2024,
        second: 37,
        satellitesUsed: 10,
        longitudeDeg: -117.0207302,
        latitudeDeg: 46.4045956,
        altitudeMslM: 265.694,
        pdop: 2.3,
      },
    ],
    ['ubx nav-pvt-not-ok', { fixType: 3, flags: 0, pdop: 99.99 }],
    ['ubx nav-pvt-cold', { towS: 2, year: 2021, valid: 0xf0, fixType: 0 }],
    ['ubx nav-dop', { gdop: 2.67, pdop: 2.3, tdop: 1.36, vdop: 2.06, hdop: 1.02 }],
    ['ubx nav-eoe', { towS: 403075 }],
    [
      'ubx nav-posllh',
      { longitudeDeg: -68.8066651, latitudeDeg: 44.7654405, altitudeMslM: 43.156 },
    ],
    [
      'ubx nav-sol',
      { week: 2307, fixType: 3, satellitesUsed: 5, ecefXM: -2001691.12, ecefZM: 4596546.66 },
    ],
    ['ubx nav-velned', { northMps: -0.01, eastMps: -0.01, downMps: 0, courseDeg: 0 }],
    ['ubx nav-timeutc', { year: 2021, month: 2, day: 23, hour: 18, minute: 4, second: 29 }],
  ])('%s has its stated values', (name, values) => {
    expect(decodeFrame(asFrame(bytesNamed(name))).fields).toMatchObject(values);
  });

  test.each([
    ['ubx nav-sat', 23, { systemId: 0, prn: 2, cn0DbHz: 0, elevationDeg: 20, azimuthDeg: 95 }],
    ['ubx nav-svinfo', 20, { prn: 2, cn0DbHz: 0, elevationDeg: 7, azimuthDeg: 110 }],
  ])('%s lists its satellites', (name, count, first) => {
    const { satellites } = decodeFrame(asFrame(bytesNamed(name))).fields;
    expect(satellites).toHaveLength(count);
    expect(satellites[0]).toMatchObject(first);
  });
});
