import type { PositionedEpoch } from '../../../shared/epoch/epoch';
import { toEcef, type Geodetic } from '../../../shared/gnss/geodesy';
import type { FieldValues } from '../../../shared/protocol/field';
import { RESET_FLAGS } from '../../../shared/protocol/messages';
import { gpsTimeAt, WEEK_S } from '../../../shared/gnss/time';
import { gpsTimeOf } from '../../../shared/epoch/gps-time';

// The position and time that a restart command can give a receiver.

const WARM_WITH_GIVEN_DATA = RESET_FLAGS.warm | RESET_FLAGS.useGivenData;

export function ecefValues(place: Geodetic): Record<string, number> {
  const { x, y, z } = toEcef(place);
  return { ecefXM: Math.round(x), ecefYM: Math.round(y), ecefZM: Math.round(z) };
}

/** The receiver's own time, moved on to the present. From a fix with no date, this computer's. */
function gpsSecondsNow(fix: PositionedEpoch, nowMs: number): number {
  const ofFix = gpsTimeOf(fix);
  const { week, towS } = ofFix ?? gpsTimeAt(Date.now());
  return Math.round(week * WEEK_S + towS + (ofFix === null ? 0 : (nowMs - fix.atMs) / 1000));
}

/** For any of the restart commands, with the kind of start that makes the receiver use them. */
export function aidingValues(fix: PositionedEpoch, nowMs: number): FieldValues {
  const { latitudeDeg, longitudeDeg } = fix;
  // A start needs its position to within kilometres, so a missing height does no harm.
  const altitudeEllipsoidM = fix.altitudeEllipsoidM ?? fix.altitudeMslM ?? 0;
  const gpsS = gpsSecondsNow(fix, nowMs);
  return {
    ...ecefValues({ latitudeDeg, longitudeDeg, altitudeEllipsoidM }),
    latitudeDeg: Number(latitudeDeg.toFixed(6)),
    longitudeDeg: Number(longitudeDeg.toFixed(6)),
    altitudeM: Math.round(fix.altitudeMslM ?? altitudeEllipsoidM),
    week: Math.floor(gpsS / WEEK_S),
    towS: gpsS % WEEK_S,
    resetCode: WARM_WITH_GIVEN_DATA,
    resetFlags: WARM_WITH_GIVEN_DATA,
  };
}
