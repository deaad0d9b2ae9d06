import type { Epoch } from '../../../shared/epoch/epoch';
import { OVERVIEW_SERIES, type Overview } from '../../../shared/ipc/views';
import { saysNoFix } from '../../history/freshness';
import { strongestFourOf } from '../../history/satellites';
import { samplesOf, type Sample } from '../../history/series';
import type { Units } from './readouts';
import { formatDop, formatFixed } from './value-text';

/** Something that can be plotted against time. */
export interface Quantity {
  /** Its field in an epoch, and its series in an overview if it has one. */
  id: string;
  label: string;
  unit: Units['length'];
  /** Null where it has ended; undefined where the epoch does not mention it. In SI units. */
  valueOf: (epoch: Epoch) => number | null | undefined;
  /** Given a value in `unit`. */
  format: (value: number) => string;
  /** The finest step of its axis, in `unit`. */
  minStep: number;
  /** It rests on the altitude, which a receiver may hold rather than measure. */
  isVertical: boolean;
}

type NumberField = {
  [Name in keyof Epoch]: Epoch[Name] extends number | null ? Name : never;
}[keyof Epoch];

const plain = (symbol: string, perSi = 1): Units['length'] => ({
  symbol,
  fromSi: (value) => value * perSi,
});

/** In order of interest: as many of the first as fit are shown until the user chooses. */
export function quantitiesOf({ length, speed }: Units): Quantity[] {
  const reported = (
    id: NumberField,
    label: string,
    unit: Units['length'],
    decimals: number,
  ): Quantity => ({
    id,
    label,
    unit,
    valueOf: (epoch) => epoch[id] ?? undefined,
    format: (value) => `${formatFixed(value, decimals)} ${unit.symbol}`.trim(),
    minStep: 10 ** -decimals,
    isVertical: false,
  });
  const ofFix: typeof reported = (id, ...rest) => ({
    ...reported(id, ...rest),
    valueOf: (epoch) => (saysNoFix(epoch) ? null : (epoch[id] ?? undefined)),
  });
  const vertical: typeof reported = (...all) => ({ ...ofFix(...all), isVertical: true });
  const dop = (id: NumberField): Quantity => ({
    ...ofFix(id, id.toUpperCase(), plain(''), 1),
    format: formatDop,
  });
  return [
    vertical('altitudeMslM', 'Altitude above sea level', length, 1),
    ofFix('speedMps', 'Speed', speed, 2),
    reported('satellitesUsed', 'Satellites used', plain(''), 0),
    dop('hdop'),
    {
      ...reported('satellitesUsed', 'Strongest four C/N0', plain('dB-Hz'), 1),
      id: 'topFourCn0DbHz',
      valueOf: strongestFourOf,
      minStep: 1,
    },
    ofFix('horizontalErrorM', 'Horizontal error estimate', length, 1),
    reported('clockDriftHz', 'Clock drift', plain('Hz'), 0),
    vertical('altitudeEllipsoidM', 'Altitude above ellipsoid', length, 1),
    vertical('climbMps', 'Climb', { ...length, symbol: `${length.symbol}/s` }, 2),
    ofFix('courseDeg', 'Course', plain('°'), 1),
    dop('pdop'),
    dop('vdop'),
    ofFix('verticalErrorM', 'Vertical error estimate', length, 1),
    reported('clockBiasS', 'Clock bias', plain('ms', 1000), 3),
  ];
}

export interface Trace {
  quantity: Quantity;
  /** In the quantity's unit. */
  measured: Sample[];
  held: Sample[];
}

function inUnit(samples: readonly Sample[], { unit }: Quantity): Sample[] {
  return samples.map(([atMs, value]) => [atMs, value === null ? null : unit.fromSi(value)]);
}

export function recentTrace(quantity: Quantity, epochs: readonly Epoch[]): Trace {
  const part = (isHeld: boolean): Sample[] =>
    inUnit(
      samplesOf(epochs, (epoch) => {
        const value = quantity.valueOf(epoch);
        const isOtherPart = quantity.isVertical && epoch.altitudeHeld !== isHeld;
        return value !== undefined && isOtherPart ? null : value;
      }),
      quantity,
    );
  return { quantity, measured: part(false), held: quantity.isVertical ? part(true) : [] };
}

export function overviewTrace(quantity: Quantity, { series }: Overview): Trace {
  const name = OVERVIEW_SERIES.find((one) => one === quantity.id);
  return {
    quantity,
    measured: name === undefined ? [] : inUnit(series[name], quantity),
    held: name === 'altitudeMslM' ? inUnit(series.heldAltitudeMslM, quantity) : [],
  };
}
