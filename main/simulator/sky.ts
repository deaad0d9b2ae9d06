import {
  bearingDeg,
  RADIANS_PER_DEGREE,
  toEastNorthUp,
  toEcef,
  type EastNorthUp,
  type Ecef,
  type Geodetic,
} from '../../shared/gnss/geodesy';
import { DOP_CAP } from '../../shared/protocol/common-fields';

// Circular orbits of GPS size and tilt. They are plausible, and are not the real constellation.

export const SATELLITE_COUNT = 30;
const PLANE_COUNT = 6;
const ORBIT_RADIUS_M = 26_560_000;
const INCLINATION = 55 * RADIANS_PER_DEGREE;
const SIDEREAL_DAY_S = 86_164.1;
const TURN = 2 * Math.PI;

export interface SkySatellite {
  prn: number;
  azimuthDeg: number;
  elevationDeg: number;
  rangeM: number;
  /** A unit vector from the receiver. */
  direction: EastNorthUp;
}

export function satellitePosition(prn: number, timeS: number): Ecef {
  const plane = (prn - 1) % PLANE_COUNT;
  const slot = Math.floor((prn - 1) / PLANE_COUNT);
  const slotCount = SATELLITE_COUNT / PLANE_COUNT;
  const days = timeS / SIDEREAL_DAY_S;
  const node = TURN * (plane / PLANE_COUNT - days);
  const along = TURN * (slot / slotCount + plane / SATELLITE_COUNT + 2 * days);
  const toNode = ORBIT_RADIUS_M * Math.cos(along);
  const across = ORBIT_RADIUS_M * Math.sin(along);
  const level = across * Math.cos(INCLINATION);
  return {
    x: toNode * Math.cos(node) - level * Math.sin(node),
    y: toNode * Math.sin(node) + level * Math.cos(node),
    z: across * Math.sin(INCLINATION),
  };
}

export function satelliteVelocity(prn: number, timeS: number): Ecef {
  const from = satellitePosition(prn, timeS - 0.5);
  const to = satellitePosition(prn, timeS + 0.5);
  return { x: to.x - from.x, y: to.y - from.y, z: to.z - from.z };
}

/** The satellites above the horizon, highest first. */
export function skyAt(place: Geodetic, timeS: number): SkySatellite[] {
  const origin = toEcef(place);
  const sky: SkySatellite[] = [];
  for (let prn = 1; prn <= SATELLITE_COUNT; prn++) {
    const { x, y, z } = satellitePosition(prn, timeS);
    if (x * origin.x + y * origin.y + z * origin.z < 0) continue;
    const { east, north, up } = toEastNorthUp(
      { x: x - origin.x, y: y - origin.y, z: z - origin.z },
      place,
    );
    if (up <= 0) continue;
    const rangeM = Math.sqrt(east * east + north * north + up * up);
    const direction = { east: east / rangeM, north: north / rangeM, up: up / rangeM };
    const elevationDeg = Math.asin(direction.up) / RADIANS_PER_DEGREE;
    sky.push({ prn, azimuthDeg: bearingDeg(direction), elevationDeg, rangeM, direction });
  }
  return sky.sort((a, b) => b.elevationDeg - a.elevationDeg);
}

export interface Dops {
  pdop: number;
  hdop: number;
  vdop: number;
}

/** With three satellites the altitude is held, which acts as a fourth at the Earth's centre. */
export function dopsOf(satellites: readonly SkySatellite[]): Dops {
  const directions = satellites.map(({ direction }) => direction);
  const sum = (term: (direction: EastNorthUp) => number): number =>
    directions.reduce((total, direction) => total + term(direction), 0);
  // Taking out the means eliminates the clock, and leaves a 3 × 3 matrix to invert.
  const moment = (a: keyof EastNorthUp, b: keyof EastNorthUp): number =>
    sum((d) => d[a] * d[b]) - (sum((d) => d[a]) * sum((d) => d[b])) / directions.length;
  const [ee, nn] = [moment('east', 'east'), moment('north', 'north')];
  const uu = moment('up', 'up') + (directions.length < 4 ? 1 : 0);
  const [en, eu, nu] = [moment('east', 'north'), moment('east', 'up'), moment('north', 'up')];
  const determinant =
    ee * (nn * uu - nu * nu) - en * (en * uu - nu * eu) + eu * (en * nu - nn * eu);
  const horizontal = nn * uu - nu * nu + ee * uu - eu * eu;
  const vertical = ee * nn - en * en;
  const dop = (cofactors: number): number =>
    determinant > 0 ? Math.min(DOP_CAP, Math.sqrt(cofactors / determinant)) : DOP_CAP;
  return { pdop: dop(horizontal + vertical), hdop: dop(horizontal), vdop: dop(vertical) };
}
