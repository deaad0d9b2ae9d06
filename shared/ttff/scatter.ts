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

/** How far each first fix is from the centre of `fixOffsets`, to the centimetre. */
export function fixErrorsM(trials: readonly Trial[], reference: LatLon | null): number[] {
  const offsets = fixOffsets(trials, reference);
  // A single fix lies on its own mean, which says nothing.
  if (reference === null && offsets.length < 2) return [];
  return offsets.map(({ eastM, northM }) => Math.round(Math.hypot(eastM, northM) * 100) / 100);
}
