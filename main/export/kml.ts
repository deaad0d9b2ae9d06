import { FIX_TYPE_NAMES, type FixType, type PositionedEpoch } from '../../shared/epoch/epoch';
import { ByteWriter } from './byte-writer';
import { DEGREE_DECIMALS, METRE_DECIMALS, type ExportContext } from './exporter';
import { trackTitle, xmlTimeOf, type Landmark, type TrackWriter } from './track';
import { escapeXml, XML_DECLARATION } from './xml';

/** A `gx:Track` lists all its times before its places, which therefore wait in memory. */
const MAX_POINTS_PER_PLACEMARK = 50_000;

const ICONS = 'https://maps.google.com/mapfiles/kml';

/** In KML's order: alpha, blue, green, red. They stay apart for the colour-blind too. */
const COLOURS: Readonly<Record<FixType, string>> = {
  '3d': 'ff739e00',
  '2d': 'ff009fe6',
  fix: 'ffe9b456',
  degraded: 'ff005ed5',
  coarse: 'ffa779cc',
  deadReckoning: 'ff999999',
  manual: 'ff999999',
  none: 'ff999999',
};

const LANDMARK_ICONS: Readonly<Record<Landmark['kind'], string>> = {
  start: 'paddle/grn-circle.png',
  reset: 'paddle/ylw-diamond.png',
  end: 'paddle/red-square.png',
};

function styles(): string {
  const icon = (path: string): string => `<Icon><href>${ICONS}/${path}</href></Icon>`;
  const lines = Object.entries(COLOURS).map(
    ([type, colour]) =>
      `<Style id="fix-${type}"><IconStyle><color>${colour}</color><scale>0.6</scale>` +
      `${icon('shapes/placemark_circle.png')}</IconStyle><LabelStyle><scale>0</scale></LabelStyle>` +
      `<LineStyle><color>${colour}</color><width>4</width></LineStyle></Style>\n`,
  );
  const marks = Object.entries(LANDMARK_ICONS).map(
    ([kind, path]) =>
      `<Style id="${kind}"><IconStyle>${icon(path)}` +
      '<hotSpot x="0.5" y="0" xunits="fraction" yunits="fraction"/></IconStyle></Style>\n',
  );
  return [...lines, ...marks].join('');
}

/** KML measures from sea level. Any other height, or a held one, would float or bury the track. */
function altitudeModeOf({ altitudeMslM, altitudeHeld }: PositionedEpoch): string {
  return altitudeMslM === null || altitudeHeld ? 'clampToGround' : 'absolute';
}

function writePlace(out: ByteWriter, epoch: PositionedEpoch, separator: string): void {
  out.number(epoch.longitudeDeg, DEGREE_DECIMALS);
  out.ascii(separator);
  out.number(epoch.latitudeDeg, DEGREE_DECIMALS);
  if (epoch.altitudeMslM === null) return;
  out.ascii(separator);
  out.number(epoch.altitudeMslM, METRE_DECIMALS);
}

/** Points in a row that share a style, an altitude mode and having a date or not. */
interface Run {
  fixType: FixType;
  altitudeMode: string;
  isDated: boolean;
  pointCount: number;
}

/** KML 2.2. Fixes make a plain line, which every viewer shows. Dated ones make a `gx:Track` too. */
export class KmlWriter implements TrackWriter {
  private readonly out: ByteWriter;
  private readonly line = new ByteWriter();
  private readonly times = new ByteWriter();
  private readonly places = new ByteWriter();
  private run: Run | null = null;

  constructor(context: ExportContext) {
    this.out = context.out;
    this.out.text(
      `${XML_DECLARATION}<kml xmlns="http://www.opengis.net/kml/2.2" ` +
        'xmlns:gx="http://www.google.com/kml/ext/2.2">\n<Document>\n' +
        `<name>${escapeXml(trackTitle(context))}</name>\n<open>1</open>\n${styles()}` +
        '<Folder>\n<name>Track</name>\n',
    );
  }

  point(epoch: PositionedEpoch, startsSegment: boolean): void {
    const time = xmlTimeOf(epoch);
    const fixType = epoch.fixType ?? 'fix';
    const altitudeMode = altitudeModeOf(epoch);
    const isDated = time !== null;
    let { run } = this;
    if (
      startsSegment ||
      run?.fixType !== fixType ||
      run.altitudeMode !== altitudeMode ||
      run.isDated !== isDated ||
      run.pointCount >= MAX_POINTS_PER_PLACEMARK
    ) {
      this.endRun();
      run = this.run = { fixType, altitudeMode, isDated, pointCount: 0 };
    }
    run.pointCount++;

    const { line, times, places } = this;
    writePlace(line, epoch, ',');
    line.ascii('\n');
    if (time === null) return;
    times.ascii('<when>');
    times.utc(time);
    times.ascii('</when>\n');
    places.ascii('<gx:coord>');
    writePlace(places, epoch, ' ');
    // A gx:coord must have three numbers. On the ground, the third is ignored.
    places.ascii(epoch.altitudeMslM === null ? ' 0</gx:coord>\n' : '</gx:coord>\n');
  }

  finish(landmarks: readonly Landmark[]): void {
    this.endRun();
    this.out.ascii('</Folder>\n<Folder>\n<name>Marks</name>\n');
    for (const landmark of landmarks) this.writeLandmark(landmark);
    this.out.ascii('</Folder>\n</Document>\n</kml>\n');
  }

  private endRun(): void {
    const { out, run } = this;
    if (run === null) return;
    const name = FIX_TYPE_NAMES[run.fixType];
    const style = `<styleUrl>#fix-${run.fixType}</styleUrl>\n`;
    const mode = `<altitudeMode>${run.altitudeMode}</altitudeMode>\n`;
    const shape = run.pointCount === 1 ? 'Point' : 'LineString';
    if (run.isDated) {
      out.ascii(`<Placemark>\n<name>${name}</name>\n${style}<gx:Track>\n${mode}`);
      out.bytes(this.times.take());
      out.bytes(this.places.take());
      out.ascii('</gx:Track>\n</Placemark>\n');
    }
    out.ascii(`<Placemark>\n<name>${name}${run.isDated ? ' (line)' : ''}</name>\n`);
    out.ascii(`${style}<${shape}>\n${mode}<coordinates>\n`);
    out.bytes(this.line.take());
    out.ascii(`</coordinates>\n</${shape}>\n</Placemark>\n`);
  }

  private writeLandmark({ kind, name, detail, at }: Landmark): void {
    const { out } = this;
    out.ascii(`<Placemark>\n<name>${name}</name>\n`);
    // Google Earth shows a description as HTML, once it has been read as XML.
    if (detail !== '') out.text(`<description>${escapeXml(escapeXml(detail))}</description>\n`);
    const time = xmlTimeOf(at);
    if (time !== null) {
      out.ascii('<TimeStamp><when>');
      out.utc(time);
      out.ascii('</when></TimeStamp>\n');
    }
    out.ascii(`<styleUrl>#${kind}</styleUrl>\n`);
    out.ascii(`<Point><altitudeMode>${altitudeModeOf(at)}</altitudeMode><coordinates>`);
    writePlace(out, at, ',');
    out.ascii('</coordinates></Point>\n</Placemark>\n');
  }
}
