import { bearingDeg, toEastNorthUp, toGeodetic } from '../gnss/geodesy';
import { L1_WAVELENGTH_M, SPEED_OF_LIGHT_MPS } from '../gnss/l1-carrier';
import type { ValuesOf } from '../protocol/definition';
import type { clockStatus, ecefSolution, geodeticSolution } from '../protocol/messages';
import {
  DAY_MS,
  dayOfDate,
  gpsScaleMs,
  LATEST_LEAP_SECONDS,
  timeOfDayMsOf,
  utcOfGpsTime,
} from '../gnss/time';
import { hasPosition, type Epoch, type FixType } from './epoch';

type Geodetic = ValuesOf<typeof geodeticSolution>;
type Ecef = ValuesOf<typeof ecefSolution>;

/** The messages of one epoch. */
export interface OspReports {
  geodetic: Geodetic | null;
  ecef: Ecef | null;
  clock: ValuesOf<typeof clockStatus> | null;
}

/** OSP 2 gives velocity in eighths of a m/s, too coarse for a direction below this. */
const MIN_SPEED_FOR_COURSE_MPS = 0.5;

const FIX_TYPES: readonly FixType[] = [
  'none',
  'degraded',
  'degraded',
  '2d',
  '3d',
  '2d',
  '3d',
  'deadReckoning',
];

const isFix = (navType: number): boolean => (navType & 7) >= 1 && (navType & 7) <= 6;
const given = (value: number): number | null => (value === 0 ? null : value);

function applyNavType(epoch: Epoch, navType: number): void {
  epoch.fixType = FIX_TYPES[navType & 7] ?? null;
  epoch.dimensionStated = epoch.fixType === '2d' || epoch.fixType === '3d';
  epoch.altitudeHeld = isFix(navType) && ((navType & 0x30) !== 0 || epoch.fixType !== '3d');
  epoch.differential = isFix(navType) && (navType & 0x80) !== 0;
}

function applyGeodetic(epoch: Epoch, solution: Geodetic): void {
  applyNavType(epoch, solution.navType);
  epoch.satellitesUsed = solution.satellitesUsed;
  epoch.validated = isFix(solution.navType) && solution.navValid === 0;
  if (!isFix(solution.navType)) return;
  if (Math.abs(solution.latitudeDeg) > 90 || Math.abs(solution.longitudeDeg) > 180) {
    epoch.fixType = 'none';
    return;
  }
  epoch.latitudeDeg = solution.latitudeDeg;
  epoch.longitudeDeg = solution.longitudeDeg;
  epoch.altitudeMslM = solution.altitudeMslM;
  epoch.altitudeEllipsoidM = solution.altitudeEllipsoidM;
  epoch.speedMps = solution.speedMps;
  epoch.courseDeg = solution.courseDeg;
  epoch.climbMps = solution.climbMps;
  epoch.hdop = given(solution.hdop);
  epoch.horizontalErrorM = given(solution.horizontalErrorM);
  epoch.verticalErrorM = given(solution.verticalErrorM);
}

function applyEcef(epoch: Epoch, solution: Ecef): void {
  const { mode1, ecefXM: x, ecefYM: y, ecefZM: z } = solution;
  applyNavType(epoch, mode1);
  epoch.satellitesUsed = solution.satellitesUsed;
  epoch.validated = isFix(mode1) && (solution.mode2 & 2) !== 0;
  if (!isFix(mode1)) return;
  if (x === 0 && y === 0 && z === 0) {
    epoch.fixType = 'none';
    return;
  }
  const place = toGeodetic({ x, y, z });
  const { velocityXMps, velocityYMps, velocityZMps } = solution;
  const velocity = toEastNorthUp({ x: velocityXMps, y: velocityYMps, z: velocityZMps }, place);
  // An empty OSP 41 beside it can be a few milliseconds off.
  epoch.towS = solution.towS;
  epoch.latitudeDeg = place.latitudeDeg;
  epoch.longitudeDeg = place.longitudeDeg;
  epoch.altitudeEllipsoidM = place.altitudeEllipsoidM;
  epoch.speedMps = Math.sqrt(velocity.east * velocity.east + velocity.north * velocity.north);
  epoch.courseDeg = epoch.speedMps < MIN_SPEED_FOR_COURSE_MPS ? null : bearingDeg(velocity);
  epoch.climbMps = velocity.up;
  epoch.hdop = given(solution.hdop);
}

function applyReportedUtc(epoch: Epoch, solution: Geodetic): void {
  const utcDay = dayOfDate(solution.utcYear, solution.utcMonth, solution.utcDay);
  const secondMs = Math.round(solution.utcSecondS * 1000);
  const timeOfDayMs = timeOfDayMsOf(solution.utcHour, solution.utcMinute, secondMs);
  if (utcDay === null || timeOfDayMs === null) return;
  epoch.utcDay = utcDay;
  epoch.timeOfDayMs = timeOfDayMs;
  const offsetMs = gpsScaleMs(solution.week, solution.towS) - (utcDay * DAY_MS + timeOfDayMs);
  if (offsetMs >= 0 && offsetMs < 100_000) epoch.leapSeconds = Math.round(offsetMs / 1000);
}

/** Without a full week the year is unknown, and today's leap seconds are the best guess. */
export function applyUtcOfGpsTime(epoch: Epoch, towS: number): void {
  if (epoch.gpsWeek === null) {
    epoch.timeOfDayMs = (Math.round((towS - LATEST_LEAP_SECONDS) * 1000) + DAY_MS) % DAY_MS;
  } else {
    const { utcDay, timeOfDayMs } = utcOfGpsTime(epoch.gpsWeek, towS);
    epoch.utcDay = utcDay;
    epoch.timeOfDayMs = timeOfDayMs;
  }
}

/** Fills in the fix, UTC and the clock. `epoch.gpsWeek` and `towS` are already set. */
export function applyOspFix(epoch: Epoch, { geodetic, ecef, clock }: OspReports): void {
  // Early SiRFstarII sends an empty OSP 41 beside a good OSP 2.
  if (ecef !== null && (geodetic === null || (!isFix(geodetic.navType) && isFix(ecef.mode1)))) {
    applyEcef(epoch, ecef);
  } else if (geodetic !== null) {
    applyGeodetic(epoch, geodetic);
    applyReportedUtc(epoch, geodetic);
  }
  // Before a fix, GPS time may only be counting up from a firmware constant.
  if (epoch.timeOfDayMs === null && epoch.towS !== null && hasPosition(epoch)) {
    applyUtcOfGpsTime(epoch, epoch.towS);
  }
  if (clock !== null) {
    epoch.clockBiasS = clock.clockBiasS;
    epoch.clockDriftHz = clock.clockDriftHz;
  } else if (geodetic !== null && geodetic.clockDriftMps !== 0) {
    epoch.clockBiasS = geodetic.clockBiasM / SPEED_OF_LIGHT_MPS;
    epoch.clockDriftHz = geodetic.clockDriftMps / L1_WAVELENGTH_M;
  }
}
