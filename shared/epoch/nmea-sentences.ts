import type { ValuesOf } from '../protocol/definition';
import type { Frame } from '../protocol/frame';
import type { gga, gll, gns, gsa, gsv, rmc, vtg } from '../protocol/messages';

export type Gga = ValuesOf<typeof gga>;
export type Gns = ValuesOf<typeof gns>;
export type Rmc = ValuesOf<typeof rmc>;
export type Gll = ValuesOf<typeof gll>;
export type Vtg = ValuesOf<typeof vtg>;
export type Gsa = ValuesOf<typeof gsa>;
export type Gsv = ValuesOf<typeof gsv> & { systemId?: number | undefined };

interface Sentence<Type extends string, Values> {
  type: Type;
  frame: Frame;
  values: Values;
}

export type GsvSentence = Sentence<'GSV', Gsv>;

/** A sentence that gives a position, and the time of it. */
export type Timed =
  Sentence<'GGA', Gga> | Sentence<'GNS', Gns> | Sentence<'RMC', Rmc> | Sentence<'GLL', Gll>;

/** A sentence that only its place in the receiver's cycle ties to an epoch. */
export type Untimed = Sentence<'GSA', Gsa> | GsvSentence | Sentence<'VTG', Vtg>;

/** A bit for each kind of fix message. GSV has none, because it often skips epochs. */
export function kindOf({ type }: Timed | Untimed): number {
  if (type === 'GSV') return 0;
  if (type === 'GSA') return 1;
  if (type === 'GGA') return 2;
  if (type === 'RMC') return 4;
  if (type === 'VTG') return 8;
  return type === 'GLL' ? 16 : 32;
}

const VALID_GNS_MODE = /[ADPRF]/;

/** Whether the receiver calls the sentence's position valid. */
export function isValid({ type, values }: Timed): boolean {
  if (values.latitudeDeg === null || values.longitudeDeg === null) return false;
  if (type === 'GNS') return VALID_GNS_MODE.test(values.mode ?? '');
  if (type !== 'GGA') return values.status === 'A' && values.mode !== 'N' && values.mode !== 'E';
  const quality = values.quality ?? 0;
  return (quality >= 1 && quality <= 5) || quality === 9;
}

export function isSameAddress(a: Frame, b: Frame): boolean {
  return a.id === b.id && a.talker === b.talker;
}

/** Whether one epoch would hold only one of the two. */
export function isRepeatOf(a: Untimed, b: Untimed): boolean {
  if (!isSameAddress(a.frame, b.frame)) return false;
  if (a.type === 'GSV' && b.type === 'GSV') {
    const { sentenceNumber, signalId, systemId } = a.values;
    const other = b.values;
    const isSameGroup = signalId === other.signalId && systemId === other.systemId;
    return isSameGroup && sentenceNumber === other.sentenceNumber;
  }
  if (a.type !== 'GSA' || b.type !== 'GSA') return true;
  if (a.values.systemId !== b.values.systemId) return false;
  // Under `GN` and without a system ID, only the numbers tell one system's list from another's.
  const { prns } = a.values;
  const isOnlyList = a.values.systemId !== undefined || a.frame.talker !== 'GN';
  return isOnlyList || prns.length === 0 || prns.some((prn) => b.values.prns.includes(prn));
}

/** The time that a byte takes at 4800 baud, the slowest usual rate. */
const MAX_BYTE_MS = 2.1;
const MIN_SILENCE_MS = 500;

/** Whether the line was silent between the two, for longer than it ever is inside an epoch. */
export function isSilenceBetween(earlier: Frame, later: Frame): boolean {
  if (later.atMs === earlier.atMs) return false;
  const busyMs = (later.offset - earlier.offset) * MAX_BYTE_MS;
  return later.atMs - earlier.atMs - busyMs >= MIN_SILENCE_MS;
}
