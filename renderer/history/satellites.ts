import type { Satellite, System } from '../../shared/epoch/epoch';

export type SatelliteId = Pick<Satellite, 'system' | 'prn'>;

/** The letters are those of RINEX. */
const SYSTEM_LETTERS: Readonly<Record<System, string>> = {
  GPS: 'G',
  SBAS: 'S',
  GLONASS: 'R',
  Galileo: 'E',
  BeiDou: 'C',
  QZSS: 'J',
  NavIC: 'I',
};

const SYSTEM_ORDER = Object.keys(SYSTEM_LETTERS);

export const STATUS_NAMES = { used: 'Used', tracked: 'Tracked', searching: 'Searching' } as const;

export type SatelliteStatus = keyof typeof STATUS_NAMES;

export const letterOf = (system: System): string => SYSTEM_LETTERS[system];
export const rankOf = (system: System): number => SYSTEM_ORDER.indexOf(system);

export function nameOf({ system, prn }: SatelliteId): string {
  return `${letterOf(system)}${String(prn).padStart(2, '0')}`;
}

export function statusOf({ used, cn0DbHz }: Satellite): SatelliteStatus {
  if (used) return 'used';
  return cn0DbHz === null ? 'searching' : 'tracked';
}

export function inDisplayOrder<Item extends SatelliteId>(satellites: Iterable<Item>): Item[] {
  return [...satellites].sort((a, b) => rankOf(a.system) - rankOf(b.system) || a.prn - b.prn);
}

export function systemsOf(satellites: Iterable<SatelliteId>): System[] {
  return [...new Set(inDisplayOrder(satellites).map(({ system }) => system))];
}
