import { meanPosition, offsetM, type LatLon } from '../gnss/geodesy';
import type { Trial } from './trial';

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
