import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeSummary } from '../../../shared/epoch/summary';
import { exportFile, exportOf, gga, ospFix, rowsOf, sentence } from '../../support/logs';
import { lacksShared, sharedPath } from '../../support/needs';

const isAbsent = lacksShared();
const cases = isAbsent ? [] : JSON.parse(readFileSync(sharedPath('reading-cases.json'), 'utf8'));

/** A null in `wanted` is not compared. */
function expectRows(csv: string, wanted) {
  const rows = rowsOf(csv);
  expect(rows).toHaveLength(wanted.length);
  wanted.forEach((cells, at) => {
    for (const [name, value] of Object.entries(cells)) {
      if (typeof value === 'number')
        expect(Number.parseFloat(rows[at][name])).toBeCloseTo(value, 4);
      else if (value !== null) expect(rows[at][name]).toBe(value);
    }
  });
}

describe.skipIf(isAbsent)('inputs modelled on public bug reports', () => {
  it.each(cases)('$id', async (each) => {
    const counts = each.expected_satellites_used ?? [];
    expectRows(
      (await exportOf(each.input_text)).text,
      each.expected_fixes.map((fix, at) => ({ ...fix, satellites_used: counts[at] ?? null })),
    );
    if (each.expected_satellites === undefined) return;
    const { text } = await exportOf(each.input_text, { table: 'satellites' });
    expectRows(text, each.expected_satellites);
  });

  it('warns of wrong leap seconds, and only of those', async () => {
    const summaryOf = async (file: string) =>
      describeSummary((await exportFile(sharedPath('captures', file))).summary);
    expect(await summaryOf('sirf2.log')).toContain('wrong leap seconds: UTC is 5 s ahead');
    expect(await summaryOf('sirfstarv.log')).not.toContain('leap');
  });
});

it('says in the summary how many fields could not be read', async () => {
  const { summary } = await exportOf(gga('120000', '1,08,1.o,2S.0'));
  expect(describeSummary(summary)).toContain('2 fields could not be read');
});

it('exports a row for each signal', async () => {
  const sky = ['GAGSV,1,1,01,11,40,240,22,2', 'GAGSV,1,1,01,11,40,240,44,7', 'GPGSV,1,1,01,03,,,'];
  const { text } = await exportOf(gga('120000') + sky.map(sentence).join(''), { table: 'signals' });
  expect(text.split('\n')).toEqual([
    'time_utc,epoch,system,prn,band,signal_id,cn0_dbhz,elevation_deg,azimuth_deg,used,simulated',
    'T12:00:00.000Z,0,Galileo,11,E5b,2,22,40,240,false,',
    'T12:00:00.000Z,0,Galileo,11,L1,7,44,40,240,false,',
    'T12:00:00.000Z,0,GPS,3,L1,,,,,false,',
    '',
  ]);
});

it('exports a row for each epoch, with GPS time where that can be trusted', async () => {
  const nmea =
    sentence('GPRMC,000005,V,,,,,,,060180,,,N') +
    sentence('GPRMC,115959,A,1230.0000,S,04515.0000,W,0,0,150624,,,A');
  const log = Buffer.concat([Buffer.from(nmea), ospFix(0)]);
  expect(rowsOf((await exportOf(log, { table: 'epochs' })).text)).toMatchObject([
    { epoch: '0', fix_type: 'none', latitude_deg: '', gps_week: '', tow_s: '' },
    { epoch: '1', gps_week: '2318', tow_s: '561617', leap_seconds: '', clock_drift_hz: '' },
    { epoch: '2', gps_week: '2318', tow_s: '561618', leap_seconds: '18' },
  ]);
});
