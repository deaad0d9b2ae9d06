import type { Satellite, System } from '../../shared/epoch/epoch';
import { SYSTEM_LETTERS } from '../../shared/epoch/satellite-ids';
import { MAIN_BAND, strongestByBand } from '../../shared/epoch/signals';

export type SatelliteId = Pick<Satellite, 'system' | 'prn'>;

const SYSTEM_ORDER = Object.keys(SYSTEM_LETTERS);

export const STATUS_NAMES = { used: 'Used', tracked: 'Tracked', searching: 'Searching' } as const;

export type SatelliteStatus = keyof typeof STATUS_NAMES;

export const letterOf = (system: System): string => SYSTEM_LETTERS[system];
export const rankOf = (system: System): number => SYSTEM_ORDER.indexOf(system);

export function statusOf({ used, cn0DbHz }: Satellite): SatelliteStatus {
  if (used) return 'used';
  return cn0DbHz === null ? 'searching' : 'tracked';
}

/** GSA can name a satellite as used some seconds before GSV gives its C/N0. */
export function trackedCountOf(satellites: readonly Satellite[]): number {
  return satellites.filter((satellite) => statusOf(satellite) !== 'searching').length;
}

export function inDisplayOrder<Item extends SatelliteId>(satellites: Iterable<Item>): Item[] {
  return [...satellites].sort((a, b) => rankOf(a.system) - rankOf(b.system) || a.prn - b.prn);
}

export function systemsOf(satellites: Iterable<SatelliteId>): System[] {
  return [...new Set(inDisplayOrder(satellites).map(({ system }) => system))];
}

export function inBandOrder(a: string, b: string): number {
  return Number(b === MAIN_BAND) - Number(a === MAIN_BAND) || a.localeCompare(b, 'en');
}

/** The C/N0 in each band but L1 in which the satellite is tracked. */
export function otherBandsOf(satellite: Satellite): [band: string, cn0DbHz: number][] {
  return [...strongestByBand(satellite)].filter(([band]) => band !== MAIN_BAND);
}
