import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeFrame, definitionOf } from '../../../shared/protocol/catalogue';
import { splitIntoPieces } from '../../../shared/protocol/framer';
import { lacksShared, sharedPath } from '../../support/needs';

const isAbsent = lacksShared();
const read = (file) => readFileSync(sharedPath('captures', file));
const captures = isAbsent ? [] : JSON.parse(read('manifest.json')).captures;

const framesIn = (file) => splitIntoPieces(read(file)).filter(({ checked }) => checked);

function all(file, id) {
  const found = framesIn(file)
    .filter((frame) => frame.id === id)
    .map((frame) => decodeFrame(frame).fields);
  expect(found.length).toBeGreaterThan(0);
  return found;
}

function expectWithin(values, min, max) {
  expect(values.length).toBeGreaterThan(0);
  expect(values.filter((value) => !(value >= min && value <= max))).toEqual([]);
}

describe.skipIf(isAbsent)('real captures', () => {
  test.each(captures)('$file has the frames that its manifest counts', (capture) => {
    const counts = {};
    for (const { kind, talker, id } of framesIn(capture.file)) {
      const key = talker + id.split('/')[0];
      counts[kind] ??= {};
      counts[kind][key] = (counts[kind][key] ?? 0) + 1;
    }
    expect(counts).toEqual(capture.valid_frames);
    const failures = splitIntoPieces(read(capture.file)).filter(
      ({ reason }) => reason === 'checksum',
    );
    expect(failures).toHaveLength(capture.checksum_failures);
  });

  test.each(captures)('$file has no defined message that fails to decode', ({ file }) => {
    const failed = framesIn(file).filter((frame) => definitionOf(frame.id)?.decode(frame) === null);
    expect(failed.map(({ id }) => id)).toEqual([]);
  });

  test('OSP 13 puts satellites where OSP 4 does', () => {
    const listed = all('sirf2.log', '13').at(-1).satellites;
    const tracked = all('sirf2.log', '4')
      .at(-1)
      .channels.filter(({ elevationDeg }) => elevationDeg > 10);
    const gapsDeg = tracked.flatMap(({ prn, azimuthDeg, elevationDeg }) =>
      listed
        .filter((other) => other.prn === prn)
        .flatMap((other) => [other.azimuthDeg - azimuthDeg, other.elevationDeg - elevationDeg]),
    );
    expectWithin(gapsDeg, -3, 3);
  });

  test('OSP 15 holds subframes 1 to 3', () => {
    for (const { prn, data } of all('gsd4e-1hz.framed.bin', '15')) {
      expectWithin([prn], 1, 32);
      // The subframe's number is in its second word.
      expect([0, 30, 60].map((start) => (data[start + 5] >> 2) & 7)).toEqual([1, 2, 3]);
    }
  });

  test('OSP 27 has SBAS corrections of metres', () => {
    const { source, corrections } = all('sirf2.log', '27').at(-1);
    expect(source).toBe(1);
    expectWithin(
      corrections.filter(({ prn }) => prn > 0).map(({ correctionM }) => Math.abs(correctionM)),
      0.01,
      30,
    );
  });

  test('OSP 28 less the clock of OSP 7 is a satellite’s range and speed', () => {
    const clock = all('gsd4e-1hz.framed.bin', '7')[100];
    const epoch = all('gsd4e-1hz.framed.bin', '28').filter(
      ({ softwareTimeS, prn }) => prn <= 32 && Math.abs(softwareTimeS - clock.towS) < 0.5,
    );
    expectWithin(
      epoch.map(({ pseudorangeM }) => pseudorangeM - clock.clockBiasS * 299_792_458),
      19.5e6,
      26.5e6,
    );
    expectWithin(
      epoch.map(({ carrierFrequencyMps }) => carrierFrequencyMps - clock.clockDriftHz * 0.19029),
      -900,
      900,
    );
  });

  test('OSP 67/1 and 93/18 agree with OSP 41', () => {
    const geodetic = all('sirfstarv.log', '41').at(-2);
    const sameEpoch = (id) =>
      all('sirfstarv.log', id).find(({ towS }) => Math.abs(towS - geodetic.towS) < 0.02);
    const { latitudeDeg, longitudeDeg, altitudeMslM, week, utcMinute } = geodetic;
    expect(sameEpoch('67/1')).toMatchObject({
      latitudeDeg,
      longitudeDeg,
      altitudeMslM,
      week,
      utcMinute,
    });
    expect(sameEpoch('67/1').clockBiasM).toBeCloseTo(geodetic.clockBiasM, 1);
    expect(sameEpoch('93/18').week).toBe(week);
    expect(sameEpoch('93/18').clockDriftHz * 0.190293673).toBeCloseTo(geodetic.clockDriftMps, 0);
  });

  test('OSP 67/16 lists satellites above the horizon', () => {
    const satellites = all('sirfstarv.log', '67/16')
      .flatMap((fields) => fields.satellites)
      .filter(({ identity }) => identity > 0);
    expectWithin(
      satellites.map(({ elevationDeg }) => elevationDeg),
      0,
      90,
    );
    expectWithin(
      satellites.map(({ azimuthDeg }) => azimuthDeg),
      0,
      360,
    );
    expectWithin(
      satellites.map(({ cn0DbHz }) => cn0DbHz),
      0,
      55,
    );
  });

  test('OSP 6 and 19 of a GSD4e', () => {
    expect(all('gsd4e-1hz.framed.bin', '6')[0].sirfVersion).toMatch(/^GSD4e_4\.\d\.\d[ -~]*$/);
    expect(all('gsd4e-1hz.framed.bin', '19')[0]).toMatchObject({
      maxSearchTimeS: 120,
      maxOffTimeS: 30,
    });
  });
});
