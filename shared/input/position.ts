import { parseMetres, plainText } from './quantities';

export type Axis = 'latitude' | 'longitude';

export interface TypedPosition {
  latitudeDeg: number;
  longitudeDeg: number;
  altitudeMslM: number | null;
}

interface Angle {
  degrees: number;
  /** Null without a hemisphere. */
  axis: Axis | null;
  /** 1 for degrees alone, 3 with minutes and seconds. */
  partCount: number;
  /** Only spaces set its parts apart, so they might as well be separate numbers. */
  isUnmarked: boolean;
}

const MAX_LENGTH = 120;
const PART = String.raw`(\d+(?:[.,]\d*)?|\.\d+)`;
const ANGLE = new RegExp(
  `^([-+nsew]?) *${PART}(?: *[°: ] *${PART}(?: *[': ] *${PART} *"?| *'?)| *°?)(?:[ ,]*([nsew]))?$`,
);
/** Where one value may end and the next begin. A comma between digits is a decimal comma here. */
const BOUNDARY = /(?:[ ;/]|(?<!\d),|,(?!\d))+|(?<=[nsew])(?=\d)|(?<=[\d°'"])(?=[nsew]\d)/g;

/** Spells degrees, minutes and seconds one way, whichever look-alike marks were typed. */
function withPlainMarks(text: string): string {
  const marked = text
    .replace(/[º˚]/g, '°')
    .replace(/[′’‘´`]/g, "'")
    .replace(/[″”“]|''/g, '"');
  return plainText(marked)
    .replace(/\s+/g, ' ')
    .replace(/(\d) ?(?:degrees?|deg|d)/g, '$1°')
    .replace(/(° ?[\d.]+)m(?: ?([\d.]+)s)?/g, (_all, start: string, seconds?: string) =>
      seconds === undefined ? `${start}'` : `${start}'${seconds}"`,
    );
}

function angleOf(text: string): Angle | null {
  const [, before = '', first, minutes, seconds, after = ''] = ANGLE.exec(text) ?? [];
  // Both a sign and a hemisphere, as in -33.5 S, leave the side in doubt.
  if (first === undefined || (before !== '' && after !== '')) return null;
  const side = before + after;
  const axis = /[ns]/.test(side) ? 'latitude' : /[ew]/.test(side) ? 'longitude' : null;
  // As copied from an NMEA sentence: 4807.038,N is 48° 07.038′.
  const nmea = (axis === 'latitude' ? /^(\d\d)(\d\d\.\d+)$/ : /^(\d{3})(\d\d\.\d+)$/).exec(first);
  const written = axis !== null && nmea !== null ? nmea.slice(1) : [first];
  const parts = [...written, minutes ?? [], seconds ?? []]
    .flat()
    .map((part) => Number(part.replace(',', '.')));
  if (!parts.slice(0, -1).every(Number.isInteger) || parts.slice(1).some((part) => part >= 60))
    return null;
  const size = parts.reduce((sum, part, index) => sum + part / 60 ** index, 0);
  return {
    degrees: /[-sw]/.test(side) ? 0 - size : size,
    axis,
    partCount: parts.length,
    isUnmarked: minutes !== undefined && axis === null && !/[°:]/.test(text),
  };
}

/** One coordinate, such as `-33.5`, `33.5 S` or `33°30'00"S`. NaN if unclear, or of the other axis. */
export function parseDegrees(text: string, axis: Axis): number {
  if (text.length > MAX_LENGTH) return NaN;
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  const angle = angleOf(withPlainMarks(text));
  return angle !== null && (angle.axis ?? axis) === axis ? angle.degrees : NaN;
}

interface Reading {
  position: TypedPosition;
  /** Both coordinates have the same number of parts. */
  isEven: boolean;
}

function readingOf(firstText: string, secondText: string, altitude?: string): Reading[] {
  const [first, second] = [angleOf(firstText), angleOf(secondText)];
  const altitudeMslM = altitude === undefined ? null : parseMetres(altitude);
  if (first === null || second === null || Number.isNaN(altitudeMslM)) return [];
  const [latitude, longitude] = first.axis === 'longitude' ? [second, first] : [first, second];
  const hasHemispheres = latitude.axis === 'latitude' && longitude.axis === 'longitude';
  const hasSigns = [first, second].every(({ axis, isUnmarked }) => axis === null && !isUnmarked);
  if (!hasHemispheres && !hasSigns) return [];
  const position = { latitudeDeg: latitude.degrees, longitudeDeg: longitude.degrees, altitudeMslM };
  return [{ position, isEven: first.partCount === second.partCount }];
}

/** Every way to cut the text into two coordinates, with or without an altitude. */
function readingsOf(text: string): Reading[] {
  const cuts = [...text.matchAll(BOUNDARY)].map(({ index, 0: gap }) => ({
    start: index,
    end: index + gap.length,
  }));
  return cuts.flatMap((cut, index) => {
    const first = text.slice(0, cut.start);
    const withAltitude = cuts
      .slice(index + 1)
      .flatMap((next) => readingOf(first, text.slice(cut.end, next.start), text.slice(next.end)));
    return [...readingOf(first, text.slice(cut.end)), ...withAltitude];
  });
}

/** Null unless the text has exactly one reading. Ranges are not checked. */
export function findPosition(text: string): TypedPosition | null {
  const hasEmptyValue = /[,;]\s*[,;]/.test(text);
  if (text.length > MAX_LENGTH || hasEmptyValue) return null;
  const plain = withPlainMarks(text).replace(/^[([] ?(.*?) ?[)\]]$/, '$1');
  const numbers = plain.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  const [latitudeDeg = NaN, longitudeDeg = NaN, altitudeMslM = null] = numbers;
  if (numbers.length <= 3 && [longitudeDeg, ...numbers].every(Number.isFinite)) {
    return { latitudeDeg, longitudeDeg, altitudeMslM };
  }
  // Commas between digits either all separate values, or are all decimal commas.
  const separated = plain.replace(/(?<=\d),(?=\d)/g, ';');
  const spellings = plain.includes('.') ? [separated] : [...new Set([separated, plain])];
  const readings = spellings.flatMap((spelling) => {
    const all = readingsOf(spelling);
    return all.length > 1 ? all.filter(({ isEven }) => isEven) : all;
  });
  return readings.length === 1 ? (readings[0]?.position ?? null) : null;
}

export const POSITION_FORMS = `LAT,LON,ALT in degrees and metres, such as 48.1173,11.5167,545 or 33.5 S, 70.25 W, 520 or 33°30'00"S 70°15'00"W 520`;
