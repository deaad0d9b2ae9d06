import { RADIANS_PER_DEGREE, toEcef, type Ecef } from '../../../../shared/gnss/geodesy';
import { L1_HZ, L1_WAVELENGTH_M, SPEED_OF_LIGHT_MPS } from '../../../../shared/gnss/l1-carrier';
import { SIMULATOR_SIGNATURE } from '../../../../shared/link/simulated';
import {
  clockStatus,
  ecefSolution,
  geodeticSolution,
  oscillatorStatus,
  ppsTime,
} from '../../../../shared/protocol/messages';
import { ROLLOVER_WEEKS } from '../../../../shared/gnss/time';
import type { Configuration } from '../../configuration';
import { GEOID_SEPARATION_M } from '../../motion';
import { calendarOf, usedPrns, type Fix, type ReceiverTime, type Solution } from '../../solution';

const CLOCK_DRIFT_HZ = 96_250;
export const CLOCK_DRIFT_MPS = CLOCK_DRIFT_HZ * L1_WAVELENGTH_M;
const WGS_84 = 21;

const NAV_TYPE = {
  kalman2d: 3,
  kalman3d: 4,
  deadReckoning: 7,
  tricklePower: 0x08,
  heldAltitude: 0x10,
  differential: 0x80,
  validated: 0x200,
};

/** Grows with the drift, until the receiver steps its clock back. */
export const clockBiasS = ({ elapsedS }: Solution): number =>
  ((elapsedS * CLOCK_DRIFT_HZ) / L1_HZ) % 0.1;

/** Cut, not rounded, so that it never reaches the next week. */
export const centisecondTow = ({ towS }: ReceiverTime): number =>
  Math.floor(towS * 100 + 1e-3) / 100;

function navTypeOf(fix: Fix | null, { power }: Configuration): number {
  if (fix === null) return 0;
  if (fix.kind === 'reckoned') return NAV_TYPE.deadReckoning;
  return (
    (fix.kind === '2d' ? NAV_TYPE.kalman2d | NAV_TYPE.heldAltitude : NAV_TYPE.kalman3d) |
    (power.kind === 'trickle' ? NAV_TYPE.tricklePower : 0) |
    (fix.isDifferential ? NAV_TYPE.differential : 0) |
    (fix.isValidated ? NAV_TYPE.validated : 0)
  );
}

function ecefVelocity({ position, speedMps, courseDeg }: Fix): Ecef {
  const latitude = position.latitudeDeg * RADIANS_PER_DEGREE;
  const longitude = position.longitudeDeg * RADIANS_PER_DEGREE;
  const east = speedMps * Math.sin(courseDeg * RADIANS_PER_DEGREE);
  const north = speedMps * Math.cos(courseDeg * RADIANS_PER_DEGREE);
  const outward = -north * Math.sin(latitude);
  return {
    x: outward * Math.cos(longitude) - east * Math.sin(longitude),
    y: outward * Math.sin(longitude) + east * Math.cos(longitude),
    z: north * Math.cos(latitude),
  };
}

export function writeGeodetic(solution: Solution, configuration: Configuration): Uint8Array {
  const { fix, time } = solution;
  const [utcYear, utcMonth, utcDay, utcHour, utcMinute, utcSecondS] = calendarOf(time);
  const prns = usedPrns(solution);
  return geodeticSolution.encode({
    navValid: fix?.isValidated === true ? 0 : 1,
    navType: navTypeOf(fix, configuration),
    week: time.week,
    towS: time.towS,
    utcYear,
    utcMonth,
    utcDay,
    utcHour,
    utcMinute,
    utcSecondS,
    satelliteMask: prns.reduce((mask, prn) => mask + 2 ** (prn - 1), 0),
    datum: WGS_84,
    magneticVariation: SIMULATOR_SIGNATURE,
    satellitesUsed: prns.length,
    clockDriftMps: CLOCK_DRIFT_MPS,
    ...(fix && {
      ...fix.position,
      altitudeMslM: fix.position.altitudeEllipsoidM - GEOID_SEPARATION_M,
      speedMps: fix.speedMps,
      courseDeg: fix.courseDeg,
      horizontalErrorM: fix.horizontalErrorM,
      verticalErrorM: fix.verticalErrorM,
      clockBiasM: clockBiasS(solution) * SPEED_OF_LIGHT_MPS,
      hdop: fix.hdop,
    }),
  });
}

export function writeEcef(solution: Solution, configuration: Configuration): Uint8Array {
  const { fix, time } = solution;
  const navType = navTypeOf(fix, configuration);
  const position = fix && toEcef(fix.position);
  const velocity = fix && ecefVelocity(fix);
  const prns = usedPrns(solution);
  return ecefSolution.encode({
    ecefXM: position?.x,
    ecefYM: position?.y,
    ecefZM: position?.z,
    velocityXMps: velocity?.x,
    velocityYMps: velocity?.y,
    velocityZMps: velocity?.z,
    mode1: navType & 0xff,
    hdop: fix?.hdop,
    mode2: navType >> 8,
    week10: time.week % ROLLOVER_WEEKS,
    towS: centisecondTow(time),
    satellitesUsed: prns.length,
    prns,
  });
}

export function writeClock(solution: Solution): Uint8Array {
  const { time } = solution;
  return clockStatus.encode({
    week: time.week,
    towS: centisecondTow(time),
    satellitesUsed: usedPrns(solution).length,
    clockDriftHz: CLOCK_DRIFT_HZ,
    clockBiasS: clockBiasS(solution),
    estimatedGpsTimeS: time.towS,
  });
}

export function writeOscillator(solution: Solution): Uint8Array {
  const { time } = solution;
  return oscillatorStatus.encode({
    towS: centisecondTow(time),
    week: time.week,
    timeStatus: time.utc === null ? 0 : 7,
    utcOffsetS: time.leapSeconds,
    clockDriftHz: CLOCK_DRIFT_HZ,
    clockBiasS: clockBiasS(solution),
    temperatureRaw: 118,
  });
}

export function writePulseTime({ time, fix }: Solution): Uint8Array {
  const [year, month, day, hour, minute, second = 0] = calendarOf(time);
  return ppsTime.encode({
    hour,
    minute,
    second: Math.floor(second),
    day,
    month,
    year,
    utcOffsetS: time.leapSeconds,
    status: fix === null ? 2 : 7,
  });
}
