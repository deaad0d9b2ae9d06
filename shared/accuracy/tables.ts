import { counted, formatCount, formatDuration, UNKNOWN } from '../base/format';
import type { LengthUnit } from '../base/length-unit';
import type { LatLon } from '../gnss/geodesy';
import type { Spread } from '../statistics/distribution';
import type { Accuracy, Side } from './accuracy';
import type { Cn0Comparison, SignalPair } from './cn0-pairs';
import type { ErrorFigures } from './error-tally';
import type { Place } from './place';
import { describeSpan } from './span';

// The words and figures of a result, the same in the terminal, the report and the window.

export type Fact = [label: string, text: string];

/** The first row is the head. All columns but the first hold numbers. */
export type Table = string[][];

export const KIND_TITLES = {
  precision: 'Precision: scatter around the mean position',
  accuracy: 'Accuracy: error from the reference position',
  difference: 'Difference from the reference receiver',
} as const;

const DATUM_NAMES = {
  ellipsoid: 'On the WGS 84 ellipsoid',
  msl: 'Above mean sea level',
  mixed: 'On the ellipsoid where known, else above mean sea level',
} as const;

export function signed(value: number, decimals: number): string {
  const size = Math.abs(value).toFixed(decimals);
  return `${Number(size) === 0 ? '' : value < 0 ? '-' : '+'}${size}`;
}

/** Millimetres show only where the errors are small enough for them to matter. */
export const decimalsFor = ({ horizontalM }: ErrorFigures): number =>
  (horizontalM?.p95 ?? 1) < 1 ? 3 : 2;

export function errorTable(accuracy: Accuracy, unit: LengthUnit): Table {
  const { horizontalM, verticalM, reference } = accuracy;
  const decimals = decimalsFor(accuracy);
  const size = (metres: number | null): string =>
    metres === null ? UNKNOWN : unit.fromSi(metres).toFixed(decimals);
  const row = (label: string, spread: Spread | null = null, isSigned = true): Table => {
    if (spread === null) return [];
    const { p50, p68, p95, rms, max, mean, deviation, count } = spread;
    const meanText = isSigned ? signed(unit.fromSi(mean), decimals) : size(mean);
    return [
      [
        label,
        ...[p50, p68, p95, rms, max].map(size),
        meanText,
        size(deviation),
        formatCount(count),
      ],
    ];
  };
  return [
    [`In ${unit.symbol}`, '50%', '68%', '95%', 'RMS', 'Max.', 'Mean', 'Std. dev.', 'Fixes'],
    ...row('Horizontal', horizontalM, false),
    ...row('Vertical', verticalM),
    ...row('Along track', reference?.alongM),
    ...row('Cross track', reference?.crossM),
  ];
}

export const signalName = ({ satellite, band }: SignalPair): string => `${satellite} ${band}`;

export function cn0Table({ signals }: Cn0Comparison): Table {
  return [
    ['C/N0', 'Input (dB-Hz)', 'Reference (dB-Hz)', 'Difference (dB)', 'Readings'],
    ...signals.map((pair) => [
      signalName(pair),
      pair.inputDbHz.toFixed(1),
      pair.referenceDbHz.toFixed(1),
      signed(pair.inputDbHz - pair.referenceDbHz, 1),
      formatCount(pair.count),
    ]),
  ];
}

export function formatLatLon({ latitudeDeg, longitudeDeg }: LatLon): string {
  return `${latitudeDeg.toFixed(7)}, ${longitudeDeg.toFixed(7)}`;
}

export function formatPlace(place: Place): string {
  const { altitudeMslM: msl, altitudeEllipsoidM: ellipsoid } = place;
  const above = msl === null ? 'the ellipsoid' : 'sea level';
  const heightM = msl ?? ellipsoid;
  const height = heightM === null ? '' : `, ${heightM.toFixed(2)} m above ${above}`;
  return formatLatLon(place) + height;
}

export function sourceFacts({ kind, input, reference, centre }: Accuracy): Fact[] {
  const log = ({ name, simulated, span }: Side): string =>
    `${name}${simulated ? ' (SIMULATED)' : ''}, ${describeSpan(span)}`;
  const other = reference ? log(reference) : centre ? formatPlace(centre) : UNKNOWN;
  return [
    ['Input', log(input)],
    [kind === 'precision' ? 'Mean position' : 'Reference', other],
  ];
}

const timeText = (ms: number | null): string =>
  ms === null ? UNKNOWN : ms < 120_000 ? `${Math.round(ms / 100) / 10} s` : formatDuration(ms);

function availabilityText({ availability: { share, fixCount, epochCount } }: Side): string {
  // Rounded down, so that only a true 1 shows as 100%.
  const percent = share === null ? UNKNOWN : `${Math.floor(share * 10_000 + 1e-6) / 100}%`;
  return `${percent} (a fix in ${formatCount(fixCount)} of ${counted(epochCount, 'epoch')})`;
}

function noFixText({ availability }: Side): string {
  const { noFixMs, outageCount, longestOutageMs, silentMs } = availability;
  return [
    `${timeText(noFixMs)}${outageCount > 0 ? ` in ${counted(outageCount, 'outage')}` : ''}`,
    outageCount > 1 ? `longest ${timeText(longestOutageMs)}` : [],
    (silentMs ?? 0) > 0 ? `no output for ${timeText(silentMs)}` : [],
  ]
    .flat()
    .join('; ');
}

export function resultFacts(accuracy: Accuracy, unit: LengthUnit): Fact[] {
  const { input, reference, biasM, datum, count } = accuracy;
  const length = (metres: number | null): string =>
    metres === null
      ? UNKNOWN
      : `${signed(unit.fromSi(metres), decimalsFor(accuracy))} ${unit.symbol}`;
  const unmatched = input.availability.fixCount - count;
  const facts: [string, string | null][] = [
    [
      'Bias',
      biasM && `east ${length(biasM.east)}, north ${length(biasM.north)}, up ${length(biasM.up)}`,
    ],
    ['Lag', reference && (reference.lag ? `${signed(reference.lag.seconds, 2)} s` : UNKNOWN)],
    [
      'C/N0 difference',
      reference && (reference.cn0 ? `${signed(reference.cn0.meanDb, 1)} dB` : UNKNOWN),
    ],
    ['Availability', availabilityText(input)],
    ['Time without a fix', noFixText(input)],
    ['Reference availability', reference && availabilityText(reference)],
    [
      'Fixes compared',
      reference &&
        `${formatCount(count)}${unmatched > 0 ? `; ${formatCount(unmatched)} more had no reference` : ''}`,
    ],
    ['Heights', datum && DATUM_NAMES[datum]],
  ];
  return facts.filter((fact): fact is Fact => fact[1] !== null);
}
