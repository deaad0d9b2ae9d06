import type { Epoch } from '../../../shared/epoch/epoch';
import { SERIES, type Sample, type SeriesName } from '../../../shared/epoch/series';
import type { Overview } from '../../../shared/ipc/views';
import { samplesOf } from '../../history/series';
import type { Units } from './readouts';
import { formatDop, formatFixed } from './value-text';

/** Something that can be plotted against time. */
export interface Quantity {
  id: SeriesName;
  /** Where its values are while the receiver holds the altitude rather than measures it. */
  heldId?: SeriesName;
  label: string;
  unit: Units['length'];
  /** Given a value in `unit`. */
  format: (value: number) => string;
  /** The finest step of its axis, in `unit`. */
  minStep: number;
}

const plain = (symbol: string, perSi = 1): Units['length'] => ({
  symbol,
  fromSi: (value) => value * perSi,
});

function quantity(
  id: SeriesName,
  label: string,
  unit: Units['length'],
  decimals: number,
  heldId?: SeriesName,
): Quantity {
  const format = (value: number): string => `${formatFixed(value, decimals)} ${unit.symbol}`.trim();
  return { id, heldId, label, unit, format, minStep: 10 ** -decimals };
}

const dop = (id: SeriesName): Quantity => ({
  ...quantity(id, id.toUpperCase(), plain(''), 1),
  format: formatDop,
});

/** In order of interest: as many of the first as fit are shown until the user chooses. */
export function quantitiesOf({ length, speed }: Units): Quantity[] {
  return [
    quantity('altitudeMslM', 'Altitude above sea level', length, 1, 'heldAltitudeMslM'),
    quantity('speedMps', 'Speed', speed, 2),
    quantity('satellitesUsed', 'Satellites used', plain(''), 0),
    dop('hdop'),
    { ...quantity('topFourCn0DbHz', 'Strongest four C/N0', plain('dB-Hz'), 1), minStep: 1 },
    quantity('horizontalErrorM', 'Horizontal error estimate', length, 1),
    quantity('clockDriftHz', 'Clock drift', plain('Hz'), 0),
    quantity('altitudeEllipsoidM', 'Altitude above ellipsoid', length, 1, 'heldAltitudeEllipsoidM'),
    quantity('climbMps', 'Climb', { ...length, symbol: `${length.symbol}/s` }, 2, 'heldClimbMps'),
    quantity('courseDeg', 'Course', plain('°'), 1),
    dop('pdop'),
    dop('vdop'),
    quantity('verticalErrorM', 'Vertical error estimate', length, 1),
    quantity('clockBiasS', 'Clock bias', plain('ms', 1000), 3),
  ];
}

export interface Trace {
  quantity: Quantity;
  /** In the quantity's unit. */
  measured: Sample[];
  held: Sample[];
}

function traceOf(quantity: Quantity, samplesIn: (name: SeriesName) => readonly Sample[]): Trace {
  const { id, heldId, unit } = quantity;
  const inUnit = (name: SeriesName): Sample[] =>
    samplesIn(name).map((sample) => {
      const value = sample[1] === null ? null : unit.fromSi(sample[1]);
      // Most units need no conversion, and this meets every sample at every drawing.
      return value === sample[1] ? sample : [sample[0], value];
    });
  return { quantity, measured: inUnit(id), held: heldId === undefined ? [] : inUnit(heldId) };
}

export function recentTrace(quantity: Quantity, epochs: readonly Epoch[]): Trace {
  return traceOf(quantity, (name) => samplesOf(epochs, SERIES[name]));
}

/** The whole session, with the finer samples of `detail` in the part that it covers. */
export function overviewTrace(quantity: Quantity, whole: Overview, detail: Overview | null): Trace {
  return traceOf(quantity, (name) => {
    const coarse = whole.series[name] ?? [];
    if (detail === null) return coarse;
    const fine = detail.series[name] ?? [];
    // Nothing is joined across the seams, where a break may have been thinned away.
    return [
      ...coarse.filter(([atMs]) => atMs < detail.fromMs - 1),
      [detail.fromMs - 1, null],
      ...fine,
      [detail.toMs + 1, null],
      ...coarse.filter(([atMs]) => atMs > detail.toMs + 1),
    ];
  });
}
