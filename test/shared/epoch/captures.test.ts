import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromLatin1, toLatin1 } from '../../../shared/base/bytes';
import { hasPosition } from '../../../shared/epoch/epoch';
import { bytesOf } from '../../../shared/protocol/frame';
import { splitIntoPieces } from '../../../shared/protocol/framer';
import { lacksShared, sharedPath } from '../../support/needs';
import { epochsOf } from './epochs-of';

const isAbsent = lacksShared();
const captures = isAbsent
  ? []
  : JSON.parse(readFileSync(sharedPath('captures/manifest.json'), 'utf8')).captures;
const read = (file: string) => readFileSync(sharedPath('captures', file));

describe.skipIf(isAbsent)('epochs of real captures', () => {
  it.each(captures)('$file gives its fixes however it is split', async ({ file, fixes }) => {
    const bytes = read(file);
    const whole = epochsOf([bytes]);
    expect(whole.filter(hasPosition)).toHaveLength(fixes);
    const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 5, maxLength: 20 });
    for (const pattern of await fc.sample(sizes, { numRuns: 2 })) {
      const chunks = [];
      for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
        chunks.push(bytes.subarray(at, at + pattern[chunks.length % pattern.length]));
      }
      expect(JSON.stringify(epochsOf(chunks))).toBe(JSON.stringify(whole));
    }
  });

  it.each(captures)('$file gives the same with less of the sky', ({ file }) => {
    const plainly = epochsOf([read(file)]).map(({ satellites, ...epoch }) => {
      const levels = satellites.map(({ cn0DbHz }) => cn0DbHz).filter((level) => level !== null);
      const top = levels.sort((a, b) => b - a).slice(0, 4);
      const topFourDbHz = top.length < 4 ? null : top.reduce((a, b) => a + b) / top.length;
      const signal = satellites.length === 0 ? null : { trackedCount: levels.length, topFourDbHz };
      expect(epoch.signal).toEqual(signal);
      return { ...epoch, satellites: [], signal };
    });
    const quickly = epochsOf([read(file)], 'signal');
    expect(quickly.map((epoch) => ({ ...epoch, satellites: [] }))).toEqual(plainly);
    expect(epochsOf([read(file)], 'none')).toEqual(
      plainly.map((epoch) => ({ ...epoch, signal: null })),
    );
  });

  it.each(captures.filter(({ protocols }) => protocols.includes('nmea')))(
    '$file gives the same epochs with its checksums switched off',
    ({ file }) => {
      const sentences = splitIntoPieces(read(file))
        .filter(({ kind, quoted }) => kind === 'nmea' && !quoted)
        .map((frame) => toLatin1(bytesOf(frame)))
        // One receiver sends a GSV with fields missing, which only its checksum tells from a cut.
        .filter((text) => !text.startsWith('$GPGSV,3,3,12,2,40'))
        .join('');
      const epochsIn = (text) =>
        epochsOf([fromLatin1(text)]).map((epoch) => ({ ...epoch, offset: 0 }));
      expect(epochsIn(sentences.replace(/\*../g, ''))).toEqual(epochsIn(sentences));
    },
  );

  it.each(['sirf2.log', 'bu353s4.log', 'sirfstarv-nmea.log', 'quectel-l76k-dual.log'])(
    '%s marks as many satellites used as its last fix counts',
    (file) => {
      const last = epochsOf([read(file)])
        .filter(hasPosition)
        .at(-2);
      expect(last.satellites.filter(({ used }) => used)).toHaveLength(last.satellitesUsed);
    },
  );

  it('tells four constellations apart, and lists a satellite once for all its signals', () => {
    const { satellites } = epochsOf([read('ublox-zed-f9p-nmea.log')]).at(-2);
    expect(satellites.map(({ system }) => system)).toEqual(
      expect.arrayContaining(['GPS', 'GLONASS', 'Galileo', 'BeiDou']),
    );
    expect(new Set(satellites.map(({ system, prn }) => system + prn)).size).toBe(satellites.length);
  });

  it('reads the leap seconds that the receiver applied', () => {
    expect(epochsOf([read('sirf2.log')]).find(hasPosition).leapSeconds).toBe(13);
  });
});
