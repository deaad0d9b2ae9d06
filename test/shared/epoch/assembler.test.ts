import { describe, expect, it } from 'vitest';
import { EpochAssembler } from '../../../shared/epoch/assembler';
import { meanOfStrongestFourDbHz } from '../../../shared/epoch/epoch';
import { asFrame } from '../../../shared/protocol/framer';
import {
  clockStatus,
  ecefSolution,
  geodeticSolution,
  trackerData,
} from '../../../shared/protocol/messages';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { formatUtc } from '../../../shared/gnss/time';
import { epochsOf } from './epochs-of';
import { gga, gsa, ofSentences, rmc } from './sentences';

describe('NMEA epochs', () => {
  it.each([
    ['3d', [gga('100000'), gsa(3), rmc('100000')]],
    ['2d', [gga('100000'), gsa(2), rmc('100000')]],
    ['3d', [gga('100000')]],
    ['2d', [gga('100000', 1, '03')]],
    ['fix', [rmc('100000')]],
    ['coarse', [gga('100000'), gsa(3), rmc('100000', 'R')]],
    ['3d', [gga('100000', 4), gsa(3), rmc('100000', 'R')]],
    ['deadReckoning', [gga('100000', 6), gsa(3), rmc('100000', 'E')]],
    ['none', [gga('100000', 0), gsa(3)]],
  ])('calls it %s: %j', (fixType, sentences) => {
    expect(ofSentences(...sentences).map((epoch) => epoch.fixType)).toEqual([fixType]);
  });

  it('counts epochs that have no time by their repeated sentences', () => {
    const empty = ['GPGGA,,,,,,0,00,,,M,0.0,M,,0000', 'GPRMC,,V,,,,,,,,,,N'];
    expect(ofSentences(...empty, ...empty, ...empty)).toHaveLength(3);
  });

  it('keeps the old sky until a whole group has come', () => {
    const epochs = ofSentences(
      gga('100000'),
      gsa(3),
      'GPGSV,1,1,02,03,10,020,40,33,00,000,',
      gga('100001'),
      gsa(3),
      'GPGSV,2,2,05,09,10,020,40',
    );
    expect(epochs.map(({ satellitesFresh }) => satellitesFresh)).toEqual([true, false]);
    expect(epochs[1].satellites).toMatchObject([
      { system: 'GPS', prn: 3, used: true, cn0DbHz: 40 },
      { system: 'SBAS', prn: 120, used: false, cn0DbHz: null, elevationDeg: null },
    ]);
  });

  it('dates fixes backwards across midnight, but not across a long hole', () => {
    const epochs = ofSentences(gga('120000'), gga('235959'), rmc('000000'));
    expect(epochs.map(formatUtc)).toEqual([
      'T12:00:00.000Z',
      '2025-02-28T23:59:59.000Z',
      '2025-03-01T00:00:00.000Z',
    ]);
  });

  it('previews an epoch once its usual sentences are there', () => {
    const assembler = new EpochAssembler(() => undefined);
    const push = (body: string) => {
      assembler.push(asFrame(wrapSentence(body)));
      return assembler.preview();
    };
    [gga('100000'), rmc('100000')].forEach(push);
    expect(push(gga('100001'))).toBeNull();
    expect(push(rmc('100001'))).toMatchObject({ index: 1, courseDeg: 10, altitudeMslM: 500 });
    expect(assembler.preview()).toBeNull();
  });
});

describe('OSP epochs', () => {
  const ecef = (towS: number) =>
    ecefSolution.encode({ ecefXM: 6378137, mode1: 4, week10: 376, towS, prns: [5] });
  const sky = (towS: number, prn: number) =>
    trackerData.encode({ towS, channels: [{ prn, cn0DbHz: Array(10).fill(40) }] });

  it('groups by time, whatever the order', () => {
    const geodetic = (towS: number) => geodeticSolution.encode({ navType: 4, towS, week: 1400 });
    const epochs = epochsOf([
      sky(10, 5),
      ecef(10),
      geodetic(10.004),
      sky(11, 6),
      geodetic(11),
      ecef(11),
    ]);
    expect(epochs.map(({ satellites }) => satellites.map(({ prn, used }) => [prn, used]))).toEqual([
      [[5, true]],
      [[6, false]],
    ]);
  });

  it('corrects the guessed leap seconds once a full week names the year', () => {
    const epochs = epochsOf([ecef(100), ecef(101), clockStatus.encode({ week: 1400, towS: 101 })]);
    expect(epochs.map(formatUtc)).toEqual(['2006-11-05T00:01:26.000Z', '2006-11-05T00:01:27.000Z']);
  });
});

it('averages the four strongest signals, and gives no figure for fewer', () => {
  const levels = (...values) => values.map((cn0DbHz) => ({ cn0DbHz }));
  expect(meanOfStrongestFourDbHz(levels(20, 44, null, 40, 10, 42, 46))).toBe(43);
  expect(meanOfStrongestFourDbHz(levels(40, 42, 44, null))).toBeNull();
});
