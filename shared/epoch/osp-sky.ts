import type { Frame } from '../protocol/frame';
import type { ValuesOf } from '../protocol/definition';
import type { rawMeasurement } from '../protocol/messages';
import { CN0_SAMPLE_COUNT } from '../protocol/osp/codings';
import { channelCursor, channelWithSum } from '../protocol/osp/tracker';
import type { Satellite } from './epoch';
import type { OspReports } from './osp-fix';
import { systemOfOspNumber } from './satellite-ids';
import { SignalMeter, type SignalLevel } from './signal-level';
import { NO_SIGNALS } from './signals';

/** The satellites of a fix. A mask is much quicker to ask than a list, but ends at PRN 32. */
interface UsedSatellites {
  mask: number;
  prns: readonly number[];
}

export const NONE_USED: UsedSatellites = { mask: 0, prns: [] };

export function usedSatellitesOf({ ecef, geodetic }: OspReports): UsedSatellites {
  if (ecef === null) return { mask: (geodetic?.satelliteMask ?? 0) | 0, prns: [] };
  let mask = 0;
  for (const prn of ecef.prns) if (prn >= 1 && prn <= 32) mask |= 1 << (prn - 1);
  return { mask, prns: ecef.prns };
}

export function isUsed(prn: number, { mask, prns }: UsedSatellites): boolean {
  return prn <= 32 ? ((mask >> (prn - 1)) & 1) === 1 : prns.includes(prn);
}

export function satellitesOf(tracker: Frame, used: UsedSatellites): Satellite[] {
  const cursor = channelCursor(tracker);
  const satellites = new Array<Satellite>(cursor.count);
  let count = 0;
  for (let channel = 0; channel < cursor.count; channel++) {
    const { prn, azimuthDeg, elevationDeg, state, cn0Sum } = channelWithSum.read(cursor);
    if (prn === 0) continue;
    const isPlaced = (azimuthDeg !== 0 || elevationDeg !== 0) && elevationDeg <= 90;
    satellites[count++] = {
      system: systemOfOspNumber(prn),
      prn,
      elevationDeg: isPlaced ? elevationDeg : null,
      azimuthDeg: isPlaced ? azimuthDeg : null,
      cn0DbHz: cn0Sum === 0 ? null : cn0Sum / CN0_SAMPLE_COUNT,
      signals: NO_SIGNALS,
      used: isUsed(prn, used),
      channel,
      channelState: state,
    };
  }
  return count === cursor.count ? satellites : satellites.slice(0, count);
}

export type Measurement = ValuesOf<typeof rawMeasurement>;

/** OSP 28 lists only tracked satellites, and does not say where they are. */
export function satellitesMeasured(
  measurements: readonly Measurement[],
  used: UsedSatellites,
): Satellite[] {
  return measurements.map(({ prn, channel, cn0DbHz: samples }) => ({
    system: systemOfOspNumber(prn),
    prn,
    elevationDeg: null,
    azimuthDeg: null,
    cn0DbHz: samples.reduce((sum, sample) => sum + sample, 0) / samples.length || null,
    signals: NO_SIGNALS,
    used: isUsed(prn, used),
    channel,
    channelState: null,
  }));
}

/** The level of `satellitesOf`, without the cost of listing them. Null where that would list none. */
export function signalLevelOfTracker(tracker: Frame): SignalLevel | null {
  const cursor = channelCursor(tracker);
  const meter = new SignalMeter();
  let hasSatellite = false;
  for (let channel = 0; channel < cursor.count; channel++) {
    const { prn, cn0Sum } = channelWithSum.read(cursor);
    if (prn === 0) continue;
    hasSatellite = true;
    if (cn0Sum !== 0) meter.addTracked(cn0Sum);
  }
  return hasSatellite ? meter.level(CN0_SAMPLE_COUNT) : null;
}
