import { toHex } from '../../base/bytes';
import { expandWeek, gpsScaleMs, gpsTimeAt, leapSecondsAt, WEEK_S } from '../../gnss/time';
import type { Frame } from '../../protocol/frame';
import { almanac, ephemeris, osp130, osp146, osp147, osp149 } from '../../protocol/messages';
import { HEADER_BYTES, TRAILER_BYTES } from '../../protocol/osp/packet';

// A record is one satellite's OSP 14 or 15 payload, unchanged. Offsets count from its message ID.

export const PRN_COUNT = 32;
const HOUR_MS = 3_600_000;
const ALMANAC = { bytes: 30, week: 2, words: 4, checksum: 28 };
const EPHEMERIS = { bytes: 92, week: 8, referenceTime: 59, issues: [23, 38, 89] };
const SUBFRAME = { starts: [2, 32, 62], words: 6, bytes: 30 };

/** The almanac, or the ephemerides. */
export interface OrbitKind {
  poll: Uint8Array;
  /** The record in a frame that answers the poll; null for any other frame. */
  recordIn(frame: Frame): Uint8Array | null;
  isIntact(record: Uint8Array): boolean;
  /** What the satellite broadcast, without what a receiver adds. Equal for equal orbits. */
  contentOf(record: Uint8Array): string;
  /** Takes records by rising PRN: for the almanac, all 32. */
  commandsFor(records: readonly Uint8Array[]): Uint8Array[];
}

export const prnOf = (record: Uint8Array): number => record[1] ?? 0;

function wordAt(record: Uint8Array, at: number): number {
  return ((record[at] ?? 0) << 8) | (record[at + 1] ?? 0);
}

function payloadOf({ buffer, start, end }: Frame): Uint8Array {
  return buffer.slice(start + HEADER_BYTES, end - TRAILER_BYTES);
}

function hasShape(record: Uint8Array, id: string, length: number): boolean {
  const prn = prnOf(record);
  return record.length === length && record[0] === Number(id) && prn >= 1 && prn <= PRN_COUNT;
}

const afterPrn = (record: Uint8Array): string => toHex(record.subarray(2));

export const ALMANAC_KIND: OrbitKind = {
  poll: osp146.encode({}),
  recordIn: (frame) => (frame.id === almanac.id ? payloadOf(frame) : null),
  isIntact(record) {
    let sum = 0;
    for (let at = ALMANAC.week; at < ALMANAC.checksum; at += 2) sum += wordAt(record, at);
    const isSummed = (sum & 0xffff) === wordAt(record, ALMANAC.checksum);
    return hasShape(record, almanac.id, ALMANAC.bytes) && isSummed;
  },
  contentOf: (record) =>
    `${wordAt(record, ALMANAC.week) >> 6} ${toHex(record.subarray(ALMANAC.words, ALMANAC.checksum))}`,
  commandsFor: (records) =>
    records.length === 0 ? [] : [osp130.encode({ rows: records.map(afterPrn).join('') })],
};

export const EPHEMERIS_KIND: OrbitKind = {
  poll: osp147.encode({ prn: 0 }),
  recordIn: (frame) => (frame.id === ephemeris.id ? payloadOf(frame) : null),
  isIntact: (record) =>
    hasShape(record, ephemeris.id, EPHEMERIS.bytes) &&
    SUBFRAME.starts.every((start) => wordAt(record, start) === prnOf(record)) &&
    // Subframes of two issues describe no orbit.
    new Set(EPHEMERIS.issues.map((at) => record[at])).size === 1,
  contentOf: (record) =>
    SUBFRAME.starts
      .map((start) => toHex(record.subarray(start + SUBFRAME.words, start + SUBFRAME.bytes)))
      .join(''),
  commandsFor: (records) => records.map((record) => osp149.encode({ data: afterPrn(record) })),
};

/** How many weeks before this moment the almanac record was broadcast. */
export function almanacAgeWeeks(record: Uint8Array, unixMs: number): number {
  const { week } = gpsTimeAt(unixMs);
  return week - expandWeek(wordAt(record, ALMANAC.week) >> 6, week);
}

/** How far this moment is from the ephemeris' reference time, either way. */
export function ephemerisAgeHours(record: Uint8Array, unixMs: number, savedAtMs: number): number {
  const week = expandWeek(wordAt(record, EPHEMERIS.week) >> 6, gpsTimeAt(unixMs).week);
  const towS = wordAt(record, EPHEMERIS.referenceTime) * 16;
  const statedMs = gpsScaleMs(week, towS) - leapSecondsAt(unixMs) * 1000;
  // The week is that of the broadcast, which can be the one before the reference time's.
  const nextWeekMs = statedMs + WEEK_S * 1000;
  const isNextWeek = towS * 1000 <= 2 * HOUR_MS && Math.abs(nextWeekMs - savedAtMs) <= 4 * HOUR_MS;
  return Math.abs(unixMs - (isNextWeek ? nextWeekMs : statedMs)) / HOUR_MS;
}
