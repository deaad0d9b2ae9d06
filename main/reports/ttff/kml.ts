import type { Campaign } from '../../../shared/ttff/campaign';
import { formatSeconds } from '../../../shared/ttff/format';
import type { ReferencePosition } from '../../../shared/ttff/plan';
import type { Trial } from '../../../shared/ttff/trial';
import { escapeXml, XML_DECLARATION } from '../../export/xml';

/** Colours are alpha, blue, green, red. */
const STYLES = Object.entries({
  hot: 'ff3c4ce7',
  warm: 'ff129cf3',
  cold: 'ffdb9834',
  factory: 'ffb6599b',
  reference: 'ffffffff',
}).map(
  ([id, colour]) => `<Style id="${id}"><IconStyle><color>${colour}</color></IconStyle></Style>\n`,
);

function placemark(
  name: string,
  style: string,
  { latitudeDeg, longitudeDeg, altitudeMslM }: ReferencePosition,
  data: Record<string, string | number | boolean | null>,
): string {
  const fields = Object.entries(data)
    .filter(([, value]) => value !== null)
    .map(([key, value]) => `<Data name="${key}"><value>${escapeXml(String(value))}</value></Data>`);
  const altitude = altitudeMslM === null ? '' : `,${altitudeMslM.toFixed(2)}`;
  const coordinates = `${longitudeDeg.toFixed(8)},${latitudeDeg.toFixed(8)}${altitude}`;
  return (
    `<Placemark><name>${name}</name><styleUrl>#${style}</styleUrl>` +
    `<ExtendedData>${fields.join('')}</ExtendedData>` +
    `<Point><coordinates>${coordinates}</coordinates></Point></Placemark>\n`
  );
}

function fixPlacemark(trial: Trial, simulated: boolean): string {
  const { number, start, ttffMs, fix } = trial;
  if (fix === null || ttffMs === null) return '';
  return placemark(`Trial ${number}: ${formatSeconds(ttffMs)}`, start, fix, {
    trial: number,
    start,
    ttff_s: ttffMs / 1000,
    horizontal_error_m: trial.horizontalErrorM,
    vertical_error_m: trial.verticalErrorM,
    satellites_used: fix.satellitesUsed,
    hdop: fix.hdop,
    simulated,
  });
}

/** A point for each first fix, and one for the reference. */
export function kmlReport({ name, simulated, reference, trials }: Campaign): string {
  return [
    XML_DECLARATION,
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n',
    `<name>${escapeXml(name)}: first fixes${simulated ? ' (simulated)' : ''}</name>\n`,
    ...STYLES,
    reference === null ? '' : placemark('Reference', 'reference', reference, { simulated }),
    ...trials.map((trial) => fixPlacemark(trial, simulated)),
    '</Document></kml>\n',
  ].join('');
}
