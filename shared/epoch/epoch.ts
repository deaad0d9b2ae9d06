import type { Protocol } from '../protocol/frame';
import type { UtcTime } from '../gnss/time';
import { signalLevelOf, type SignalLevel } from './signal-level';

export const FIX_TYPE_NAMES = {
  none: 'No fix',
  deadReckoning: 'Dead reckoning',
  manual: 'Manual or simulated position',
  coarse: 'Coarse',
  degraded: 'Under 3 satellites',
  fix: 'Fix, 2D or 3D not stated',
  '2d': '2D fix',
  '3d': '3D fix',
} as const;

export type FixType = keyof typeof FIX_TYPE_NAMES;

export type System = 'GPS' | 'SBAS' | 'GLONASS' | 'Galileo' | 'BeiDou' | 'QZSS' | 'NavIC';

export interface Signal {
  /** `L1` for every system's signals in that band; otherwise `L2`, `L5`, `E5b` and so on. */
  band: string;
  /** As NMEA 4.11 numbers it. */
  signalId: number | null;
  cn0DbHz: number | null;
}

export interface Satellite {
  /** A satellite is known by its system and PRN together. */
  system: System;
  /** As the receiver numbers it, except that SBAS is always 120–158. */
  prn: number;
  elevationDeg: number | null;
  azimuthDeg: number | null;
  /** In the L1 band, if it is tracked there. Null while it is not tracked. */
  cn0DbHz: number | null;
  /** Empty where the receiver names none: see `signalsOf`. */
  signals: readonly Signal[];
  used: boolean;
  /** OSP only: see `CHANNEL_STATE_BITS`. */
  channel: number | null;
  channelState: number | null;
}

/**
 * How much of the sky is wanted of epochs: `satellites` and `signal`, `signal` alone, or neither.
 * What is not wanted may be left empty, which spares up to a third of the work.
 */
export type SkyDetail = 'satellites' | 'signal' | 'none';

/** All that the receiver said about one moment. Null is unknown. */
export interface Epoch extends UtcTime {
  /** Counts the epochs of one stream from 0. */
  index: number;
  protocol: Protocol;
  /** When the first byte of the epoch's first message arrived, and where it is in the stream. */
  atMs: number;
  offset: number;
  /** Always the full week. */
  gpsWeek: number | null;
  towS: number | null;
  /** GPS − UTC as the receiver applied it. */
  leapSeconds: number | null;
  /** Null when no message of the epoch says whether there is a fix. */
  fixType: FixType | null;
  /** A message of this epoch said 2D or 3D. Otherwise that is inferred from the satellite count. */
  dimensionStated: boolean;
  differential: boolean;
  /** The receiver's stricter, overdetermined fix. OSP only. */
  validated: boolean | null;
  /** The altitude is held, not measured: leave it out of vertical statistics. */
  altitudeHeld: boolean;
  /** Set only when the receiver calls the position valid. These epochs make the track. */
  latitudeDeg: number | null;
  longitudeDeg: number | null;
  altitudeMslM: number | null;
  altitudeEllipsoidM: number | null;
  speedMps: number | null;
  courseDeg: number | null;
  climbMps: number | null;
  satellitesUsed: number | null;
  pdop: number | null;
  hdop: number | null;
  vdop: number | null;
  horizontalErrorM: number | null;
  verticalErrorM: number | null;
  clockBiasS: number | null;
  clockDriftHz: number | null;
  /** The latest complete view, which may come from an earlier epoch. Empty once it is stale. */
  satellites: readonly Satellite[];
  /** This epoch itself reported that view. */
  satellitesFresh: boolean;
  /** Of that view. Null while it has no satellites. */
  signal: SignalLevel | null;
  /** Fields of its messages that held something, but nothing that could be read. */
  unreadableFields: number;
}

export interface PositionedEpoch extends Epoch {
  latitudeDeg: number;
  longitudeDeg: number;
}

export function hasPosition(epoch: Epoch): epoch is PositionedEpoch {
  return epoch.latitudeDeg !== null && epoch.longitudeDeg !== null;
}

export const saysNoFix = (epoch: Epoch): boolean => epoch.fixType !== null && !hasPosition(epoch);

/** Coarse, degraded, estimated and manual positions are not. A fix that states neither is. */
export function isAtLeast2d({ fixType }: Pick<Epoch, 'fixType'>): boolean {
  return fixType === '3d' || fixType === '2d' || fixType === 'fix';
}

export function trackedCount(satellites: readonly Satellite[]): number {
  return signalLevelOf(satellites)?.trackedCount ?? 0;
}

export function meanOfStrongestFourDbHz(satellites: readonly Satellite[]): number | null {
  return signalLevelOf(satellites)?.topFourDbHz ?? null;
}

export function emptyEpoch(protocol: Protocol, atMs: number, offset: number): Epoch {
  return {
    index: 0,
    protocol,
    atMs,
    offset,
    utcDay: null,
    timeOfDayMs: null,
    gpsWeek: null,
    towS: null,
    leapSeconds: null,
    fixType: null,
    dimensionStated: false,
    differential: false,
    validated: null,
    altitudeHeld: false,
    latitudeDeg: null,
    longitudeDeg: null,
    altitudeMslM: null,
    altitudeEllipsoidM: null,
    speedMps: null,
    courseDeg: null,
    climbMps: null,
    satellitesUsed: null,
    pdop: null,
    hdop: null,
    vdop: null,
    horizontalErrorM: null,
    verticalErrorM: null,
    clockBiasS: null,
    clockDriftHz: null,
    satellites: NO_SATELLITES,
    satellitesFresh: false,
    signal: null,
    unreadableFields: 0,
  };
}

export const NO_SATELLITES: readonly Satellite[] = [];
