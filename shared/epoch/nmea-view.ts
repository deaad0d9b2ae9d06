import { NO_SATELLITES, type Satellite } from './epoch';
import type { GsvSentence } from './nmea-sentences';
import {
  prnOfNmeaNumber,
  satelliteKey,
  SatelliteSet,
  statedSystem,
  systemOfNmeaNumber,
} from './satellite-ids';
import { signalLevelOf, SignalMeter, type SignalLevel } from './signal-level';
import { mainCn0DbHz, NO_SIGNALS, signalOf, signalsOf } from './signals';

const MAX_SATELLITES = 256;
const MAX_SIGNALS = 16;
const MAX_CN0_DB_HZ = 99;

const met = new SatelliteSet();

export const talkerOf = ({ frame }: GsvSentence): string =>
  frame.id === 'PQGSV' ? 'PQ' : frame.talker;

const trackedLevel = (cn0DbHz: number | null): number | null =>
  cn0DbHz !== null && cn0DbHz > 0 && cn0DbHz <= MAX_CN0_DB_HZ ? cn0DbHz : null;

/** The satellites that whole GSV groups list, each once with all its signals, and none as used. */
export function viewOf(sentences: readonly GsvSentence[]): readonly Satellite[] {
  if (sentences.length === 0) return NO_SATELLITES;
  const satellites: Satellite[] = [];
  for (const sentence of sentences) {
    const { signalId, systemId, satellites: blocks } = sentence.values;
    const stated = statedSystem(talkerOf(sentence), systemId);
    for (const { prn: id, elevationDeg, azimuthDeg, cn0DbHz: level } of blocks) {
      if (id === null || id <= 0) continue;
      const system = stated ?? systemOfNmeaNumber(id);
      // SiRF writes 00,000 until it knows where the satellite is, and others an impossible angle.
      const isPlaced =
        (elevationDeg !== 0 || azimuthDeg !== 0) &&
        Math.abs(elevationDeg ?? 0) <= 90 &&
        Math.abs(azimuthDeg ?? 0) <= 360;
      const cn0DbHz = trackedLevel(level);
      satellites.push({
        system,
        prn: prnOfNmeaNumber(system, id),
        elevationDeg: isPlaced ? elevationDeg : null,
        azimuthDeg: isPlaced ? azimuthDeg : null,
        cn0DbHz,
        signals: signalId === undefined ? NO_SIGNALS : [signalOf(system, signalId, cn0DbHz)],
        used: false,
        channel: null,
        channelState: null,
      });
    }
  }
  return distinct(satellites);
}

/** The level of their `view`, which is asked for only where a satellite is tracked twice. */
export function signalLevelOfGsv(
  sentences: readonly GsvSentence[],
  sky: { readonly view: readonly Satellite[] },
): SignalLevel | null {
  const meter = new SignalMeter();
  let hasSatellite = false;
  met.clear();
  for (const sentence of sentences) {
    const stated = statedSystem(talkerOf(sentence), sentence.values.systemId);
    for (const { prn: id, cn0DbHz: level } of sentence.values.satellites) {
      if (id === null || id <= 0) continue;
      hasSatellite = true;
      const cn0DbHz = trackedLevel(level);
      if (cn0DbHz === null) continue;
      const system = stated ?? systemOfNmeaNumber(id);
      const { size } = met;
      met.add(system, prnOfNmeaNumber(system, id));
      if (met.size === size || size === MAX_SATELLITES) return signalLevelOf(sky.view);
      meter.addTracked(cn0DbHz);
    }
  }
  return hasSatellite ? meter.level() : null;
}

/** Two entries for one satellite. Of two for one signal, the first that is tracked is kept. */
function joined(first: Satellite, second: Satellite): Satellite {
  const signals = [...signalsOf(first)];
  for (const signal of signalsOf(second)) {
    const at = signals.findIndex(({ signalId }) => signalId === signal.signalId);
    if (at < 0 && signals.length < MAX_SIGNALS) signals.push(signal);
    else if (signals[at]?.cn0DbHz === null) signals[at] = signal;
  }
  const { elevationDeg, azimuthDeg } = first.elevationDeg === null ? second : first;
  return { ...first, elevationDeg, azimuthDeg, cn0DbHz: mainCn0DbHz(signals), signals };
}

function distinct(satellites: readonly Satellite[]): readonly Satellite[] {
  met.clear();
  for (const { system, prn } of satellites) met.add(system, prn);
  if (met.size === satellites.length && met.size <= MAX_SATELLITES) return satellites;
  const kept = new Map<number, Satellite>();
  for (const satellite of satellites) {
    const key = satelliteKey(satellite.system, satellite.prn);
    const earlier = kept.get(key);
    kept.set(key, earlier === undefined ? satellite : joined(earlier, satellite));
  }
  return [...kept.values()].slice(0, MAX_SATELLITES);
}
