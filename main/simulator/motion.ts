import {
  bearingDeg,
  distanceM,
  offsetM,
  RADIANS_PER_DEGREE,
  type EastNorthUp,
  type Geodetic,
  type LatLon,
} from '../../shared/gnss/geodesy';
import type { SimulatorSettings } from './settings';

/** The ellipsoid lies this far below sea level, wherever the simulated receiver is. */
export const GEOID_SEPARATION_M = 8;

const METRES_PER_DEGREE = 111_195;
const LOOP = { radiusM: 300, pointCount: 72 };

export interface Motion {
  position: Geodetic;
  speedMps: number;
  courseDeg: number;
}

const wrapLongitude = (degrees: number): number => ((degrees + 540) % 360) - 180;

/** For distances that are small beside the Earth. */
export function movedBy(from: Geodetic, { east, north, up }: EastNorthUp): Geodetic {
  const eastDeg = east / METRES_PER_DEGREE / Math.cos(from.latitudeDeg * RADIANS_PER_DEGREE);
  return {
    latitudeDeg: Math.max(-90, Math.min(90, from.latitudeDeg + north / METRES_PER_DEGREE)),
    longitudeDeg: wrapLongitude(from.longitudeDeg + (eastDeg % 360)),
    altitudeEllipsoidM: from.altitudeEllipsoidM + up,
  };
}

/** A figure of eight that crosses itself at `centre`. */
function loopAround(centre: Geodetic): LatLon[] {
  return Array.from({ length: LOOP.pointCount }, (_, index) => {
    const angle = (2 * Math.PI * index) / LOOP.pointCount;
    const east = LOOP.radiusM * Math.sin(angle);
    return movedBy(centre, { east, north: east * Math.cos(angle), up: 0 });
  });
}

/** Where the receiver truly is. A route returns to its first point, and repeats. */
export function motionOf(settings: SimulatorSettings): (elapsedS: number) => Motion {
  const { route, speed: speedMps } = settings;
  const altitudeEllipsoidM = settings.alt + GEOID_SEPARATION_M;
  const home = { latitudeDeg: settings.lat, longitudeDeg: settings.lon, altitudeEllipsoidM };
  const points = route === 'static' ? [home] : route === 'loop' ? loopAround(home) : route;
  const [first = home] = points;

  let lapM = 0;
  const legs = points.map((from, index) => {
    const to = points[index + 1] ?? first;
    const lengthM = distanceM(from, to);
    lapM += lengthM;
    return { from, to, lengthM, endM: lapM, courseDeg: bearingDeg(offsetM(from, to)) };
  });

  return (elapsedS) => {
    const alongM = (elapsedS * speedMps) % lapM;
    const leg = legs.find(({ endM }) => endM > alongM);
    if (leg === undefined)
      return { position: { ...first, altitudeEllipsoidM }, speedMps: 0, courseDeg: 0 };
    const { from, to, courseDeg } = leg;
    const share = 1 - (leg.endM - alongM) / leg.lengthM;
    const eastDeg = wrapLongitude(to.longitudeDeg - from.longitudeDeg);
    const position = {
      latitudeDeg: from.latitudeDeg + share * (to.latitudeDeg - from.latitudeDeg),
      longitudeDeg: wrapLongitude(from.longitudeDeg + share * eastDeg),
      altitudeEllipsoidM,
    };
    return { position, speedMps, courseDeg };
  };
}
