import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bearingDeg,
  distanceM,
  offsetM,
  toEastNorthUp,
  toEcef,
  toGeodetic,
} from '../../../shared/gnss/geodesy';

const at = (latitudeDeg, longitudeDeg, altitudeEllipsoidM = 0) => ({
  latitudeDeg,
  longitudeDeg,
  altitudeEllipsoidM,
});

test('the axes of WGS 84', () => {
  expect(toEcef(at(0, 0))).toEqual({ x: 6_378_137, y: 0, z: 0 });
  expect(toEcef(at(0, 90, 100)).y).toBe(6_378_237);
  expect(toEcef(at(-90, 0)).z).toBeCloseTo(-6_356_752.3142, 3);
});

test('gives the position that a receiver gave in both forms', () => {
  const { latitudeDeg, longitudeDeg, altitudeEllipsoidM } = toGeodetic({
    x: -2_699_375,
    y: -4_321_245,
    z: 3_824_311,
  });
  expect(distanceM(at(latitudeDeg, longitudeDeg), at(37.0764497, -121.9920076))).toBeLessThan(1);
  expect(Math.abs(altitudeEllipsoidM - 240.74)).toBeLessThan(1);
});

test('any place survives the trip through ECEF to a millimetre', async () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  await fc.assert(
    fc.property(between(-90, 90), between(-180, 180), between(-1000, 100_000), (...values) => {
      const back = toGeodetic(toEcef(at(...values)));
      expect(distanceM(back, at(...values))).toBeLessThan(0.001);
      expect(back.altitudeEllipsoidM).toBeCloseTo(values[2], 3);
    }),
  );
});

test('offsets are in metres, east and north, also across the date line', () => {
  expect(offsetM(at(45, 7), at(45.001, 7)).north).toBeCloseTo(111.132, 2);
  expect(offsetM(at(45, 7), at(45, 6.999)).east).toBeCloseTo(-78.847, 2);
  expect(offsetM(at(0, 179.9995), at(0, -179.9995)).east).toBeCloseTo(111.319, 2);
});

test('the far side of the Earth is far', () => {
  expect(distanceM(at(0, 0), at(0, 180))).toBeCloseTo(2 * 6_378_137);
});

test('a velocity turns to the local axes, and to a bearing', () => {
  const local = toEastNorthUp({ x: 3, y: 2, z: -3 }, at(0, 90));
  expect(local.up).toBeCloseTo(2);
  expect(bearingDeg(local)).toBeCloseTo(225);
});
