import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../../main/export/byte-writer';
import { csvCell } from '../../../main/export/csv';
import { columnsOf } from '../../../shared/export/columns';
import { MESSAGES } from '../../../shared/protocol/catalogue';
import { DAY_MS, formatUtc } from '../../../shared/gnss/time';
import { exportOf, gga, nmeaFixes, ospFix, rmc, rowsOf, sentence } from '../../support/logs';

const GSV = sentence('GPGSV,1,1,03,05,40,100,42,12,20,200,,25,,,35,1');
const GSA = sentence('GPGSA,A,3,05,25,,,,,,,,,,,2.5,1.0,2.1');
const WITH_SKY = gga('120000') + GSA + GSV + rmc('120000') + nmeaFixes('120001');

const timesOf = async (content, options = {}) =>
  rowsOf((await exportOf(content, options)).text).map((row) => row.time_utc);

describe('the track table', () => {
  it('has these columns, for good, with unknown values empty', async () => {
    expect((await exportOf(WITH_SKY)).text.split('\n').slice(0, 2)).toEqual([
      'time_utc,latitude_deg,longitude_deg,altitude_msl_m,speed_mps,course_deg,fix_type,' +
        'satellites_used,satellites_tracked,pdop,hdop,vdop,cn0_top4_dbhz,altitude_ellipsoid_m,' +
        'climb_mps,horizontal_error_m,vertical_error_m,differential,protocol,simulated',
      '2024-06-15T12:00:00.000Z,-12.5,-45.25,25,5.1444,90,3d,8,2,2.5,1,2.1,,35,,,,false,nmea,',
    ]);
  });

  it('writes the chosen columns in the order given', async () => {
    const { text } = await exportOf(ospFix(0), { columns: ['altitude_msl_m', 'time_utc'] });
    expect(text).toBe('altitude_msl_m,time_utc\n-5.25,2024-06-15T12:00:00.000Z\n');
  });

  it('fills a date in backwards across new year, and carries it on', async () => {
    const log = gga('235959') + gga('000000') + rmc('000000', '010125') + gga('000001');
    expect(await timesOf(log)).toEqual([
      '2024-12-31T23:59:59.000Z',
      '2025-01-01T00:00:00.000Z',
      '2025-01-01T00:00:01.000Z',
    ]);
  });

  it('gives the time of day alone where no date ever comes', async () => {
    expect(await timesOf(gga('235960'))).toEqual(['T23:59:60.000Z']);
  });

  it('moves dates on by whole rollovers only when asked', async () => {
    const log = rmc('120000', '301004') + gga('120001');
    expect((await timesOf(log))[0]).toBe('2004-10-30T12:00:00.000Z');
    expect(await timesOf(log, { addRollovers: 1, from: '2024-01-01' })).toEqual([
      '2024-06-15T12:00:00.000Z',
      '2024-06-15T12:00:01.000Z',
    ]);
  });
});

describe('a time range', () => {
  const log = rmc('235958', '311216') + gga('235959') + gga('235960') + rmc('000000', '010117');

  it.each([
    [{ from: '2016-12-31T23:59:59Z', to: '2016-12-31 23:59:60' }, ['59', '60']],
    [{ to: '2016-12-31' }, ['58', '59', '60']],
    [{ from: '2017-01-01' }, ['00']],
    [{ from: '2017-01-01T01:59:59+02:00' }, ['59', '60', '00']],
    [{ from: '23:59:60', to: '00:05' }, ['60', '00']],
  ])('%j keeps seconds %j', async (range, seconds) => {
    expect((await timesOf(log, range)).map((time) => time.slice(17, 19))).toEqual(seconds);
  });

  it('says when nothing lies in it', async () => {
    const { summary } = await exportOf(log, { from: '12:00', to: '12:05' });
    expect(summary.notes).toEqual([expect.stringContaining('Nothing lies')]);
  });

  it('says when it could not place undated fixes', async () => {
    const { summary } = await exportOf(gga('120000'), { from: '2024-01-01' });
    expect(summary.notes).toEqual([expect.stringContaining('no date')]);
  });

  it.each([
    [{ from: '15/06/2024' }, 'is not a time'],
    [{ from: '2024-02-30' }, 'is not a time'],
    [{ from: '2024-06-16', to: '2024-06-15' }, 'before it starts'],
    [{ from: '2024-06-16', to: '12:00' }, 'both ends'],
    [{ from: '12:00', format: 'raw' }, 'every byte'],
  ])('%j is refused', async (options, cause) => {
    await expect(exportOf(log, options)).rejects.toThrow(cause);
  });
});

