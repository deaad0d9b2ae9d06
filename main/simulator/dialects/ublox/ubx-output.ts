import { RADIANS_PER_DEGREE } from '../../../../shared/gnss/geodesy';
import { SIMULATOR_SIGNATURE } from '../../../../shared/link/simulated';
import {
  navDop,
  navEoe,
  navPvt,
  navSat,
  navStatus,
  UBX_NO_DOP,
} from '../../../../shared/protocol/ubx/navigation';
import type { ReceiverState } from '../../command';
import { GEOID_SEPARATION_M } from '../../motion';
import { calendarOf, usedPrns, withDefaultDate, type Fix, type Solution } from '../../solution';

/** Plausible, so that only the validity bits show it to be false. */
const DEFAULT_DATE_MS = Date.UTC(2021, 2, 7);
const FIX_TYPES: Readonly<Record<Fix['kind'], number>> = {
  reckoned: 1,
  '2d': 2,
  '3d': 3,
  coarse: 3,
};
const FLAGS = { fixOk: 0x01, differential: 0x02, weekAndTime: 0x0c };
const SATELLITE_FLAGS = { searching: 0x01, locked: 0x07, used: 0x08, ephemeris: 0x0900 };
const DATE_AND_TIME_VALID = 0x07;
const UNKNOWN_ELEVATION_DEG = -91;

function fixFields({ fix, time }: Solution): { towS: number; fixType: number; flags: number } {
  const isOk = fix !== null && fix.kind !== 'coarse';
  return {
    towS: time.towS,
    fixType: fix === null ? 0 : FIX_TYPES[fix.kind],
    flags: (isOk ? FLAGS.fixOk : 0) | (fix?.isDifferential === true ? FLAGS.differential : 0),
  };
}

function writePvt({ solution }: ReceiverState): Uint8Array {
  const { fix, time } = solution;
  const [year, month, day, hour, minute, second = 0] = calendarOf(
    withDefaultDate(solution, DEFAULT_DATE_MS).time,
  );
  return navPvt.encode({
    ...fixFields(solution),
    ...{ year, month, day, hour, minute, second: Math.floor(second) },
    nanosecondsNs: Math.round((second % 1) * 1000) * 1e6,
    valid: time.utc === null ? 0 : DATE_AND_TIME_VALID,
    satellitesUsed: usedPrns(solution).length,
    courseErrorDeg: SIMULATOR_SIGNATURE,
    pdop: fix?.pdop ?? UBX_NO_DOP,
    ...(fix && {
      ...fix.position,
      altitudeMslM: fix.position.altitudeEllipsoidM - GEOID_SEPARATION_M,
      horizontalErrorM: fix.horizontalErrorM,
      verticalErrorM: fix.verticalErrorM,
      northMps: fix.speedMps * Math.cos(fix.courseDeg * RADIANS_PER_DEGREE),
      eastMps: fix.speedMps * Math.sin(fix.courseDeg * RADIANS_PER_DEGREE),
      speedMps: fix.speedMps,
      courseDeg: fix.courseDeg,
    }),
  });
}

export function writeStatus({ solution, start }: ReceiverState): Uint8Array {
  const fields = fixFields(solution);
  return navStatus.encode({
    ...fields,
    flags: fields.flags | (solution.time.utc === null ? 0 : FLAGS.weekAndTime),
    ttffMs: start.ttffMs ?? 0,
    sinceStartMs: start.elapsedMs % 2 ** 32,
  });
}

function writeDops({ solution: { fix, time } }: ReceiverState): Uint8Array {
  const { pdop = UBX_NO_DOP, hdop = UBX_NO_DOP, vdop = UBX_NO_DOP } = fix ?? {};
  return navDop.encode({ towS: time.towS, pdop, hdop, vdop });
}

function writeSatellites({ solution: { channels, knowsSky, time } }: ReceiverState): Uint8Array {
  const satellites = channels
    .filter(({ cn0DbHz }) => knowsSky || cn0DbHz !== null)
    .map(({ prn, cn0DbHz, elevationDeg, azimuthDeg, isUsed, hasEphemeris }) => ({
      systemId: 0,
      prn,
      cn0DbHz: cn0DbHz ?? 0,
      elevationDeg: knowsSky ? elevationDeg : UNKNOWN_ELEVATION_DEG,
      azimuthDeg: knowsSky ? Math.round(azimuthDeg) % 360 : 0,
      residualM: 0,
      flags:
        SATELLITE_FLAGS[cn0DbHz === null ? 'searching' : 'locked'] |
        (isUsed ? SATELLITE_FLAGS.used : 0) |
        (hasEphemeris ? SATELLITE_FLAGS.ephemeris : 0),
    }));
  return navSat.encode({ towS: time.towS, count: satellites.length, satellites });
}

/** In the order in which an epoch sends them. */
export const UBX_WRITERS: Readonly<Record<string, (state: ReceiverState) => Uint8Array>> = {
  'NAV-PVT': writePvt,
  'NAV-STATUS': writeStatus,
  'NAV-DOP': writeDops,
  'NAV-SAT': writeSatellites,
  'NAV-EOE': ({ solution }) => navEoe.encode({ towS: solution.time.towS }),
};
