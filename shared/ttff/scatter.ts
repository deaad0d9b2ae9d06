import { offsetM, toEcef, toGeodetic, type LatLon } from '../geodesy';
import { meanOf } from '../statistics/describe';
import type { Trial } from './trial';

/** Averaged in space, so that it holds across the date line. */
export function meanPosition(points: readonly LatLon[]): LatLon | null {
  const inSpace = points.map(({ latitudeDeg, longitudeDeg }) =>
    toEcef({ latitudeDeg, longitudeDeg, altitudeEllipsoidM: 0 }),
  );
  const [x = null, y = null, z = null] = (['x', 'y', 'z'] as const).map((axis) =>
    meanOf(inSpace.map((point) => point[axis])),
  );
  if (x === null || y === null || z === null) return null;
  const { latitudeDeg, longitudeDeg } = toGeodetic({ x, y, z });
  return { latitudeDeg, longitudeDeg };
}

export interface FixOffset {
  trial: Trial;
  eastM: number;
  northM: number;
}

/** Each first fix from the reference or, without one, from the mean of those fixes. */
export function fixOffsets(trials: readonly Trial[], reference: LatLon | null): FixOffset[] {
  const centre = reference ?? meanPosition(trials.flatMap(({ fix }) => fix ?? []));
  return trials.flatMap((trial) => {
    if (trial.fix === null || centre === null) return [];
    const { east, north } = offsetM(centre, trial.fix);
    return { trial, eastM: east, northM: north };
  });
}
