import { FIX_TYPE_NAMES, hasPosition, saysNoFix, type Epoch } from '../../../shared/epoch/epoch';
import { toEcef, type Ecef } from '../../../shared/gnss/geodesy';
import { formatDate, formatTimeOfDay } from '../../../shared/gnss/time';
import { latestReading, type Present, type Reading } from '../../history/freshness';
import { formatLeapError, leapErrorS } from '../../../shared/epoch/leap-seconds';
import { gpsTimeOf } from '../../../shared/epoch/gps-time';
import type { Unit } from '../../stores/units';
import { formatDms, formatDop, formatFixed } from './value-text';

export interface Readout {
  label: string;
  /** Null is unknown. */
  reading: Reading<string> | null;
  /** What makes the value less than it seems: held, coarse. */
  caveat?: string;
  /** Where a value comes from, if not from the receiver itself. */
  note?: string;
}

export interface Units {
  length: Pick<Unit, 'symbol' | 'fromSi'>;
  speed: Pick<Unit, 'symbol' | 'fromSi'>;
}

/** Why a position is not an ordinary satellite fix. */
const POSITION_CAVEATS: Partial<Record<string, string>> = {
  coarse: 'coarse',
  degraded: 'degraded',
  deadReckoning: 'estimated',
  manual: 'manual',
};

function ecefOf(epoch: Epoch): Ecef | null {
  const { altitudeEllipsoidM } = epoch;
  return hasPosition(epoch) && altitudeEllipsoidM !== null
    ? toEcef({ ...epoch, altitudeEllipsoidM })
    : null;
}

function leapCaveat(epoch: Epoch): string | undefined {
  const errorS = leapErrorS(epoch);
  return errorS === 0 ? undefined : formatLeapError(errorS);
}

const yesOrNo = (isSo: boolean): string => (isSo ? 'Yes' : 'No');
const degrees = (decimals: number) => (value: number) => `${formatFixed(value, decimals)}°`;
const measured = (unit: Units['length'], decimals: number) => (value: number) =>
  `${formatFixed(unit.fromSi(value), decimals)} ${unit.symbol}`;

export function readoutsOf(
  epochs: readonly Epoch[],
  present: Present,
  { length, speed }: Units,
): Record<'fix' | 'time' | 'position' | 'motion' | 'accuracy' | 'clock', Readout[]> {
  const readoutEndingWith =
    (endsWith?: (later: Epoch) => boolean) =>
    <Value>(
      label: string,
      valueOf: (epoch: Epoch) => Value | null,
      format: (value: Value) => string,
      caveatOf?: (epoch: Epoch) => string | undefined,
    ): Readout => {
      const holder = (epoch: Epoch): { value: Value; epoch: Epoch } | null => {
        const value = valueOf(epoch);
        return value === null ? null : { value, epoch };
      };
      const found = latestReading(epochs, holder, present, endsWith);
      if (found === null) return { label, reading: null };
      const { value, epoch } = found.value;
      return { label, reading: { ...found, value: format(value) }, caveat: caveatOf?.(epoch) };
    };
  const reported = readoutEndingWith();
  const ofFix = readoutEndingWith(saysNoFix);
  const rough = ({ fixType }: Epoch): string | undefined => POSITION_CAVEATS[fixType ?? ''];
  const held = ({ altitudeHeld }: Epoch): string | undefined => (altitudeHeld ? 'held' : undefined);
  // Until a receiver knows the time, its clock counts up from a firmware constant.
  const unconfirmed = (epoch: Epoch): string | undefined =>
    epoch.timeOfDayMs === null && saysNoFix(epoch) ? 'unconfirmed' : undefined;
  const week = reported(
    'GPS week',
    (e) => e.gpsWeek ?? gpsTimeOf(e)?.week ?? null,
    String,
    unconfirmed,
  );
  const isWeekDerived = week.reading !== null && epochs.at(-1)?.protocol === 'nmea';
  const ecefAxis = (axis: keyof Ecef): Readout =>
    ofFix(`ECEF ${axis.toUpperCase()}`, ecefOf, (ecef) => `${formatFixed(ecef[axis], 1)} m`);

  return {
    fix: [
      reported(
        'Type',
        (e) => e.fixType,
        (type) => FIX_TYPE_NAMES[type],
      ),
      reported('Satellites used', (e) => e.satellitesUsed, String),
      ofFix('Validated', (e) => e.validated, yesOrNo),
      reported('Differential', (e) => (e.fixType === null ? null : e.differential), yesOrNo),
    ],
    time: [
      reported('UTC', (e) => e.timeOfDayMs, formatTimeOfDay, leapCaveat),
      reported('Date', (e) => e.utcDay, formatDate),
      { ...week, note: isWeekDerived ? 'from UTC' : undefined },
      reported(
        'Time of week',
        (e) => e.towS ?? gpsTimeOf(e)?.towS ?? null,
        (towS) => `${towS.toFixed(3)} s`,
        unconfirmed,
      ),
      reported(
        'GPS − UTC',
        (e) => e.leapSeconds,
        (seconds) => `${seconds} s`,
      ),
    ],
    position: [
      ofFix('Latitude', (e) => e.latitudeDeg, degrees(7), rough),
      ofFix('Longitude', (e) => e.longitudeDeg, degrees(7), rough),
      ofFix(
        'Lat.',
        (e) => e.latitudeDeg,
        (angle) => formatDms(angle, 'NS'),
      ),
      ofFix(
        'Lon.',
        (e) => e.longitudeDeg,
        (angle) => formatDms(angle, 'EW'),
      ),
      ofFix('Alt. sea level', (e) => e.altitudeMslM, measured(length, 1), held),
      ofFix('Alt. ellipsoid', (e) => e.altitudeEllipsoidM, measured(length, 1), held),
      ecefAxis('x'),
      ecefAxis('y'),
      ecefAxis('z'),
    ],
    motion: [
      ofFix('Speed', (e) => e.speedMps, measured(speed, 2)),
      ofFix('Course', (e) => e.courseDeg, degrees(1)),
      ofFix(
        'Climb',
        (e) => e.climbMps,
        measured({ ...length, symbol: `${length.symbol}/s` }, 2),
        held,
      ),
    ],
    accuracy: [
      ofFix('PDOP', (e) => e.pdop, formatDop),
      ofFix('HDOP', (e) => e.hdop, formatDop),
      ofFix('VDOP', (e) => e.vdop, formatDop),
      ofFix('Est. horizontal error', (e) => e.horizontalErrorM, measured(length, 1)),
      ofFix('Est. vertical error', (e) => e.verticalErrorM, measured(length, 1)),
    ],
    clock: [
      reported(
        'Bias',
        (e) => e.clockBiasS,
        (biasS) => `${formatFixed(biasS * 1000, 6)} ms`,
      ),
      reported(
        'Drift',
        (e) => e.clockDriftHz,
        (driftHz) => `${formatFixed(driftHz, 0)} Hz`,
      ),
    ],
  };
}
