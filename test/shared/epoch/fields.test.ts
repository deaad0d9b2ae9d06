import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fromLatin1 } from '../../../shared/base/bytes';
import { hasPosition } from '../../../shared/epoch/epoch';
import { formatUtc } from '../../../shared/gnss/time';
import { lacksShared, sharedPath } from '../../support/needs';
import { epochsOf } from './epochs-of';
import { gga, gsa, ofSentences, PLACE, rmc } from './sentences';

const one = (...bodies: string[]) => ofSentences(...bodies)[0];
const list = (talker: string, prns: string, tail = '') =>
  `${talker}GSA,A,3,${prns}${','.repeat(13 - prns.split(',').length)}2.0,1.1,1.6${tail}`;
const sky = (talker: string, ...prns: number[]) =>
  `${talker}GSV,1,1,0${prns.length},${prns.map((prn) => `${prn},10,020,40`).join(',')}`;
const namesOf = ({ satellites }) => satellites.map(({ system, prn }) => system + prn);

describe('fields', () => {
  it.each([
    ['03,09,2.0,1.1,1.6', 2, 2],
    ['03,09,2.0,1.1,1.6,1', 2, 2],
    ['01,02,03,04,05,06,07,08,09,10,11,2.0,1.1,1.6,1', 11, 2],
    ['01,02,03,04,05,06,07,08,09,10,11,12,13,2.0,1.1,1.6', 13, 2],
    ['01,02,03,04,05,06,07,08,09,10,11,12,13,14,2.0,1.1,1.6,1', 14, 2],
    ['01,02,03,04,05,06,07,08,09,10,11,12,13,14,,,', 14, null],
    ['03,09,,,,,,,,,,,2.0,1.1,1.6,3.3', 2, 2],
    ['03,09,,,,,,,,,,,2,1,2', 2, 2],
    ['03,09,17,22', 4, null],
    ['01,02,03,04,05,06,07,08,09,10,11,12,13,14,15', 15, null],
    ['01,02,03,04,05,06,07,08,09,10,11,12,13,2.0,1.1,', 13, 2],
    ['03,09,,,,,,,,,,,12,10,11', 2, 12],
  ])('tells the satellites from the DOPs in GSA %s', (fields, satellitesUsed, pdop) => {
    expect(one(rmc('100000'), `GPGSA,A,3,${fields}`)).toMatchObject({ satellitesUsed, pdop });
  });

  it('honours units, and counts one that it does not know', () => {
    const withHeight = (height: string) => one(`GPGGA,100000,${PLACE},1,07,1.1,${height},,`);
    expect(withHeight('1000.0,F,100.0,f').altitudeMslM).toBeCloseTo(304.8);
    expect(withHeight('1000.0,F,100.0,f').altitudeEllipsoidM).toBeCloseTo(335.28);
    expect(withHeight('500.0,,,')).toMatchObject({ altitudeMslM: 500, altitudeEllipsoidM: null });
    expect(withHeight('500.0,Y,,')).toMatchObject({ altitudeMslM: null, unreadableFields: 1 });
    expect(one(gga('100000'), 'GPVTG,10.0,T,,M,36.0,K,,N,A').speedMps).toBeCloseTo(10);
  });

  it('counts a field that it cannot read, and keeps the others in their places', () => {
    expect(one(`GPGGA,100000,${PLACE},1,0x,nan,500.0,M,47.0,M,,`)).toMatchObject({
      ...{ satellitesUsed: null, hdop: null, altitudeMslM: 500, unreadableFields: 2 },
    });
  });

  it.each([
    [`GPRMC,100000,A,${PLACE},1.0,010325,,,A`, 'courseDeg'],
    [`GPRMC,100000,A,${PLACE},1.0,999.9,010325,,,A`, 'courseDeg'],
    [`GPRMC,100000,A,${PLACE},-1,10,010325,,,A`, 'speedMps'],
    [gga('100000', 1, '07', '-1'), 'hdop'],
    [gga('100000', 1, '-3'), 'satellitesUsed'],
    [gga('100000', 1, '1.1'), 'satellitesUsed'],
  ])('counts the impossible value in %s', (body, name) => {
    expect(one(body)).toMatchObject({ [name]: null, unreadableFields: 1 });
  });

  it('reads VTG without unit letters, and takes no magnetic course for the true one', () => {
    const withVtg = (fields: string) => one(gga('100000'), `GPVTG,${fields}`);
    for (const fields of ['054.7,034.4,,036.0', '054.7,,019.44,036.0']) {
      expect(withVtg(fields)).toMatchObject({ courseDeg: 54.7, unreadableFields: 0 });
      expect(withVtg(fields).speedMps).toBeCloseTo(10);
    }
    expect(withVtg('85.0,M,90.0,T,10,N,18.5,K').courseDeg).toBeNull();
  });

  it('reads hemispheres in lower case', () => {
    const epoch = one(gga('100000').replace(',N,', ',s,').replace(',E,', ',w,'));
    expect(epoch).toMatchObject({ latitudeDeg: -48, longitudeDeg: -11 });
  });

  it('reads what a spreadsheet made of a sentence', () => {
    const text = '$GPRMC,90507.5,A,4800,N,1100.5,E,1,10,10325,,,A\r\n';
    expect(epochsOf([fromLatin1(text)]).map(formatUtc)).toEqual(['2025-03-01T09:05:07.500Z']);
    expect(formatUtc(one(rmc('343.03')))).toBe('2025-03-01T00:03:43.030Z');
    expect(one(rmc('01234'))).toMatchObject({ timeOfDayMs: null, unreadableFields: 1 });
  });

  it('takes the errors of GST into the epoch of its time', () => {
    const gst = (time: string, northM: number) => `GPGST,${time},1.0,,,,${northM},4.0,7.0`;
    const epochs = ofSentences(gst('100000', 3), gga('100000'), gst('100001', 0), gga('100001'));
    expect(epochs.map(({ horizontalErrorM }) => horizontalErrorM)).toEqual([5, 4]);
    expect(epochs[0].verticalErrorM).toBe(7);
  });

  it('joins a time to itself with fewer decimals, and never to its neighbour', () => {
    expect(ofSentences(gga('100000.379'), rmc('100000'))).toHaveLength(1);
    expect(ofSentences(gga('100000.999'), rmc('100001.00'))).toHaveLength(1);
    expect(ofSentences(gga('100000.00'), rmc('100000.10'))).toHaveLength(2);
  });

  it('never dates a fix by the ZDA of an epoch without one', () => {
    const epochs = ofSentences(gga('100000', 0), 'GPZDA,100000,06,01,1980,,', gga('100001'));
    expect(formatUtc(epochs[1])).toBe('T10:00:01.000Z');
  });
});

