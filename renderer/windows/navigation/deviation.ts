import { distanceM, meanPosition, offsetM, type LatLon } from '../../../shared/gnss/geodesy';
import { findPosition } from '../../../shared/input/position';
import { percentileRank } from '../../../shared/statistics/percentile';
import type { PlanePoint } from './plane';

export interface Deviation {
  centre: LatLon;
  points: PlanePoint[];
  /** Counted from the distances themselves: no distribution is assumed. */
  cep50M: number;
  cep95M: number;
  /** Twice the root mean square of the distances. */
  twoDrmsM: number;
  maxM: number;
  /** From the centre to the mean position. */
  biasM: number;
}

/** About `reference`, or without one about the mean. Null when there is no position. */
export function deviationOf(
  positions: readonly LatLon[],
  reference: LatLon | null,
): Deviation | null {
  const mean = meanPosition(positions);
  if (mean === null) return null;
  const centre = reference ?? mean;
  const offsets = positions.map((position) => offsetM(centre, position));
  const distancesM = offsets.map(({ east, north, up }) => Math.hypot(east, north, up));
  distancesM.sort((a, b) => a - b);
  const within = (percent: number): number =>
    distancesM[percentileRank(percent, distancesM.length) - 1] ?? NaN;
  const sumOfSquares = distancesM.reduce((sum, distance) => sum + distance * distance, 0);
  return {
    centre,
    points: offsets.map(({ east, north }) => [east, north]),
    cep50M: within(50),
    cep95M: within(95),
    twoDrmsM: 2 * Math.sqrt(sumOfSquares / distancesM.length),
    maxM: within(100),
    biasM: distanceM(centre, mean),
  };
}

/** Null for a text that is no place on Earth. An altitude after it is not used. */
export function parseLatLon(text: string): LatLon | null {
  const { latitudeDeg = NaN, longitudeDeg = NaN } = findPosition(text) ?? {};
  const isOnEarth = Math.abs(latitudeDeg) <= 90 && Math.abs(longitudeDeg) <= 180;
  return isOnEarth ? { latitudeDeg, longitudeDeg } : null;
}

export function formatLatLon({ latitudeDeg, longitudeDeg }: LatLon): string {
  return `${latitudeDeg.toFixed(7)}, ${longitudeDeg.toFixed(7)}`;
}
