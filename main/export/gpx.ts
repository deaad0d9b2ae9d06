import type { PositionedEpoch } from '../../shared/epoch/epoch';
import { VERSION } from '../../shared/base/version';
import type { ByteWriter } from './byte-writer';
import { DEGREE_DECIMALS, METRE_DECIMALS, type ExportContext } from './exporter';
import { trackTitle, xmlTimeOf, type TrackWriter } from './track';
import { escapeXml, XML_DECLARATION } from './xml';

/** The schema allows a longitude of -180, but not 180. */
const ROUNDS_TO_180_DEG = 180 - 0.51 * 10 ** -DEGREE_DECIMALS;

function gpxFixOf({ fixType, differential }: PositionedEpoch): string | null {
  if (fixType === '2d') return '2d';
  if (differential) return 'dgps';
  return fixType === '3d' ? '3d' : null;
}

/** GPX 1.1. It has no marks, since its waypoints would have to come before the track. */
export class GpxWriter implements TrackWriter {
  private readonly out: ByteWriter;
  private isInSegment = false;

  constructor(context: ExportContext) {
    this.out = context.out;
    this.out.text(
      `${XML_DECLARATION}<gpx version="1.1" creator="FirstFix ${VERSION}" ` +
        'xmlns="http://www.topografix.com/GPX/1/1">\n' +
        `<trk>\n<name>${escapeXml(trackTitle(context))}</name>\n`,
    );
  }

  point(epoch: PositionedEpoch, startsSegment: boolean): void {
    const { out } = this;
    const { altitudeMslM, altitudeEllipsoidM } = epoch;
    if (startsSegment) out.ascii(this.isInSegment ? '</trkseg>\n<trkseg>\n' : '<trkseg>\n');
    this.isInSegment = true;
    out.ascii('<trkpt lat="');
    out.number(epoch.latitudeDeg, DEGREE_DECIMALS);
    out.ascii('" lon="');
    out.number(
      epoch.longitudeDeg >= ROUNDS_TO_180_DEG ? -180 : epoch.longitudeDeg,
      DEGREE_DECIMALS,
    );
    out.ascii('">');
    this.element('<ele>', altitudeMslM, METRE_DECIMALS, '</ele>');
    const time = xmlTimeOf(epoch);
    if (time !== null) {
      out.ascii('<time>');
      out.utc(time);
      out.ascii('</time>');
    }
    if (altitudeMslM !== null && altitudeEllipsoidM !== null) {
      const separationM = altitudeEllipsoidM - altitudeMslM;
      this.element('<geoidheight>', separationM, METRE_DECIMALS, '</geoidheight>');
    }
    const fix = gpxFixOf(epoch);
    if (fix !== null) out.ascii(`<fix>${fix}</fix>`);
    this.element('<sat>', epoch.satellitesUsed, 0, '</sat>');
    this.element('<hdop>', epoch.hdop, 2, '</hdop>');
    this.element('<vdop>', epoch.vdop, 2, '</vdop>');
    this.element('<pdop>', epoch.pdop, 2, '</pdop>');
    out.ascii('</trkpt>\n');
  }

  finish(): void {
    this.out.ascii(`${this.isInSegment ? '</trkseg>\n' : ''}</trk>\n</gpx>\n`);
  }

  private element(open: string, value: number | null, decimals: number, close: string): void {
    if (value === null) return;
    this.out.ascii(open);
    this.out.number(value, decimals);
    this.out.ascii(close);
  }
}
