import { ErrorTally, type ErrorFigures } from '../../../shared/accuracy/error-tally';
import { errorOf, MeanPlace, type Place } from '../../../shared/accuracy/place';
import { findPosition } from '../../../shared/input/position';
import type { Spread } from '../../../shared/statistics/distribution';
import type { PlanePoint } from '../../plots/plane';

export interface Deviation extends ErrorFigures {
  centre: Place;
  points: PlanePoint[];
  horizontalM: Spread;
}

/** About `reference`, or without one about the mean. Null when there is no fix. */
export function deviationOf(fixes: readonly Place[], reference: Place | null): Deviation | null {
  const mean = new MeanPlace();
  for (const fix of fixes) mean.add(fix);
  const centre = reference ?? mean.value;
  if (centre === null) return null;
  const errors = fixes.map((fix) => errorOf(fix, centre));
  const tally = new ErrorTally();
  for (const error of errors) tally.add(error);
  const { horizontalM, ...figures } = tally.figures();
  const points = errors.map(({ eastM, northM }): PlanePoint => [eastM, northM]);
  return horizontalM && { ...figures, centre, points, horizontalM };
}

/** Null for a text that is no place on Earth. Its altitude, if any, is above sea level. */
export function parsePlace(text: string): Place | null {
  const found = findPosition(text);
  const isOnEarth =
    found !== null && Math.abs(found.latitudeDeg) <= 90 && Math.abs(found.longitudeDeg) <= 180;
  return isOnEarth ? { ...found, altitudeEllipsoidM: null } : null;
}
