import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { exportLog } from '../../main/export/export';
import type { ExportOptions } from '../../shared/export/options';
import { geodeticSolution } from '../../shared/protocol/messages';
import { scratchFolder } from './cli';
import { sentence } from './wire-bytes';

export { sentence };

export const gga = (time: string, rest = '1,08,1.0,25.0') =>
  sentence(`GPGGA,${time},1230.0000,S,04515.0000,W,${rest},M,10.0,M,,0000`);

export const rmc = (time: string, date = '150624') =>
  sentence(`GPRMC,${time},A,1230.0000,S,04515.0000,W,10.00,90.00,${date},,,A`);

/** One dated epoch at 12.5° S, 45.25° W for each `hhmmss`. */
export const nmeaFixes = (...times: string[]) => times.map((t) => gga(t) + rmc(t)).join('');

/** An OSP 41 that many seconds after 2024-06-15T12:00:00Z. */
export const ospFix = (second: number) =>
  Buffer.from(
    geodeticSolution.encode({
      ...{ navType: 4, week: 2318, towS: 561_618 + second, satellitesUsed: 7 },
      ...{ utcYear: 2024, utcMonth: 6, utcDay: 15, utcHour: 12, utcSecondS: second },
      ...{ latitudeDeg: -12.5, longitudeDeg: 45.25, altitudeMslM: -5.25 },
    }),
  );

export function fileWith(content: Uint8Array | string, name = 'input.log') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export async function exportFile(input: string, options: Partial<ExportOptions> = {}) {
  const { format = 'csv' } = options;
  const path = join(scratchFolder(), `output.${format}`);
  const summary = await exportLog(input, { ...options, format }, path);
  const bytes = readFileSync(path);
  return { path, summary, bytes, text: bytes.toString() };
}

export const exportOf = (content: Uint8Array | string, options?: Partial<ExportOptions>) =>
  exportFile(fileWith(content), options);

/** For CSV without quoted cells. */
export function rowsOf(csv: string): Record<string, string>[] {
  const [names, ...lines] = csv
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
}

const secondsOfDay = (time: string) =>
  time
    .slice(-13, -1)
    .split(':')
    .reduce((total, part) => total * 60 + Number(part), 0);

/** Compares a track CSV with expected rows, in which an empty cell is not compared. */
export function expectTrack(csv: string, expected, { degrees = 1e-6, laterByS = 0 } = {}) {
  const tolerances = {
    latitude_deg: degrees,
    longitude_deg: degrees,
    altitude_msl_m: 0.1,
    speed_mps: 0.05,
    course_deg: 0.1,
  };
  const rows = rowsOf(csv);
  expect(rows).toHaveLength(expected.length);
  const faults = rows.flatMap((row, at) => {
    const wanted = expected[at];
    const wrong = Object.keys(tolerances).filter((name) => {
      if (wanted[name] === '') return false;
      const error = Math.abs(Number.parseFloat(row[name]) - wanted[name]);
      return !((name === 'course_deg' ? Math.min(error, 360 - error) : error) <= tolerances[name]);
    });
    const time = wanted.time_utc;
    const errorS = secondsOfDay(row.time_utc) + laterByS - secondsOfDay(time);
    const isDateRight = time.startsWith('T') || row.time_utc.startsWith(time.slice(0, 10));
    if (time !== '' && !(isDateRight && Math.abs(errorS) < 1e-6)) wrong.push('time_utc');
    return wrong.map((name) => `row ${at + 1} ${name}: ${row[name]}, not ${wanted[name]}`);
  });
  expect(faults).toEqual([]);
}
