import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import { systemClock } from '../../../main/system/clock';
import { exportSession } from '../../../main/export/export';
import { openStore } from '../../../main/store/store';
import { restartCommand } from '../../../shared/families/sirf/commands';
import { scratchFolder } from '../../support/cli';
import { exportOf, gga, nmeaFixes, rmc, rowsOf, sentence } from '../../support/logs';

const all = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
const kmlOf = async (log: string) => (await exportOf(log, { format: 'kml' })).text;
const segmentSizes = (gpx: string) =>
  all(gpx, /<trkseg>([^]*?)<\/trkseg>/g).map((segment) => segment.split('<trkpt').length - 1);

describe('a track', () => {
  const noFix = sentence('GPGGA,120001,,,,,0,00,,,M,,M,,');

  it.each([
    ['a lost fix', nmeaFixes('120000') + noFix + nmeaFixes('120002', '120003'), [1, 2]],
    ['a pause', nmeaFixes('120000', '120001', '120030', '120031'), [2, 2]],
    ['time that runs backwards', nmeaFixes('120000', '120001', '110000'), [2, 1]],
    ['nothing in a slow logger', nmeaFixes('120000', '120100', '120200'), [3]],
    ['nothing at an undated midnight', gga('235959') + gga('000000'), [2]],
  ])('is broken at %s', async (_name, log, sizes) => {
    expect(segmentSizes((await exportOf(log, { format: 'gpx' })).text)).toEqual(sizes);
    expect(all(await kmlOf(log), /(<coordinates>\n)/g)).toHaveLength(sizes.length);
  });

  it.each(['kml', 'gpx'])('has no time stamp in %s for an undated fix', async (format) => {
    const { text, summary } = await exportOf(gga('120000') + gga('120001'), { format });
    expect(text).toContain('-45.25');
    expect(text).not.toMatch(/<when|<time/i);
    expect(summary.notes).toEqual([expect.stringContaining('2 fixes')]);
  });

  it('never rounds a longitude to 180 in GPX', async () => {
    const at = (longitude) =>
      sentence(`GPGGA,120000,1230.0,S,${longitude},E,1,08,1.0,25.0,M,10.0,M,,`);
    for (const longitude of ['18000.0', '17959.99999999']) {
      expect((await exportOf(at(longitude), { format: 'gpx' })).text).toContain('lon="-180"');
    }
  });

  it('writes a leap second as a time that XML allows', async () => {
    const { text } = await exportOf(rmc('235960', '311216'), { format: 'gpx' });
    expect(text).toContain('<time>2016-12-31T23:59:59.999Z</time>');
  });
});

describe('KML', () => {
  it('styles by fix type, and is absolute only with a measured sea-level altitude', async () => {
    const kml = await kmlOf(nmeaFixes('120000') + gga('120001', '1,03,1.0,25.0') + rmc('120002'));
    expect(all(kml, /#fix-(.*)<.*\n<gx:Track>/g)).toEqual(['3d', '2d', 'fix']);
    expect(all(kml, /<gx:Track>\n<altitudeMode>(\w+)/g)).toEqual([
      'absolute',
      'clampToGround',
      'clampToGround',
    ]);
    for (const id of all(kml, /<styleUrl>#(.*)</g)) expect(kml).toContain(`<Style id="${id}">`);
  });

  it('has a plain line beside each track', async () => {
    const kml = await kmlOf(nmeaFixes('120000', '120001'));
    expect(all(kml, /<LineString>[^]*?<coordinates>\n([^<]*)/g)).toEqual([
      '-45.25,-12.5,25\n'.repeat(2),
    ]);
  });

  it('puts all times before all places, in tracks of bounded size', async () => {
    const time = (second: number) => new Date(second * 1000).toISOString().slice(11, 19);
    const log = Array.from({ length: 50_002 }, (_, s) => rmc(time(s).replaceAll(':', '')));
    const tracks = all(await kmlOf(log.join('')), /<gx:Track>([^]*?)<\/gx:Track>/g);
    expect(tracks.map((track) => all(track, /<(when)>/g).length)).toEqual([50_000, 2]);
    for (const track of tracks) {
      expect(track.lastIndexOf('<when>')).toBeLessThan(track.indexOf('<gx:coord>'));
    }
  });

  it('marks the start, the end and a reset command found in the log', async () => {
    const reset = Buffer.from(restartCommand('nmea', 'cold')).toString();
    const kml = await kmlOf(nmeaFixes('120000', '120001') + reset + nmeaFixes('120005'));
    const marks = kml.slice(kml.indexOf('<name>Marks'));
    expect(all(marks, /<Placemark>\n<name>(.*)</g)).toEqual(['Start', 'Reset 1', 'End']);
    expect(all(marks, /T12:00:(\d\d)/g)).toEqual(['00', '01', '05']);
  });

  it('is the doc.kml of the KMZ', async () => {
    const log = nmeaFixes('120000', '120001');
    const files = unzipSync((await exportOf(log, { format: 'kmz' })).bytes);
    expect(Buffer.from(files['doc.kml']).toString()).toBe(await kmlOf(log));
  });
});

describe('a recorded session', () => {
  function recorded() {
    const folder = scratchFolder();
    const store = openStore(join(folder, 'test.db'));
    onTestFinished(() => store.close());
    const details = { source: 'sim:', sourceKind: 'simulator', simulated: true } as const;
    const recording = store.startRecording(details, systemClock);
    const receive = (text: string, atMs: number) =>
      recording.append({ direction: 'out', bytes: Buffer.from(text), atMs });
    receive(nmeaFixes('120000', '120001'), 1000);
    recording.append({ direction: 'in', bytes: restartCommand('nmea', 'hot'), atMs: 1500 });
    recording.mark({ kind: 'reset', text: 'Hot <b>start</b>', atMs: 1500 });
    receive(nmeaFixes('120002'), 2000);
    recording.mark({ kind: 'gap', text: 'Unplugged', atMs: 2000 });
    receive(nmeaFixes('120003'), 3000);
    recording.close();
    store.sessions.update(recording.sessionId, { name: 'R&D <3>\0\u009b' });
    const exportTo = (format, path = join(folder, 'out')) =>
      exportSession(store, recording.sessionId, { format }, path).then(
        () => `${readFileSync(path)}`,
      );
    return { store, exportTo };
  }

  it('is broken at its resets and gaps, and its text stays text', async () => {
    const { exportTo } = recorded();
    expect(segmentSizes(await exportTo('gpx'))).toEqual([2, 1, 1]);
    const kml = await exportTo('kml');
    expect(kml).toContain('<name>R&amp;D &lt;3&gt;\ufffd\ufffd (simulated data)</name>');
    expect(all(kml, /<description>(.*)</g)).toEqual([expect.stringContaining('&amp;lt;b&amp;gt;')]);
  });

  it('is labelled as simulated, and its raw form holds only what was received', async () => {
    const { exportTo } = recorded();
    expect(rowsOf(await exportTo('csv')).map((row) => row.simulated)).toEqual(
      Array(4).fill('true'),
    );
    expect(await exportTo('raw')).toBe(nmeaFixes('120000', '120001', '120002', '120003'));
  });

  it('is never exported over its database', async () => {
    const { store, exportTo } = recorded();
    await expect(exportTo('csv', store.path)).rejects.toThrow('is the input itself');
  });
});
