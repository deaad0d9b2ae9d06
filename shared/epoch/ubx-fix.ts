import { bearingDeg, toEastNorthUp, toGeodetic } from '../gnss/geodesy';
import { DAY_MS, dayOfDate, timeOfDayMsOf } from '../gnss/time';
import type { ValuesOf } from '../protocol/definition';
import type * as messages from '../protocol/messages';
import { UBX_NO_DOP } from '../protocol/ubx/navigation';
import { hasPosition, type Epoch, type FixType } from './epoch';
import { applyUtcOfGpsTime } from './osp-fix';

type Pvt = ValuesOf<typeof messages.navPvt>;
type Sol = ValuesOf<typeof messages.navSol>;
type Posllh = ValuesOf<typeof messages.navPosllh>;
type Timeutc = ValuesOf<typeof messages.navTimeutc>;

/** The messages of one epoch. */
export interface UbxReports {
  pvt: Pvt | null;
  sol: Sol | null;
  posllh: Posllh | null;
  timeutc: Timeutc | null;
  status: ValuesOf<typeof messages.navStatus> | null;
  velned: ValuesOf<typeof messages.navVelned> | null;
  dop: ValuesOf<typeof messages.navDop> | null;
}

export function noUbxReports(): UbxReports {
  return {
    pvt: null,
    sol: null,
    posllh: null,
    timeutc: null,
    status: null,
    velned: null,
    dop: null,
  };
}

/** By UBX's code. Type 5 is a timing receiver on a stored position. */
const FIX_TYPES: readonly FixType[] = ['none', 'deadReckoning', '2d', '3d', '3d', 'manual'];
const FLAG = { fixOk: 1, differential: 2, weekKnown: 4, towKnown: 8 };
const PVT_VALID = { date: 1, time: 2 };
const TIMEUTC_VALID = 4;
/** NAV-SOL gives velocity in cm/s, too coarse for a direction below this. */
const MIN_SPEED_FOR_COURSE_MPS = 0.1;

const dopOf = (dop = 0): number | null => (dop === 0 || dop >= UBX_NO_DOP ? null : dop);

/** A fix type of 2D or 3D is no fix without the fix-OK bit. */
export function hasUbxFix({ pvt, sol, status }: UbxReports): boolean {
  const { fixType = 0, flags = 0 } = pvt ?? sol ?? status ?? {};
  return fixType >= 2 && fixType <= 4 && (flags & FLAG.fixOk) !== 0;
}

/** A receiver that only loses its fix keeps its time, and one that restarts does not. */
function knowsGpsTime({ sol, status }: UbxReports): boolean {
  const known = FLAG.weekKnown | FLAG.towKnown;
  return (((sol ?? status)?.flags ?? 0) & known) === known;
}

function applyUtc(epoch: Epoch, clock: Pvt | Timeutc, isDateValid: boolean): void {
  const { second } = clock;
  const wholeMs = timeOfDayMsOf(clock.hour, clock.minute, second * 1000);
  if (wholeMs === null) return;
  // The fraction may be negative, and so cross midnight.
  const timeOfDayMs = wholeMs + Math.round(clock.nanosecondsNs / 1e6);
  const days = second === 60 ? 0 : Math.floor(timeOfDayMs / DAY_MS);
  const utcDay = isDateValid ? dayOfDate(clock.year, clock.month, clock.day) : null;
  epoch.timeOfDayMs = timeOfDayMs - days * DAY_MS;
  epoch.utcDay = utcDay === null ? null : utcDay + days;
}

function applyPosition(epoch: Epoch, position: Pvt | Posllh): void {
  if (Math.abs(position.latitudeDeg) > 90 || Math.abs(position.longitudeDeg) > 180) return;
  epoch.latitudeDeg = position.latitudeDeg;
  epoch.longitudeDeg = position.longitudeDeg;
  epoch.altitudeMslM = position.altitudeMslM;
  epoch.altitudeEllipsoidM = position.altitudeEllipsoidM;
  epoch.horizontalErrorM = position.horizontalErrorM;
  epoch.verticalErrorM = position.verticalErrorM;
}

function applyEcef(epoch: Epoch, sol: Sol): void {
  const { ecefXM: x, ecefYM: y, ecefZM: z } = sol;
  if (x === 0 && y === 0 && z === 0) return;
  const place = toGeodetic({ x, y, z });
  const velocity = toEastNorthUp({ x: sol.ecefXMps, y: sol.ecefYMps, z: sol.ecefZMps }, place);
  epoch.latitudeDeg = place.latitudeDeg;
  epoch.longitudeDeg = place.longitudeDeg;
  epoch.altitudeEllipsoidM = place.altitudeEllipsoidM;
  epoch.speedMps = Math.hypot(velocity.east, velocity.north);
  epoch.courseDeg = epoch.speedMps < MIN_SPEED_FOR_COURSE_MPS ? null : bearingDeg(velocity);
  epoch.climbMps = velocity.up;
}

function applySolution(epoch: Epoch, { pvt, sol, posllh, velned, dop }: UbxReports): void {
  if (pvt === null && sol !== null) applyEcef(epoch, sol);
  const position = pvt ?? posllh;
  if (position !== null) applyPosition(epoch, position);
  if (!hasPosition(epoch)) return;
  const motion = pvt ?? velned;
  if (motion !== null) {
    epoch.speedMps = motion.speedMps;
    epoch.courseDeg = motion.courseDeg;
    epoch.climbMps = 0 - motion.downMps;
  }
  epoch.pdop = dopOf((pvt ?? sol ?? dop)?.pdop);
  epoch.hdop = dopOf(dop?.hdop);
  epoch.vdop = dopOf(dop?.vdop);
}

/** Fills in the fix and UTC. `epoch.towS` is already set. */
export function applyUbxFix(epoch: Epoch, reports: UbxReports): void {
  const { pvt, sol, status, timeutc } = reports;
  const verdict = pvt ?? sol ?? status;
  epoch.satellitesUsed = (pvt ?? sol)?.satellitesUsed ?? null;
  if (sol !== null && sol.flags & FLAG.weekKnown) epoch.gpsWeek = sol.week;
  if (verdict !== null) {
    const fixType = FIX_TYPES[verdict.fixType] ?? 'none';
    if (hasUbxFix(reports)) applySolution(epoch, reports);
    if (hasPosition(epoch)) {
      epoch.fixType = fixType;
      epoch.dimensionStated = true;
      epoch.altitudeHeld = fixType === '2d';
      epoch.differential = (verdict.flags & FLAG.differential) !== 0;
    } else if (verdict !== status || !hasUbxFix(reports)) {
      // NAV-STATUS alone can tell of a fix, but gives no position: then the type stays unknown.
      epoch.fixType = fixType === '2d' || fixType === '3d' ? 'none' : fixType;
    }
  }
  // Before a fix, the date and time are plausible but false unless their bits say otherwise.
  if (pvt !== null && pvt.valid & PVT_VALID.time) {
    applyUtc(epoch, pvt, (pvt.valid & PVT_VALID.date) !== 0);
  } else if (timeutc !== null && timeutc.valid & TIMEUTC_VALID) {
    applyUtc(epoch, timeutc, true);
  } else if (
    epoch.towS !== null &&
    (hasPosition(epoch) || (pvt === null && knowsGpsTime(reports)))
  ) {
    applyUtcOfGpsTime(epoch, epoch.towS + (sol?.nanosecondsNs ?? 0) / 1e9);
  }
}
