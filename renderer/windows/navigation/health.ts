import type { Epoch } from '../../../shared/epoch/epoch';
import type { TimedMessage } from '../../../shared/ipc/views';
import { isList } from '../../../shared/protocol/field';
import {
  cpuThroughput,
  dgpsStatus,
  errorReport,
  navigationParameters,
  ppsTime,
  sbasStatus,
} from '../../../shared/protocol/messages';
import { formatBit, formatField } from '../../field-text';
import { latestReading, lifeMsOf, staleForMs, type Present } from '../../history/freshness';
import type { Readout } from './readouts';

/** The last of each status message, by its ID. */
export type LatestMessages = Readonly<Partial<Record<string, TimedMessage>>>;

/** Only the last of each is known, so its rate is not. */
const STATUS_LIFE_MS = lifeMsOf([]);
const PPS_TIME_VALID = 1;
const PPS_IS_UTC = 2;
const PPS_OFFSET_CONFIRMED = 4;
const ALMANAC_POSITIONS = 1;

/** Undefined also for a message that was too short to decode. */
function decoded(latest: LatestMessages, { id }: { id: string }): TimedMessage | undefined {
  return latest[id]?.undecoded === undefined ? latest[id] : undefined;
}

function statusReadout(
  label: string,
  value: string,
  { atMs }: TimedMessage,
  present: Present,
): Readout {
  return { label, reading: { value, staleForMs: staleForMs(atMs, STATUS_LIFE_MS, present) } };
}

/** Whether corrections are applied is a matter of the fix: this says what is known of their source. */
export function sbasReadout(
  latest: LatestMessages,
  epochs: readonly Epoch[],
  present: Present,
): Readout {
  const label = 'SBAS';
  const view = latestReading(epochs, (e) => (e.satellitesFresh ? e.satellites : null), present);
  const listed = view?.value.filter(({ system }) => system === 'SBAS') ?? [];
  const tracked = listed.filter(({ cn0DbHz }) => cn0DbHz !== null).map(({ prn }) => prn);
  if (view !== null && tracked.length > 0) {
    return { label, reading: { ...view, value: `Tracking ${tracked.join(', ')}` } };
  }
  const source = decoded(latest, dgpsStatus);
  if (source !== undefined && source.fields.source !== 1)
    return statusReadout(label, 'Off', source, present);
  const status = decoded(latest, sbasStatus);
  const prn = Number(status?.fields.prn ?? 0);
  if (status !== undefined && prn !== 0)
    return statusReadout(label, `PRN ${prn} chosen`, status, present);
  return {
    label,
    reading: view && { ...view, value: listed.length > 0 ? 'Searching' : 'None tracked' },
  };
}

export function ppsReadout(latest: LatestMessages, present: Present): Readout {
  const label = '1PPS';
  const pulse = decoded(latest, ppsTime);
  if (pulse === undefined) return { label, reading: null };
  const status = Number(pulse.fields.status);
  const isSet = (flag: number): boolean => (status & flag) !== 0;
  const utcScale = isSet(PPS_OFFSET_CONFIRMED) ? 'UTC' : 'UTC unconfirmed';
  const scale = isSet(PPS_IS_UTC) ? utcScale : 'GPS time';
  return statusReadout(
    label,
    isSet(PPS_TIME_VALID) ? `Valid, ${scale}` : 'Time not valid',
    pulse,
    present,
  );
}

/** `unreported` is a receiver that sends the message with nothing in it, as SiRFstarIV does. */
export function throughputOf(
  latest: LatestMessages,
  present: Present,
): Readout[] | 'unreported' | null {
  const message = decoded(latest, cpuThroughput);
  if (message === undefined) return null;
  const fields = Object.entries(cpuThroughput.fields);
  if (fields.every(([name]) => message.fields[name] === 0)) return 'unreported';
  return fields.map(([name, { label }]) =>
    statusReadout(
      label,
      `${(Number(message.fields[name]) * 1000).toFixed(2)} ms`,
      message,
      present,
    ),
  );
}

/** Settings, which hold until they are changed: they never go stale. */
export function parametersOf(latest: LatestMessages): Readout[] | null {
  const message = decoded(latest, navigationParameters);
  if (message === undefined) return null;
  const row = (label: string, value: string): Readout => ({
    label,
    reading: { value, staleForMs: null },
  });
  return Object.entries(navigationParameters.fields)
    .filter(([, { kind }]) => kind !== 'reserved')
    .flatMap(([name, info]) => {
      const value = message.fields[name];
      const { bits, label } = info;
      if (bits === undefined) return row(label, formatField(value, info));
      return bits.map((bit) =>
        row(bits.length === 1 ? label : bit.label, formatBit(bit, Number(value))),
      );
    });
}

/** OSP has no flag for such a position, so the setting is the only sign. */
export function mayGiveCoarsePositions(latest: LatestMessages): boolean {
  return (
    (Number(decoded(latest, navigationParameters)?.fields.positionMode ?? 0) &
      ALMANAC_POSITIONS) !==
    0
  );
}

export interface ErrorRow {
  severity: 'Notice' | 'Warning' | 'Alert';
  text: string;
  count: number;
  lastAtMs: number;
  lastData: string;
}

/** One row for each kind, the most recent first: a routine report must not bury a rare one. */
export function errorRowsOf(errors: readonly TimedMessage[]): ErrorRow[] {
  const rows = new Map<number, ErrorRow>();
  const meanings = errorReport.fields.errorId?.choices ?? {};
  for (const { fields, atMs } of errors) {
    const { errorId, data } = fields;
    if (typeof errorId !== 'number') continue;
    rows.set(errorId, {
      severity: errorId >= 0x2000 ? 'Alert' : errorId >= 0x1000 ? 'Warning' : 'Notice',
      text: `${meanings[errorId] ?? 'Unknown error'} (${errorId})`,
      count: (rows.get(errorId)?.count ?? 0) + 1,
      lastAtMs: atMs,
      lastData: isList(data) ? data.map(Number).join(', ') : '',
    });
  }
  return [...rows.values()].sort((a, b) => b.lastAtMs - a.lastAtMs);
}
