import type { ValuesOf } from '../protocol/definition';
import type { gga, gll, gsa, nmeaErrorEstimates, rmc, vtg } from '../protocol/messages';
import type { Epoch, FixType } from './epoch';

export type Gga = ValuesOf<typeof gga>;
export type Rmc = ValuesOf<typeof rmc>;
export type Gll = ValuesOf<typeof gll>;

/** The sentences of one epoch. Of several of a type, the one with a fix is kept. */
export interface NmeaReports {
  gga: Gga | null;
  rmc: Rmc | null;
  gll: Gll | null;
  vtg: ValuesOf<typeof vtg> | null;
  gsa: ValuesOf<typeof gsa> | null;
  errors: ValuesOf<typeof nmeaErrorEstimates> | null;
  /** SiRF's talker is `GP`, and only there can mode `R` mean coarse. */
  hasOtherTalker: boolean;
}

export function isGgaValid({ quality, latitudeDeg, longitudeDeg }: Gga): boolean {
  const isFix = quality !== null && quality >= 1 && quality <= 5;
  return isFix && latitudeDeg !== null && longitudeDeg !== null;
}

export function isStatusValid({ status, mode, latitudeDeg, longitudeDeg }: Rmc | Gll): boolean {
  const isFix = status === 'A' && mode !== 'N' && mode !== 'E';
  return isFix && latitudeDeg !== null && longitudeDeg !== null;
}

function fixTypeOf(
  reports: NmeaReports,
  hasPosition: boolean,
  used: number | null,
): FixType | null {
  const quality = reports.gga?.quality;
  const mode = reports.rmc?.mode ?? reports.gll?.mode;
  const dimensions = reports.gsa?.fixType;
  if (quality === 6 || mode === 'E') return 'deadReckoning';
  if (quality === 7 || quality === 8 || mode === 'M' || mode === 'S') return 'manual';
  if (!hasPosition) return (reports.gga ?? reports.rmc ?? reports.gll) === null ? null : 'none';
  const isRtk = quality === undefined ? reports.hasOtherTalker : quality === 4 || quality === 5;
  if (mode === 'R' && !isRtk) return 'coarse';
  // The position is then another sentence's, and GGA does not vouch for it.
  if (reports.gga !== null && !isGgaValid(reports.gga)) return 'fix';
  if (dimensions === 3) return '3d';
  if (dimensions === 2) return '2d';
  if (dimensions !== undefined || used === null || used === 0) return 'fix';
  if (used >= 4) return '3d';
  return used === 3 ? '2d' : 'degraded';
}

const given = (value: number | null = null): number | null => (value === 0 ? null : value);

/** Fills in the fix. `epoch.satellitesUsed` is already set. */
export function applyNmeaFix(epoch: Epoch, reports: NmeaReports): void {
  const { gsa, errors } = reports;
  const gga = reports.gga !== null && isGgaValid(reports.gga) ? reports.gga : null;
  const rmc = reports.rmc !== null && isStatusValid(reports.rmc) ? reports.rmc : null;
  const gll = reports.gll !== null && isStatusValid(reports.gll) ? reports.gll : null;
  const position = gga ?? rmc ?? gll;
  epoch.fixType = fixTypeOf(reports, position !== null, epoch.satellitesUsed);
  if (position === null) return;

  epoch.latitudeDeg = position.latitudeDeg;
  epoch.longitudeDeg = position.longitudeDeg;
  if (gga !== null && gga.altitudeMslM !== null) {
    epoch.altitudeMslM = gga.altitudeMslM;
    epoch.altitudeEllipsoidM =
      gga.geoidSeparationM === null ? null : gga.altitudeMslM + gga.geoidSeparationM;
  }
  epoch.altitudeHeld = epoch.fixType === '2d' || epoch.fixType === 'degraded';
  const quality = gga?.quality;
  epoch.differential =
    quality === 2 || quality === 4 || quality === 5 || (rmc ?? gll)?.mode === 'D';

  const vtg = reports.vtg?.mode === 'N' ? null : reports.vtg;
  epoch.speedMps = rmc?.speedMps ?? vtg?.speedMps ?? vtg?.speedFromKmhMps ?? null;
  epoch.courseDeg = rmc?.courseDeg ?? vtg?.courseDeg ?? null;
  epoch.pdop = given(gsa?.pdop);
  epoch.hdop = given(gga?.hdop) ?? given(gsa?.hdop);
  epoch.vdop = given(gsa?.vdop);
  if (errors?.status === 'A') {
    epoch.horizontalErrorM = given(errors.horizontalErrorM);
    epoch.verticalErrorM = given(errors.verticalErrorM);
  }
}
