import type { Satellite, System } from './epoch';

const SYSTEM_OF_TALKER = new Map(
  Object.entries<System>({
    GL: 'GLONASS',
    GA: 'Galileo',
    GB: 'BeiDou',
    BD: 'BeiDou',
    PQ: 'BeiDou',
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
  if (systemId !== undefined && systemId !== 0) return SYSTEM_OF_NMEA_ID[systemId];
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

/** Each system's own number for a satellite that NMEA may number from 65, 193, 201, 301 or 401. */
function numberInSystem(system: System, prn: number): number {
  if (prn <= 64 || system === 'SBAS') return prn;
  if (system === 'GLONASS') return prn - 64;
  if (system === 'QZSS') return prn > 192 ? prn - 192 : prn;
  return prn > 100 ? prn % 100 : prn;
}

/** A small number for each satellite, the same however it is numbered. No PRN has four digits. */
export function satelliteKey(system: System, prn: number): number {
  let index = 0;
  while (SYSTEMS[index] !== system) index++;
  return index * KEYS_PER_SYSTEM + (numberInSystem(system, prn) & (KEYS_PER_SYSTEM - 1));
}

/** A set that is filled anew for every epoch, and allocates nothing for it. */
export class SatelliteSet {
  size = 0;
  /** For each satellite, the last filling that had it. */
  private readonly addedIn = new Uint32Array(SYSTEMS.length * KEYS_PER_SYSTEM);
  private filling = 1;

  clear(): void {
    this.size = 0;
    this.filling++;
  }

  add(system: System, prn: number): void {
    const key = satelliteKey(system, prn);
    if (this.addedIn[key] !== this.filling) this.size++;
    this.addedIn[key] = this.filling;
  }

  has(system: System, prn: number): boolean {
    return this.addedIn[satelliteKey(system, prn)] === this.filling;
  }
}

/** The letters are those of RINEX. */
export const SYSTEM_LETTERS: Readonly<Record<System, string>> = {
  GPS: 'G',
  SBAS: 'S',
  GLONASS: 'R',
  Galileo: 'E',
  BeiDou: 'C',
  QZSS: 'J',
  NavIC: 'I',
};

/** `G05` */
export function satelliteName({ system, prn }: Pick<Satellite, 'system' | 'prn'>): string {
  return `${SYSTEM_LETTERS[system]}${String(prn).padStart(2, '0')}`;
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
