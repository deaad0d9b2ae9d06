/**
 * PSRF103 can switch checksums off, and a line that lost its tail has none either. A sentence
 * passes without one only if it has the whole shape of its type, down to its last field.
 */

const NUMBER = '(?:[-+]?\\d+(?:\\.\\d*)?)?';
const TIME = '(?:(?:\\d{6}|[1-9]\\d{0,4})(?:\\.\\d+)?)?';
/** A spreadsheet drops the zeros at both ends of a number. */
const FRACTION = '(?:\\.\\d+)?';
const POSITION = `(?:\\d{1,4}${FRACTION})?,[NS]?,(?:\\d{1,5}${FRACTION})?,[EW]?`;
/** Firmware that is caught out by a week rollover can send the year as `-1`. */
const DATE = '(?:\\d{3,4}[-\\d]\\d)?';
/** The Motorola T805 leaves out the direction, so that the mode stands in its place. */
const VARIATION = `(?:,|${NUMBER},[EW]|0,[ADN])`;
const MODE = '(?:,[A-Z])?';
const DOP = '\\d+\\.\\d+';

const shape = (pattern: string): RegExp => new RegExp(`^${pattern}$`);

interface WholeShape {
  pattern: RegExp;
  /** As of NMEA 2.3. Older receivers send one fewer in the types that end with a mode. */
  modernFieldCount?: number;
}

const SHAPES: Readonly<Record<string, WholeShape>> = {
  GGA: {
    pattern: shape(
      `${TIME},${POSITION},\\d?,\\d*,${NUMBER},${NUMBER},[MFf]?,${NUMBER},[MFf]?,${NUMBER},(?:\\d{4})?`,
    ),
  },
  GNS: {
    pattern: shape(`${TIME},${POSITION},[A-Z]+,\\d*(?:,${NUMBER}){4},(?:\\d{4})?${MODE}`),
  },
  GST: { pattern: shape(`${TIME}(?:,${NUMBER}){7}`) },
  RMC: {
    pattern: shape(
      `${TIME},[AV],${POSITION},${NUMBER},${NUMBER},${DATE},${VARIATION}${MODE}${MODE}`,
    ),
    modernFieldCount: 12,
  },
  GLL: { pattern: shape(`${POSITION},${TIME},[AV]${MODE}`), modernFieldCount: 7 },
  VTG: {
    pattern: shape(`${NUMBER},T?,${NUMBER},M?,${NUMBER},N?,${NUMBER},(?:K${MODE}|,N)`),
    modernFieldCount: 9,
  },
  GSA: {
    pattern: shape(
      `[AM],\\d(?:,\\d*){12}(?:,,,|(?:,\\d*)+,${DOP},${DOP},${DOP}|,${NUMBER},${DOP},${DOP}|(?<=^.,2.*),${NUMBER},${DOP},)(?:,[0-9A-F])?`,
    ),
  },
  GSV: { pattern: shape('\\d,\\d,\\d+(?:,\\d*,-?\\d*,\\d*,(?:\\d\\d)?){0,4}(?:,[0-9A-F]?)?') },
  ZDA: { pattern: shape(`${TIME},\\d*,\\d*,(?:\\d{4})?,(?:,|-?\\d\\d?,\\d\\d)`) },
  PSRF150: { pattern: shape('[01]') },
  PSRFEPE: { pattern: shape(`${TIME},[AV](?:,${NUMBER}){4},(?:${DOP})?`) },
};

function hasAllSatellites(fields: readonly string[]): boolean {
  const [, sentenceNumber = 0, inView = 0] = fields.map(Number);
  return fields.length >= 3 + 4 * Math.min(4, inView - 4 * (sentenceNumber - 1));
}

/** Judges the unchecked sentences of one stream, by their shape and by those that came before. */
export class UncheckedSentences {
  private readonly lastFieldCounts = new Map<string, number>();

  isWhole(id: string, fieldsText: string, endsLine: boolean, streamHasChecksums: boolean): boolean {
    const known = Object.hasOwn(SHAPES, id) ? SHAPES[id] : undefined;
    // Without a line end there is only the shape to go by, and among checksums a cut is likelier.
    if (!endsLine && (known === undefined || streamHasChecksums)) return false;
    // Nothing is measured from the other types, so showing a cut one does no harm.
    if (known === undefined) return fieldsText !== '' && !/^PSRF1[0-2]\d$/.test(id);
    if (!known.pattern.test(fieldsText)) return false;
    const fields = fieldsText.split(',');
    if (id === 'GSV') return hasAllSatellites(fields);
    if (known.modernFieldCount === undefined) return true;

    // A lost mode field would turn dead reckoning into a fix.
    const previousCount = this.lastFieldCounts.get(id);
    this.lastFieldCounts.set(id, fields.length);
    if (fields.length >= known.modernFieldCount) return true;
    return previousCount === undefined ? !streamHasChecksums : previousCount === fields.length;
  }

  /** A sentence with a checksum shows that this type's are not switched off. */
  forget(id: string): void {
    if (this.lastFieldCounts.size > 0) this.lastFieldCounts.delete(id);
  }
}
