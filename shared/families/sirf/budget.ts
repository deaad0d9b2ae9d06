import type { Periods } from '../family';
import { decodeFrame, definitionOf } from '../../protocol/catalogue';
import type { FieldValues } from '../../protocol/field';
import type { Protocol } from '../../protocol/frame';
import { asFrame } from '../../protocol/framer';
import { RATE_SENTENCES, RESET_FLAGS } from '../../protocol/messages';
import { parseOspId } from '../../protocol/osp/packet';
import { bytesPerSecond } from '../../protocol/port';
import { effectOf } from '../../commands/raw';
import type { HeardMessage } from '../family';

/** Bytes each time that a message is due, with a fix and twelve satellites in view. */
const TYPICAL_BYTES: Readonly<Record<string, number>> = {
  GGA: 76,
  GLL: 51,
  GSA: 60,
  GSV: 210,
  RMC: 71,
  VTG: 38,
  MSS: 30,
  EPE: 54,
  ZDA: 36,
  2: 49,
  4: 196,
  7: 28,
  9: 17,
  13: 70,
  27: 60,
  28: 768,
  30: 1092,
  41: 99,
  50: 21,
  52: 27,
};

export const DEFAULT_PERIODS_S: Readonly<Partial<Record<Protocol, Periods>>> = {
  nmea: { GGA: 1, GSA: 1, GSV: 5, RMC: 1 },
  osp: { 2: 1, 4: 1, 7: 1, 9: 1, 41: 1, 50: 1 },
};

const RAW_OUTPUT = ['7', '28', '30'];
const RAW_OUTPUT_FLAG = 0x10;

const allAt = (ids: readonly string[], periodS: number): Periods =>
  Object.fromEntries(ids.map((id) => [id, periodS]));

/** The periods that a command sets; null for a command that sets none. */
function periodsSetBy(id: string, fields: FieldValues): Periods | null {
  const mode = Number(fields.mode);
  const periodS = Number(fields.periodS);
  if (id === 'PSRF103' && mode === 0)
    return allAt([RATE_SENTENCES[Number(fields.sentence)] ?? ''], periodS);
  if (id === '166') {
    const everyMid = Object.keys(TYPICAL_BYTES).filter((key) => /^\d/.test(key));
    const groups = [[`${Number(fields.targetMid)}`], null, everyMid, ['2', '4'], ['9'], RAW_OUTPUT];
    const ids = groups[mode];
    return ids ? allAt(ids, periodS) : null;
  }
  if (id === '129') {
    const periods = Object.entries(fields).filter(([name]) => name.endsWith('PeriodS'));
    return Object.fromEntries(
      periods.map(([name, value]) => [name.slice(0, 3).toUpperCase(), Number(value)]),
    );
  }
  const flags = id === '128' ? Number(fields.resetFlags) : 0;
  return flags & RAW_OUTPUT_FLAG && !(flags & RESET_FLAGS.factory) ? allAt(RAW_OUTPUT, 1) : null;
}

export function periodsSetByCommand(command: Uint8Array): Periods | null {
  const frame = asFrame(command);
  return frame && periodsSetBy(frame.id, decodeFrame(frame).fields);
}

/**
 * Says so if, after this command, the receiver would have more to send than its line can carry.
 * Without `counts`, it is taken to be sending the L50's defaults.
 */
export function overrunWarning(
  command: Uint8Array,
  counts: readonly HeardMessage[],
  baud: number | null,
): string | null {
  const frame = asFrame(command);
  if (frame === null || definitionOf(frame.id)?.family !== 'sirf') return null;
  const { port } = effectOf(command);
  const newBaud = port?.baud ?? baud;
  let periods = periodsSetBy(frame.id, decodeFrame(frame).fields);
  if (newBaud === null || (periods === null && port === undefined)) return null;

  const changesProtocol = port !== undefined && port.protocol !== frame.kind;
  if (changesProtocol) periods ??= DEFAULT_PERIODS_S[port.protocol] ?? {};
  else if (counts.length === 0) periods = { ...DEFAULT_PERIODS_S[frame.kind], ...periods };
  let load = 0;
  for (const [id, periodS] of Object.entries(periods ?? {})) {
    if (periodS > 0) load += (TYPICAL_BYTES[id] ?? 0) / periodS;
  }
  for (const count of changesProtocol ? [] : counts) {
    const key = count.kind === 'osp' ? `${parseOspId(count.id).mid}` : count.id;
    const isKept =
      count.direction === 'out' && count.kind === frame.kind && periods?.[key] === undefined;
    if (isKept) load += count.bytesPerSecond;
  }
  const capacity = bytesPerSecond(newBaud);
  if (load <= capacity) return null;
  return `The messages would need about ${Math.round(load)} bytes a second, but ${newBaud} baud carries ${capacity}. Output will lag or be dropped: raise the baud rate or lengthen a period.`;
}
