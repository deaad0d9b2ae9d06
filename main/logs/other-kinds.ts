import { latin1Of } from './lines';

type Signature = readonly [RegExp, string];

const UNPACK = 'Unpack it first; only gzip is read directly';
const NEEDS_LOG = 'FirstFix needs the receiver’s own NMEA, OSP or UBX output';

/* eslint-disable no-control-regex -- file signatures are made of control characters */

/** These are no logs, whatever they quote. */
const CERTAIN: readonly Signature[] = [
  [/^\x89PNG\r\n/, `a PNG picture. ${NEEDS_LOG}`],
  [/^\xff\xd8\xff[\xdb-\xee]/, `a JPEG picture. ${NEEDS_LOG}`],
  [/^GIF8[79]a/, `a GIF picture. ${NEEDS_LOG}`],
  [/^(?:II\*\0|MM\0\*|RIFF[^]{4}WEBP|BM[^]{4}\0{4})/, `a picture. ${NEEDS_LOG}`],
  [/^%PDF-/, `a PDF document. ${NEEDS_LOG}`],
  [/^PK\x03\x04/, `a zip archive (or a KMZ or Office file). ${UNPACK}`],
  [/^(?:BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a)/, `an archive. ${UNPACK}`],
  [/^SQLite format 3\0/, 'a database or a saved session. Import it, or name it with --db'],
  [/^(?:\x7fELF|MZ\x90\0)/, `a program. ${NEEDS_LOG}`],
  [/^\s*<[^]{0,1000}(?<=<)gpx[\s>]|^\s*<gpx[\s>]/, `a GPX file. ${NEEDS_LOG}`],
  [/^\s*<[^]{0,1000}(?<=<)kml[\s>]|^\s*<kml[\s>]/, `a KML file. ${NEEDS_LOG}`],
];

/** Looked for only once it is known that the file holds no frame. */
const LIKELY: readonly Signature[] = [
  [/RINEX VERSION \/ TYPE/, `a RINEX file. ${NEEDS_LOG}`],
  [/^\xd3[\0-\x03]/, `RTCM correction data. ${NEEDS_LOG}`],
  [/^[^]{8}\.FIT/, `a Garmin FIT file. ${NEEDS_LOG}`],
  [/^\s*<[?!a-z]/i, `an XML or HTML file. ${NEEDS_LOG}`],
  [/^\s*(?:\[\s*)?\{\s*"/, `a JSON file. ${NEEDS_LOG}`],
  [/^time_utc,/, `a CSV export. ${NEEDS_LOG}`],
  [
    /^(?:41|2|4)[, ]-?\d+[, ]-?\d+[, ]/m,
    'decimal text, perhaps a SiRF .gps log, which is not read',
  ],
];

const NOT_TEXT = /[\0-\x08\x0e-\x1a]/;

/* eslint-enable no-control-regex */

const sampleOf = (head: Uint8Array): string => latin1Of(head.subarray(0, 16 * 1024));

function match(signatures: readonly Signature[], sample: string): string | null {
  const found = signatures.find(([pattern]) => pattern.test(sample));
  return found === undefined ? null : `is ${found[1]}.`;
}

/** Reads on from the file's name: "is a PNG picture…". Null if it may be a log. */
export function certainOtherKind(head: Uint8Array): string | null {
  return match(CERTAIN, sampleOf(head));
}

/** Reads on from the file's name. `extent` says how much was searched, if not all. */
export function whyNoFrames(head: Uint8Array, badChecksums: number, extent: string): string {
  if (head.length === 0) return 'is empty.';
  const sample = sampleOf(head);
  const none = `holds no valid NMEA sentence, OSP frame or UBX frame${extent}`;
  if (badChecksums > 0) {
    const addresses = [...new Set(sample.match(/(?<=\$)[A-Z][A-Z\d]{2,15}(?=,)/g))]
      .slice(0, 10)
      .join(',');
    const cure =
      addresses === '' ? '' : ` If you trust them, give --accept-checksums ${addresses}.`;
    return `${none}: ${badChecksums} had a wrong checksum.${cure}`;
  }
  return (
    match(LIKELY, sample) ??
    (NOT_TEXT.test(sample) ? `${none}. If it is a capture, check the baud rate.` : `${none}.`)
  );
}
