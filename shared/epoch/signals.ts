import type { Satellite, Signal, System } from './epoch';

/** Also stands for GLONASS G1, Galileo E1 and BeiDou B1. */
export const MAIN_BAND = 'L1';

const GPS_BANDS = 'L1 L1 L1 L2 L2 L2 L5 L5'.split(' ');

/** For NMEA 4.11's signal IDs, from 1. */
const BANDS: Readonly<Record<System, readonly string[]>> = {
  GPS: GPS_BANDS,
  SBAS: GPS_BANDS,
  GLONASS: 'L1 L1 G2 G2'.split(' '),
  Galileo: 'E5a E5b E5 E6 E6 L1 L1'.split(' '),
  BeiDou: 'L1 L1 L1 L1 B2a B2b B2 B3 B3 B3 B2I B2I'.split(' '),
  QZSS: 'L1 L1 L1 L1 L2 L2 L5 L5 L6 L6'.split(' '),
  NavIC: 'L5 S L5 S L1'.split(' '),
};

export const NO_SIGNALS: readonly Signal[] = [];

/** An ID of 0, or none, is the receiver's main signal. */
export function signalOf(system: System, signalId: number | null, cn0DbHz: number | null): Signal {
  const isMain = signalId === null || signalId === 0;
  return { band: isMain ? MAIN_BAND : (BANDS[system][signalId - 1] ?? 'other'), signalId, cn0DbHz };
}

/** At least one, also where the receiver names none. */
export function signalsOf({ system, signals, cn0DbHz }: Satellite): readonly Signal[] {
  return signals.length > 0 ? signals : [signalOf(system, null, cn0DbHz)];
}

/** That of the strongest tracked signal in the L1 band, or else of the strongest in any. */
export function mainCn0DbHz(signals: readonly Signal[]): number | null {
  let mainDbHz = 0;
  let otherDbHz = 0;
  for (const { band, cn0DbHz } of signals) {
    if (band === MAIN_BAND) mainDbHz = Math.max(mainDbHz, cn0DbHz ?? 0);
    else otherDbHz = Math.max(otherDbHz, cn0DbHz ?? 0);
  }
  return mainDbHz || otherDbHz || null;
}

/** The C/N0 of each band in which the satellite is tracked. */
export function strongestByBand(satellite: Satellite): Map<string, number> {
  const levels = new Map<string, number>();
  for (const { band, cn0DbHz } of signalsOf(satellite)) {
    if (cn0DbHz !== null) levels.set(band, Math.max(cn0DbHz, levels.get(band) ?? 0));
  }
  return levels;
}
