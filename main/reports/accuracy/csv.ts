import type { FixError } from '../../../shared/accuracy/measure';
import { rounded } from '../../../shared/accuracy/limits';
import { formatUtc } from '../../../shared/gnss/time';
import { csvLine, type CsvValue } from '../../export/csv';

const metres = (value: number | null): CsvValue => (value === null ? null : rounded(value));

/** Released: add columns at the end only. */
const COLUMNS: Record<string, (fix: FixError, simulated: boolean) => CsvValue> = {
  time_utc: ({ epoch }) => formatUtc(epoch),
  latitude_deg: ({ epoch }) => Number(epoch.latitudeDeg?.toFixed(9)),
  longitude_deg: ({ epoch }) => Number(epoch.longitudeDeg?.toFixed(9)),
  east_m: ({ error }) => metres(error.eastM),
  north_m: ({ error }) => metres(error.northM),
  up_m: ({ error }) => metres(error.upM),
  horizontal_m: ({ error }) => metres(error.horizontalM),
  along_track_m: ({ error }) => metres(error.alongM),
  cross_track_m: ({ error }) => metres(error.crossM),
  simulated: (_, simulated) => simulated,
};

export const ERROR_HEADER = csvLine(Object.keys(COLUMNS));

export function errorRows(errors: readonly FixError[], simulated: boolean): string {
  const cells = Object.values(COLUMNS);
  return errors.map((fix) => csvLine(cells.map((cell) => cell(fix, simulated)))).join('');
}
