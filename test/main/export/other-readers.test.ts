import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { exportFile, rowsOf } from '../../support/logs';
import { lacksProgram, lacksShared, sharedPath } from '../../support/needs';

// Between them: changes of fix type, lost fixes, pauses, no altitude, no date, and RTK's digits.
const CAPTURES = ['sirf2.log', 'gt31.sbn', 'bu303-moving.log', 'nmea-rtk.log', 'sirfstarv.log'];
const CASES = CAPTURES.flatMap((file) => ['kml', 'kmz', 'gpx'].map((format) => ({ file, format })));

const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 26, stdio: 'pipe' });

async function exported(file: string, format) {
  const input = sharedPath('captures', file);
  const rows = rowsOf((await exportFile(input)).text);
  return { rows, ...(await exportFile(input, { format })) };
}

function expectSamePlaces(places: number[][], rows) {
  expect(places).toHaveLength(rows.length);
  const errors = places.flatMap(([longitude, latitude], at) => [
    Math.abs(longitude - rows[at].longitude_deg),
    Math.abs(latitude - rows[at].latitude_deg),
  ]);
  expect(Math.max(...errors)).toBeLessThan(1e-8);
}

describe.skipIf(lacksShared() || lacksProgram('gpsbabel'))('GPSBabel', () => {
  it.each(CASES)('reads the CSV’s points in the $format of $file', async ({ file, format }) => {
    const { rows, path, bytes } = await exported(file, format);
    // GPSBabel does not open archives.
    if (format === 'kmz') writeFileSync(path, unzipSync(bytes)['doc.kml']);
    const kind = format === 'gpx' ? 'gpx' : 'kml';
    const gpx = run('gpsbabel', '-i', kind, '-f', path, '-o', 'gpx', '-F', '-');
    // KML holds each stretch twice: as a track with times, and as a plain line.
    const timed = gpx.replace(/<trk>\s*<name>[^<]*\(line\)[^]*?<\/trk>/g, '');
    const points = [...timed.matchAll(/<trkpt lat="(.*?)" lon="(.*?)"(?:\/>|>([^]*?)<\/trkpt>)/g)];
    expectSamePlaces(
      points.map(([, latitude, longitude]) => [Number(longitude), Number(latitude)]),
      rows,
    );
    const valueOf = (name: string, inner = '') => inner.match(`<${name}>(.*?)<`)?.[1];
    expect(points.map((point) => Date.parse(valueOf('time', point[3])))).toEqual(
      rows.map((row) => Date.parse(row.time_utc)),
    );
    const heights = points.map((point, at) => valueOf('ele', point[3]) - rows[at].altitude_msl_m);
    expect(heights.filter((errorM) => Math.abs(errorM) > 0.001)).toEqual([]);
  });
});

describe.skipIf(lacksShared() || lacksProgram('ogrinfo'))('GDAL', () => {
  it.each(CASES)('reads the CSV’s points in the $format of $file', async ({ file, format }) => {
    const { rows, path } = await exported(file, format);
    const listing = run('ogrinfo', '-ro', '-q', path, format === 'gpx' ? 'track_points' : 'Track');
    const features = listing.split('OGRFeature');
    const isLine = (feature) => feature.includes('(line)');
    const isDoubled = format !== 'gpx' && !rows[0].time_utc.startsWith('T');
    const copies = isDoubled
      ? [features.filter(isLine), features.filter((one) => !isLine(one))]
      : [features];
    for (const copy of copies) {
      const places = [...copy.join('').matchAll(/^ {2}(?:POINT|LINESTRING)(?: Z)? \((.*)\)$/gm)]
        .flatMap(([, list]) => list.split(','))
        .map((place) => place.split(' ').map(Number));
      expectSamePlaces(places, rows);
    }
  });
});
