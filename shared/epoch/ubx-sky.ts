import type { Frame } from '../protocol/frame';
import { navSat, navSvinfo } from '../protocol/messages';
import type { Satellite, System } from './epoch';
import { SignalMeter, signalLevelOf, type SignalLevel } from './signal-level';
import { NO_SIGNALS } from './signals';

/** By NAV-SAT's code. Code 4 is IMES, whose transmitters are indoors. */
const SYSTEMS: readonly (System | null)[] = [
  'GPS',
  'SBAS',
  'Galileo',
  'BeiDou',
  null,
  'QZSS',
  'GLONASS',
  'NavIC',
];

/** NAV-SVINFO numbers all systems in one range. Unlike NMEA, it has BeiDou at 33 to 64. */
const SVINFO_RANGES: readonly { from: number; to: number; system: System; firstPrn: number }[] = [
  { from: 1, to: 32, system: 'GPS', firstPrn: 1 },
  { from: 33, to: 64, system: 'BeiDou', firstPrn: 6 },
  { from: 65, to: 96, system: 'GLONASS', firstPrn: 65 },
  { from: 120, to: 158, system: 'SBAS', firstPrn: 120 },
  { from: 159, to: 163, system: 'BeiDou', firstPrn: 1 },
  { from: 193, to: 202, system: 'QZSS', firstPrn: 193 },
  { from: 211, to: 246, system: 'Galileo', firstPrn: 1 },
];

/** A GLONASS satellite whose slot is not yet known. It cannot be told from another such. */
const UNKNOWN_SLOT = 255;
const USED_FLAG = { sat: 0x08, svinfo: 0x01 };

interface Listed {
  cn0DbHz: number;
  elevationDeg: number;
  azimuthDeg: number;
}

function satelliteOf(system: System, prn: number, used: boolean, listed: Listed): Satellite {
  const { cn0DbHz, elevationDeg, azimuthDeg } = listed;
  const isPlaced = Math.abs(elevationDeg) <= 90 && (elevationDeg !== 0 || azimuthDeg !== 0);
  return {
    system,
    prn,
    elevationDeg: isPlaced ? elevationDeg : null,
    azimuthDeg: isPlaced ? azimuthDeg : null,
    cn0DbHz: cn0DbHz === 0 ? null : cn0DbHz,
    signals: NO_SIGNALS,
    used,
    channel: null,
    channelState: null,
  };
}

/** From NAV-SAT or NAV-SVINFO. */
export function ubxSatellitesOf(frame: Frame): Satellite[] {
  const satellites: Satellite[] = [];
  if (frame.id === navSat.id) {
    for (const listed of navSat.decode(frame)?.satellites ?? []) {
      const system = SYSTEMS[listed.systemId] ?? null;
      if (system === null || listed.prn === UNKNOWN_SLOT) continue;
      satellites.push(
        satelliteOf(system, listed.prn, (listed.flags & USED_FLAG.sat) !== 0, listed),
      );
    }
    return satellites;
  }
  for (const listed of navSvinfo.decode(frame)?.satellites ?? []) {
    const range = SVINFO_RANGES.find(({ from, to }) => listed.prn >= from && listed.prn <= to);
    if (range === undefined) continue;
    const prn = range.firstPrn + listed.prn - range.from;
    satellites.push(
      satelliteOf(range.system, prn, (listed.flags & USED_FLAG.svinfo) !== 0, listed),
    );
  }
  return satellites;
}

/** The level of `ubxSatellitesOf`, without the cost of listing NAV-SAT's. */
export function ubxSignalLevelOf(frame: Frame): SignalLevel | null {
  if (frame.id !== navSat.id) return signalLevelOf(ubxSatellitesOf(frame));
  const meter = new SignalMeter();
  let hasSatellite = false;
  for (const { systemId, prn, cn0DbHz } of navSat.decode(frame)?.satellites ?? []) {
    if ((SYSTEMS[systemId] ?? null) === null || prn === UNKNOWN_SLOT) continue;
    hasSatellite = true;
    if (cn0DbHz !== 0) meter.addTracked(cn0DbHz);
  }
  return hasSatellite ? meter.level() : null;
}