describe('satellites', () => {
  it.each([
    ['BeiDou from 201 and from 1', [list('GN', '208', ',4'), sky('BD', 8)], 1],
    ['GLONASS from 65 and from 1', [list('GL', '02'), sky('GL', 66)], 1],
    ['QZSS under two talkers', [list('GN', '01', ',5'), sky('GP', 193), sky('GQ', 1)], 1],
    ['BeiDou 201 without a system', [list('GN', '201'), sky('GB', 201)], 1],
    ['a list that is sent twice', [list('GP', '03,09'), list('GN', '03,09'), sky('GP', 3, 9)], 2],
    [
      'lists that only the sky tells apart',
      [list('GN', '03,09'), list('GN', '03,11'), sky('GP', 3, 9), sky('GA', 3, 11)],
      4,
    ],
  ])('counts each once: %s', (_, sentences, count) => {
    const { satellitesUsed, satellites } = one(rmc('100000'), ...sentences);
    expect(satellitesUsed).toBe(count);
    expect(satellites.map(({ used }) => used)).toEqual(Array(count).fill(true));
  });

  it('keeps the count over all systems between two GSAs', () => {
    const lists = [list('GN', '03,09,11'), list('GN', '65,66')];
    const epochs = ofSentences(gga('100000', 1, '03'), ...lists, gga('100001', 1, '03'));
    expect(epochs.map(({ satellitesUsed }) => satellitesUsed)).toEqual([5, 5]);
  });

  it('keeps each signal, and falls back on another band only without L1', () => {
    const { satellites } = one(
      gga('100000'),
      'GPGSV,2,1,04,06,12,215,35,09,53,089,',
      'GPGSV,2,2,04,06,,,40,09,,,27,8',
    );
    expect(satellites).toMatchObject([
      { cn0DbHz: 35, elevationDeg: 12, signals: [{ band: 'L1' }, { band: 'L5', cn0DbHz: 40 }] },
      { cn0DbHz: 27 },
    ]);
  });

  it('drops a system whose GSV stops, but not one that waits for its turn', () => {
    const [gps, glonass] = [sky('GP', 3), sky('GL', 65)];
    expect(namesOf(ofSentences(gga('100000'), gps, glonass, gga('100001'), gps)[1])).toEqual([
      'GPS3',
    ]);
    const inTurns = [0, 1, 2, 3].flatMap((n) => [gga(`10000${n}`), n % 2 === 0 ? gps : glonass]);
    expect(ofSentences(...inTurns).map((epoch) => namesOf(epoch).length)).toEqual([1, 2, 2, 2]);
  });

  it.each([
    [1, 2],
    [5, 10],
  ])('keeps a sky that came every %d s for %d s more', (periodS, lifeS) => {
    const lastS = 3 * periodS;
    const sentences = Array.from({ length: 40 }, (_, s) => [
      gga(String(100010 + s)),
      ...(s <= lastS && s % periodS === 0 ? [sky('GP', 3)] : []),
    ]);
    expect(ofSentences(...sentences.flat()).map(({ satellites }) => satellites.length)).toEqual(
      sentences.map((_, s) => (s <= lastS + lifeS ? 1 : 0)),
    );
  });

  it('carries no sky across a hole in the log', () => {
    const [, after] = ofSentences(gga('100000'), gsa(3), sky('GP', 3), gga('100500'));
    expect(after).toMatchObject({ satellites: [], signal: null });
  });
});

