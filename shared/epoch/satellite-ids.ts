import type { Satellite, System } from './epoch';

const SYSTEM_OF_TALKER = new Map(
  Object.entries<System>({
    GL: 'GLONASS',
    GA: 'Galileo',
    GB: 'BeiDou',
    BD: 'BeiDou',
    GQ: 'QZSS',
    QZ: 'QZSS',
    GI: 'NavIC',
  }),
);

const SYSTEM_OF_NMEA_ID: Readonly<Record<number, System>> = {
  2: 'GLONASS',
  3: 'Galileo',
  4: 'BeiDou',
  5: 'QZSS',
  6: 'NavIC',
};

/** Undefined for GPS and `GN`, under which the satellite's number must tell. */
export function statedSystem(talker: string, systemId?: number): System | undefined {
  if (systemId !== undefined) return SYSTEM_OF_NMEA_ID[systemId];
  return talker === 'GP' ? undefined : SYSTEM_OF_TALKER.get(talker);
}

export function systemOfNmeaNumber(id: number): System {
  if (id <= 32) return 'GPS';
  if (id <= 64) return 'SBAS';
  if (id <= 99) return 'GLONASS';
  if (id <= 158) return 'SBAS';
  if (id >= 193 && id <= 202) return 'QZSS';
  return id > 300 && id <= 400 ? 'Galileo' : 'BeiDou';
}

export function systemOfOspNumber(id: number): System {
  return id > 32 && id <= 64 ? 'GPS' : systemOfNmeaNumber(id);
}

/** NMEA numbers SBAS from 33, where everything else uses the PRN. */
export function prnOfNmeaNumber(system: System, id: number): number {
  return system === 'SBAS' && id <= 64 ? id + 87 : id;
}

const SYSTEMS: readonly System[] = ['GPS', 'GLONASS', 'BeiDou', 'Galileo', 'SBAS', 'QZSS', 'NavIC'];
const KEYS_PER_SYSTEM = 1024;

export const SATELLITE_KEY_COUNT = SYSTEMS.length * KEYS_PER_SYSTEM;

/** A small number for each satellite, to index a table by. No PRN has four digits. */
export function satelliteKey(system: System, prn: number): number {
  let index = 0;
  while (SYSTEMS[index] !== system) index++;
  return index * KEYS_PER_SYSTEM + (prn & (KEYS_PER_SYSTEM - 1));
}

/** Satellites whose flag is already right are shared with the view they came from. */
export function withUsedFlags(
  satellites: readonly Satellite[],
  isUsed: (satellite: Satellite) => boolean,
): readonly Satellite[] {
  if (satellites.every((satellite) => satellite.used === isUsed(satellite))) return satellites;
  return satellites.map((satellite) =>
    satellite.used === isUsed(satellite) ? satellite : { ...satellite, used: !satellite.used },
  );
}
