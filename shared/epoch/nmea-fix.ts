import type { Epoch, FixType } from './epoch';
import type { NmeaReports } from './nmea-reports';
import { isValid, type Gsa, type Vtg } from './nmea-sentences';

function fixTypeOf(reports: NmeaReports, gsa: Gsa | null, used: number | null): FixType {
  const { gga, gns, position } = reports;
  const quality = gga?.values.quality;
  const mode = reports.rmc?.values.mode ?? reports.gll?.values.mode;
  const gnsMode = gns === null || isValid(gns) ? '' : (gns.values.mode ?? '');
  if (quality === 6 || mode === 'E' || gnsMode.includes('E')) return 'deadReckoning';
  if (quality === 7 || quality === 8 || mode === 'M' || mode === 'S') return 'manual';
  if (gnsMode.includes('M') || gnsMode.includes('S')) return 'manual';
  if (position === null) return 'none';
  if (mode === 'R') {
    // SiRF's talker is `GP`, and only there can mode `R` mean coarse.
    const isSirf = gns === null && reports.all.every(({ frame }) => frame.talker === 'GP');
    if (quality === undefined ? isSirf : quality !== 4 && quality !== 5) return 'coarse';
  }
  // The position is then RMC's or GLL's, and GGA does not vouch for it.
  if (gga !== null && position.type !== 'GGA' && position.type !== 'GNS') return 'fix';
  if (gsa?.fixType === 3) return '3d';
  if (gsa?.fixType === 2) return '2d';
  if (gsa !== null || used === null || used === 0) return 'fix';
  if (used >= 4) return '3d';
  return used === 3 ? '2d' : 'degraded';
}

export const given = (value: number | null = null): number | null => (value === 0 ? null : value);

const CORRECTED_GNS_MODE = /[DRF]/;

/** Fills in the fix. `epoch.satellitesUsed` is already set. */
export function applyNmeaFix(
  epoch: Epoch,
  reports: NmeaReports,
  gsa: Gsa | null,
  vtg: Vtg | null,
): void {
  const { position } = reports;
  const fixType = (epoch.fixType = fixTypeOf(reports, gsa, epoch.satellitesUsed));
  if (position === null) return;
  const gga = position.type === 'GGA' ? position.values : null;
  const gns = reports.gns !== null && isValid(reports.gns) ? reports.gns.values : null;
  const rmc = reports.rmc !== null && isValid(reports.rmc) ? reports.rmc.values : null;
  const gll = reports.gll !== null && isValid(reports.gll) ? reports.gll.values : null;

  epoch.dimensionStated = gsa !== null && (fixType === '3d' || fixType === '2d');
  epoch.latitudeDeg = position.values.latitudeDeg;
  epoch.longitudeDeg = position.values.longitudeDeg;
  const height = (gga?.altitudeMslM ?? null) === null ? gns : gga;
  if (height !== null && height.altitudeMslM !== null) {
    epoch.altitudeMslM = height.altitudeMslM;
    epoch.altitudeEllipsoidM =
      height.geoidSeparationM === null ? null : height.altitudeMslM + height.geoidSeparationM;
  }
  epoch.altitudeHeld = fixType === '2d' || fixType === 'degraded';
  const quality = gga?.quality;
  epoch.differential =
    quality === 2 ||
    quality === 4 ||
    quality === 5 ||
    quality === 9 ||
    (rmc ?? gll)?.mode === 'D' ||
    (gns !== null && CORRECTED_GNS_MODE.test(gns.mode ?? ''));

  const motion = vtg?.mode === 'N' ? null : vtg;
  epoch.speedMps = rmc?.speedMps ?? motion?.speedMps ?? motion?.speedFromKmhMps ?? null;
  epoch.courseDeg = rmc?.courseDeg ?? motion?.courseDeg ?? null;
  epoch.pdop = given(gsa?.pdop);
  epoch.hdop = given(gga?.hdop) ?? given(gns?.hdop) ?? given(gsa?.hdop);
  epoch.vdop = given(gsa?.vdop);
}