describe('the satellite table', () => {
  it('has a row for each satellite of an epoch that reported them', async () => {
    expect((await exportOf(WITH_SKY, { table: 'satellites' })).text.split('\n')).toEqual([
      'time_utc,epoch,system,prn,elevation_deg,azimuth_deg,cn0_dbhz,used,channel,channel_state,simulated',
      '2024-06-15T12:00:00.000Z,0,GPS,5,40,100,42,true,,,',
      '2024-06-15T12:00:00.000Z,0,GPS,12,20,200,,false,,,',
      '2024-06-15T12:00:00.000Z,0,GPS,25,,,35,true,,,',
      '',
    ]);
  });
});

describe('a message table', () => {
  it('gives each frame the time of its own epoch', async () => {
    const { text } = await exportOf(Buffer.concat([0, 1].map(ospFix)), { table: 'osp41' });
    expect(rowsOf(text)).toMatchObject([
      { time_utc: '2024-06-15T12:00:00.000Z', frame: '0', towS: '561618', latitudeDeg: '-12.5' },
      { time_utc: '2024-06-15T12:00:01.000Z', frame: '1', towS: '561619', altitudeMslM: '-5.25' },
    ]);
  });

  it('has a row for each repeated block, and a cell for a list of numbers', async () => {
    const blocks = rowsOf((await exportOf(WITH_SKY, { table: '$GPGSV' })).text);
    expect(blocks.map((row) => row['satellites.prn'])).toEqual(['5', '12', '25']);
    expect((await exportOf(WITH_SKY, { table: 'gsa', columns: ['prns'] })).text).toBe(
      'prns\n5 25\n',
    );
  });

  it('keeps a receiver’s text from running as a formula', async () => {
    const log = sentence('PSRFTXT,=HYPERLINK("x",1)');
    const { text } = await exportOf(log, { table: 'PSRFTXT', columns: ['text'] });
    expect(text).toBe(`text\n"'=HYPERLINK(""x"",1)"\n`);
  });

  it.each(MESSAGES.map(({ id }) => id))('%s has columns with distinct names', (id) => {
    expect(new Set(columnsOf(id)).size).toBe(columnsOf(id).length);
  });
});

describe('cells', () => {
  it.each([
    [-1.5, '-1.5'],
    ['-1+2', "'-1+2"],
    [' @SUM(A1)', "' @SUM(A1)"],
    ['a;=1', `"a;'=1"`],
    ['two\nlines', '"two\nlines"'],
    [NaN, ''],
    [null, ''],
  ])('%j is written %j', (value, cell) => expect(csvCell(value)).toBe(cell));

  const written = (write: (out: ByteWriter) => void) => {
    const out = new ByteWriter();
    write(out);
    return Buffer.from(out.take()).toString();
  };

  it('numbers are right to their last decimal, and never -0 or 1.50', async () => {
    const value = fc.oneof(
      fc.double({ min: -1e10, max: 1e10, noNaN: true }),
      fc.integer().map((n) => n / 1e7),
      fc.constantFrom(0.9999999999, -1e-12, 999_999_999.9999),
    );
    await fc.assert(
      fc.property(value, fc.integer({ min: 0, max: 9 }), (number, decimals) => {
        const text = written((out) => out.number(number, decimals));
        expect(text).toMatch(/^(?!-0$)-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?$/);
        expect(Math.abs(Number(text) - number)).toBeLessThanOrEqual(0.501 * 10 ** -decimals);
      }),
      { numRuns: 2000 },
    );
  });

  it('times are those that the windows show', async () => {
    const time = fc.record({
      utcDay: fc.option(fc.integer({ min: 3657, max: 40_000 })),
      timeOfDayMs: fc.integer({ min: 0, max: DAY_MS + 999 }),
    });
    await fc.assert(fc.property(time, (utc) => written((out) => out.utc(utc)) === formatUtc(utc)));
  });
});
