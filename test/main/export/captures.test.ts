import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { LATEST_LEAP_SECONDS } from '../../../shared/gnss/time';
import { expectTrack, exportFile, exportOf, rowsOf } from '../../support/logs';
import { lacksShared, sharedPath } from '../../support/needs';

const isAbsent = lacksShared();
const read = (...parts: string[]) => readFileSync(sharedPath(...parts));
const captures = isAbsent ? [] : JSON.parse(`${read('captures/manifest.json')}`).captures;
const cases = isAbsent ? [] : JSON.parse(`${read('cases.json')}`);

describe.skipIf(isAbsent).each(captures)('the real capture $file', (capture) => {
  const path = sharedPath('captures', capture.file);

  it('exports to its expected track', async () => {
    const { text, summary } = await exportFile(path);
    // Without a year in the stream, the leap seconds of its day cannot be known.
    const isYearUnknown = capture.mid2_leap_seconds && rowsOf(text)[0]?.time_utc.startsWith('T');
    expectTrack(text, rowsOf(`${read('captures', capture.expected)}`), {
      degrees: capture.fixes_by_source.mid2 ? 2e-5 : 1e-6,
      laterByS: isYearUnknown ? LATEST_LEAP_SECONDS - capture.mid2_leap_seconds : 0,
    });
    expect(summary.fixes).toBe(capture.fixes);
  });

  it('comes back exactly as raw, from gzip and from hex text too', async () => {
    const bytes = readFileSync(path);
    for (const wrapped of [bytes, gzipSync(bytes), bytes.toString('hex')]) {
      expect((await exportOf(wrapped, { format: 'raw' })).bytes.equals(bytes)).toBe(true);
    }
  });
});

describe.skipIf(isAbsent)('faults that other tools have had', () => {
  it.each(cases)('$id', async ({ input_text, input_hex, expected_fixes }) => {
    const { text } = await exportOf(input_text ?? Buffer.from(input_hex, 'hex'));
    expectTrack(text, expected_fixes);
  });
});
