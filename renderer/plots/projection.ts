import { offsetM, RADIANS_PER_DEGREE, type LatLon } from '../../shared/gnss/geodesy';
import type { PlanePoint } from './plane';

const MAP_RADIUS_M = 6378137;
const MAP_LIMIT_DEG = 85.05;
const TILE_PX = 256;

export function onTangentPlane(origin: LatLon, point: LatLon): PlanePoint {
  const { east, north } = offsetM(origin, point);
  return [east, north];
}

function isometricLatitude(latitudeDeg: number): number {
  const limitedDeg = Math.min(Math.max(latitudeDeg, -MAP_LIMIT_DEG), MAP_LIMIT_DEG);
  return Math.asinh(Math.tan(limitedDeg * RADIANS_PER_DEGREE));
}

/** The Mercator projection of street maps, scaled so that its unit is a metre at the origin. */
export class MapProjection {
  private readonly metresPerRadian: number;
  private readonly originY: number;

  constructor(private readonly origin: LatLon) {
    this.originY = isometricLatitude(origin.latitudeDeg);
    this.metresPerRadian = MAP_RADIUS_M / Math.cosh(this.originY);
  }

  project({ latitudeDeg, longitudeDeg }: LatLon): PlanePoint {
    // The short way round, for a track across the date line.
    const eastDeg = ((longitudeDeg - this.origin.longitudeDeg + 540) % 360) - 180;
    return [
      eastDeg * RADIANS_PER_DEGREE * this.metresPerRadian,
      (isometricLatitude(latitudeDeg) - this.originY) * this.metresPerRadian,
    ];
  }

  unproject([east, north]: PlanePoint): LatLon {
    const y = this.originY + north / this.metresPerRadian;
    return {
      latitudeDeg: Math.atan(Math.sinh(y)) / RADIANS_PER_DEGREE,
      longitudeDeg: this.origin.longitudeDeg + east / this.metresPerRadian / RADIANS_PER_DEGREE,
    };
  }

  /** The fractional zoom level at which tiles have this scale. */
  zoomAt(metresPerPx: number): number {
    return Math.log2((2 * Math.PI * this.metresPerRadian) / (TILE_PX * metresPerPx));
  }
}

const REFINEMENTS = 12;

/** Inverts any projection that resembles the map's, by correcting a guess again and again. */
export function positionAt(
  [east, north]: PlanePoint,
  project: (position: LatLon) => PlanePoint,
  map: MapProjection,
): LatLon {
  let guess: PlanePoint = [east, north];
  for (let step = 0; step < REFINEMENTS; step++) {
    const [landedEast, landedNorth] = project(map.unproject(guess));
    guess = [guess[0] + east - landedEast, guess[1] + north - landedNorth];
  }
  return map.unproject(guess);
}
