const SEMI_MAJOR_AXIS_M = 6378137;
const FLATTENING = 1 / 298.257223563;
const SEMI_MINOR_AXIS_M = SEMI_MAJOR_AXIS_M * (1 - FLATTENING);
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

export const RADIANS_PER_DEGREE = Math.PI / 180;

export interface LatLon {
  latitudeDeg: number;
  longitudeDeg: number;
}

/** A point on WGS 84. */
export interface Geodetic extends LatLon {
  altitudeEllipsoidM: number;
}

/** Earth-centred, earth-fixed: metres for a position, metres a second for a velocity. */
export interface Ecef {
  x: number;
  y: number;
  z: number;
}

export interface EastNorthUp {
  east: number;
  north: number;
  up: number;
}

function primeVerticalRadiusM(sinLatitude: number): number {
  return SEMI_MAJOR_AXIS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude * sinLatitude);
}

export function toEcef({ latitudeDeg, longitudeDeg, altitudeEllipsoidM }: Geodetic): Ecef {
  const latitude = latitudeDeg * RADIANS_PER_DEGREE;
  const longitude = longitudeDeg * RADIANS_PER_DEGREE;
  const radiusM = primeVerticalRadiusM(Math.sin(latitude));
  const fromAxisM = (radiusM + altitudeEllipsoidM) * Math.cos(latitude);
  return {
    x: fromAxisM * Math.cos(longitude),
    y: fromAxisM * Math.sin(longitude),
    z: (radiusM * (1 - ECCENTRICITY_SQUARED) + altitudeEllipsoidM) * Math.sin(latitude),
  };
}

/** Bowring's closed form: within a millimetre at any height that a receiver reaches. */
export function toGeodetic({ x, y, z }: Ecef): Geodetic {
  const fromAxisM = Math.sqrt(x * x + y * y);
  const reduced = Math.atan2(z * SEMI_MAJOR_AXIS_M, fromAxisM * SEMI_MINOR_AXIS_M);
  const sinReduced = Math.sin(reduced);
  const cosReduced = Math.cos(reduced);
  const secondEccentricitySquared = ECCENTRICITY_SQUARED / (1 - ECCENTRICITY_SQUARED);
  const latitude = Math.atan2(
    z + secondEccentricitySquared * SEMI_MINOR_AXIS_M * sinReduced * sinReduced * sinReduced,
    fromAxisM - ECCENTRICITY_SQUARED * SEMI_MAJOR_AXIS_M * cosReduced * cosReduced * cosReduced,
  );
  const sinLatitude = Math.sin(latitude);
  return {
    latitudeDeg: latitude / RADIANS_PER_DEGREE,
    longitudeDeg: Math.atan2(y, x) / RADIANS_PER_DEGREE,
    altitudeEllipsoidM:
      fromAxisM * Math.cos(latitude) +
      z * sinLatitude -
      (SEMI_MAJOR_AXIS_M * SEMI_MAJOR_AXIS_M) / primeVerticalRadiusM(sinLatitude),
  };
}

/** Turns an ECEF vector, such as a velocity or a difference of positions, to the axes at a place. */
export function toEastNorthUp({ x, y, z }: Ecef, place: LatLon): EastNorthUp {
  const sinLatitude = Math.sin(place.latitudeDeg * RADIANS_PER_DEGREE);
  const cosLatitude = Math.cos(place.latitudeDeg * RADIANS_PER_DEGREE);
  const sinLongitude = Math.sin(place.longitudeDeg * RADIANS_PER_DEGREE);
  const cosLongitude = Math.cos(place.longitudeDeg * RADIANS_PER_DEGREE);
  const outward = cosLongitude * x + sinLongitude * y;
  return {
    east: cosLongitude * y - sinLongitude * x,
    north: cosLatitude * z - sinLatitude * outward,
    up: cosLatitude * outward + sinLatitude * z,
  };
}

/** Where `point` lies from `origin`, in metres, with both taken on the ellipsoid. */
export function offsetM(origin: LatLon, point: LatLon): EastNorthUp {
  const onEllipsoid = ({ latitudeDeg, longitudeDeg }: LatLon): Ecef =>
    toEcef({ latitudeDeg, longitudeDeg, altitudeEllipsoidM: 0 });
  const from = onEllipsoid(origin);
  const to = onEllipsoid(point);
  return toEastNorthUp({ x: to.x - from.x, y: to.y - from.y, z: to.z - from.z }, origin);
}

/** The straight line between two points on the ellipsoid, so the far side of the Earth is far. */
export function distanceM(from: LatLon, to: LatLon): number {
  const { east, north, up } = offsetM(from, to);
  return Math.hypot(east, north, up);
}

/** Taken in space, so that it holds across the date line and at the poles. */
export function meanPosition(positions: readonly LatLon[]): LatLon | null {
  if (positions.length === 0) return null;
  const mean = { x: 0, y: 0, z: 0 };
  for (const { latitudeDeg, longitudeDeg } of positions) {
    const { x, y, z } = toEcef({ latitudeDeg, longitudeDeg, altitudeEllipsoidM: 0 });
    mean.x += x / positions.length;
    mean.y += y / positions.length;
    mean.z += z / positions.length;
  }
  const { latitudeDeg, longitudeDeg } = toGeodetic(mean);
  return { latitudeDeg, longitudeDeg };
}

/** Clockwise from north, 0 to 360. */
export function bearingDeg({ east, north }: Pick<EastNorthUp, 'east' | 'north'>): number {
  return (Math.atan2(east, north) / RADIANS_PER_DEGREE + 360) % 360;
}