describe.skipIf(lacksShared())('receivers with odd habits', () => {
  const all = (file: string) => epochsOf([readFileSync(sharedPath('captures', file))]);
  const fixesOf = (name: string) => all(`more/${name}.log`).filter(hasPosition);

  it('eXplorist 210 gives GLL one more decimal of time', () => {
    expect(fixesOf('eXplorist210').map(({ satellitesUsed }) => satellitesUsed)).toEqual([
      5, 5, 5, 5,
    ]);
  });

  it('CH-4701 has 24 slots in GSA', () => {
    expect(fixesOf('ch-4701')[1]).toMatchObject({ pdop: 9.2, vdop: 5.7 });
  });

  it('GRU 04 02 sends VTG between GNS and GLL', () => {
    const fixes = fixesOf('ericsson-gru04-02-70sec');
    expect(fixes[0]).toMatchObject({ altitudeMslM: 1482.5, satellitesUsed: 13, hdop: 0.93 });
    expect(fixes.filter(({ speedMps }) => speedMps === null)).toEqual([]);
  });

  it('EG25-G counts GPS alone in GGA, and begins its cycle with GSV', () => {
    const [before, last] = fixesOf('quectel-eg25-g').slice(-2);
    expect([before.satellitesUsed, last.satellitesUsed]).toEqual([9, 8]);
    expect(last.satellitesFresh).toBe(true);
    expect(last.satellites.filter(({ system }) => system === 'BeiDou')).toHaveLength(15);
  });

  it('MTK 3301 starts in 1980', () => {
    expect(fixesOf('mtk-3301').map((fix) => formatUtc(fix).slice(0, 2))).toEqual(
      Array(4).fill('20'),
    );
  });

  it('GSD4t shows its first satellite in OSP 28, 11 s after its first epoch', () => {
    const epochs = all('gsd4t-cold-start.framed.bin');
    const first = epochs.find(({ signal }) => signal?.trackedCount > 0);
    expect(first.towS - epochs[0].towS).toBeCloseTo(11, 1);
    expect(first.satellites).toMatchObject([{ prn: 30, cn0DbHz: 34.5, elevationDeg: null }]);
  });
});
