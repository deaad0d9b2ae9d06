import { isAtLeast2d, type Epoch } from '../epoch/epoch';
import { offsetM, toEcef, toGeodetic, type LatLon } from '../gnss/geodesy';
import { Mean } from '../statistics/mean';

/** A position with each height that is known of it. */
export interface Place extends LatLon {
  altitudeMslM: number | null;
  altitudeEllipsoidM: number | null;
}

/** Null unless the epoch has a 2D or 3D fix. A held altitude was not measured, and is left out. */
export function placeOf(
  epoch: Pick<Epoch, keyof Place | 'fixType' | 'altitudeHeld'>,
): Place | null {
  const { latitudeDeg, longitudeDeg, altitudeHeld } = epoch;
  if (latitudeDeg === null || longitudeDeg === null || !isAtLeast2d(epoch)) return null;
  return {
    latitudeDeg,
    longitudeDeg,
    altitudeMslM: altitudeHeld ? null : epoch.altitudeMslM,
    altitudeEllipsoidM: altitudeHeld ? null : epoch.altitudeEllipsoidM,
  };
}

export type HeightDatum = 'ellipsoid' | 'msl';

/** A fix minus its reference. */
export interface PositionError {
  eastM: number;
  northM: number;
  horizontalM: number;
  /** Both are null where the two have no kind of height in common. */
  upM: number | null;
  datum: HeightDatum | null;
}

/** The ellipsoid comes first: receivers' geoids, and so their sea levels, differ by metres. */
function heightError(fix: Place, reference: Place): [number, HeightDatum] | [null, null] {
  if (fix.altitudeEllipsoidM !== null && reference.altitudeEllipsoidM !== null)
    return [fix.altitudeEllipsoidM - reference.altitudeEllipsoidM, 'ellipsoid'];
  if (fix.altitudeMslM !== null && reference.altitudeMslM !== null)
    return [fix.altitudeMslM - reference.altitudeMslM, 'msl'];
  return [null, null];
}

export function errorOf(fix: Place, reference: Place): PositionError {
  const { east, north, up: curvatureM } = offsetM(reference, fix);
  const [upM, datum] = heightError(fix, reference);
  // With the Earth's curvature in it, a fix on the far side is far.
  const horizontalM = Math.sqrt(east * east + north * north + curvatureM * curvatureM);
  return { eastM: east, northM: north, horizontalM, upM, datum };
}

/** Taken in space, so that it holds across the date line and at the poles. */
export class MeanPlace {
  private readonly x = new Mean();
  private readonly y = new Mean();
  private readonly z = new Mean();
  private readonly msl = new Mean();
  private readonly ellipsoid = new Mean();

  add({ latitudeDeg, longitudeDeg, altitudeMslM, altitudeEllipsoidM }: Place): void {
    const { x, y, z } = toEcef({ latitudeDeg, longitudeDeg, altitudeEllipsoidM: 0 });
    this.x.add(x);
    this.y.add(y);
    this.z.add(z);
    this.msl.add(altitudeMslM);
    this.ellipsoid.add(altitudeEllipsoidM);
  }

  get value(): Place | null {
    const [x, y, z] = [this.x.value, this.y.value, this.z.value];
    if (x === null || y === null || z === null) return null;
    const { latitudeDeg, longitudeDeg } = toGeodetic({ x, y, z });
    return {
      latitudeDeg,
      longitudeDeg,
      altitudeMslM: this.msl.value,
      altitudeEllipsoidM: this.ellipsoid.value,
    };
  }
}
