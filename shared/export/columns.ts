import { InputError } from '../base/errors';
import { findChoice } from '../input/choices';
import { definitionOf, MESSAGES } from '../protocol/catalogue';
import type { MessageDefinition } from '../protocol/definition';
import type { FieldInfo } from '../protocol/field';

// These names and their order are a public contract: add at the end, and never rename.

const TRACK_COLUMNS = [
  'time_utc',
  'latitude_deg',
  'longitude_deg',
  'altitude_msl_m',
  'speed_mps',
  'course_deg',
  'fix_type',
  'satellites_used',
  'satellites_tracked',
  'pdop',
  'hdop',
  'vdop',
  'cn0_top4_dbhz',
  'altitude_ellipsoid_m',
  'climb_mps',
  'horizontal_error_m',
  'vertical_error_m',
  'differential',
  'protocol',
  'simulated',
] as const;

const SATELLITE_COLUMNS = [
  'time_utc',
  'epoch',
  'system',
  'prn',
  'elevation_deg',
  'azimuth_deg',
  'cn0_dbhz',
  'used',
  'channel',
  'channel_state',
  'simulated',
] as const;

const SIGNAL_COLUMNS = [
  'time_utc',
  'epoch',
  'system',
  'prn',
  'band',
  'signal_id',
  'cn0_dbhz',
  'elevation_deg',
  'azimuth_deg',
  'used',
  'simulated',
] as const;

/** It begins as the track does, so that one program reads both. */
const EPOCH_COLUMNS = [
  ...TRACK_COLUMNS,
  'epoch',
  'gps_week',
  'tow_s',
  'leap_seconds',
  'clock_drift_hz',
  'clock_bias_s',
] as const;

/** The tables that are made from epochs. Any other is one message's. */
export const EPOCH_TABLES = {
  track: { rows: 'Track: one for each fix', columns: TRACK_COLUMNS },
  epochs: { rows: 'Epochs: one for each, with a fix or without', columns: EPOCH_COLUMNS },
  satellites: { rows: 'Satellites: one for each, in each epoch', columns: SATELLITE_COLUMNS },
  signals: { rows: 'Signals: one for each of a satellite, in each epoch', columns: SIGNAL_COLUMNS },
};

export type EpochTable = keyof typeof EPOCH_TABLES;

export const isEpochTable = (table: string): table is EpochTable =>
  Object.hasOwn(EPOCH_TABLES, table);

function valued(fields: Readonly<Record<string, FieldInfo>>): [string, FieldInfo][] {
  return Object.entries(fields).filter(([, { kind }]) => kind !== 'reserved');
}

/** The fields as `decode` names them. Those of a repeated block are `satellites.prn` and so on. */
function messageColumns({ protocol, fields }: MessageDefinition): string[] {
  const names = valued(fields).flatMap(([name, info]) => {
    const members = info.item?.members ?? info.members;
    return members === undefined ? [name] : valued(members).map(([member]) => `${name}.${member}`);
  });
  return ['time_utc', 'frame', ...(protocol === 'nmea' ? ['talker'] : []), ...names, 'simulated'];
}

/** Takes an ID as people write it: `GGA`, `gga`, `$GPGGA`, `41`, `osp41`, `MID 41`. */
export function messageOfTable(table: string): MessageDefinition {
  const id = table.toUpperCase().replace(/^(?:\$|(?:OSP|MID)[ -]?)/, '');
  const definition =
    definitionOf(id) ?? definitionOf(id.replace(/^[A-OQ-Z][A-Z](?=[A-Z]{3}$)/, ''));
  if (definition !== undefined) return definition;
  const ids = MESSAGES.filter(({ direction }) => direction === 'out').map((each) => each.id);
  throw new InputError(
    `There is no table "${table}". Choose ${Object.keys(EPOCH_TABLES).join(', ')} or a message: ${ids.join(' ')}.`,
  );
}

/** Throws an `InputError` for a table that is neither of `EPOCH_TABLES` nor a message's. */
export function columnsOf(table: string): string[] {
  if (isEpochTable(table)) return [...EPOCH_TABLES[table].columns];
  return messageColumns(messageOfTable(table));
}

/** The columns asked for, in that order; all of them if none is named. */
export function chooseColumns<Name extends string>(
  available: readonly Name[],
  wanted: readonly string[] = [],
): readonly Name[] {
  if (wanted.length === 0) return available;
  return wanted.map((name) => {
    const column = findChoice(available, name);
    if (column !== undefined) return column;
    throw new InputError(`There is no column "${name}". Choose from: ${available.join(',')}.`);
  });
}
