import { ROLLOVER_WEEKS, WEEK_S } from '../../shared/gnss/time';
import { SATELLITE_COUNT } from './sky';

// The simulated orbits are not real ones, so their elements are zeros: no other tool should trust
// them. The numbers, weeks, reference times, issues of data and checksums are right.

export const EPHEMERIS_LIFE_S = 4 * 3600;
const EPHEMERIS_INTERVAL_S = 2 * 3600;
/** The whole almanac is broadcast in this time. */
const ALMANAC_BROADCAST_S = 750;
const FACTORY_ALMANAC_S = 1596 * WEEK_S;
const PRN_COUNT = 32;

/** Offsets in a row of OSP 130, which is OSP 14 after its PRN. */
const ROW = { bytes: 28, week: 0, prn: 2, referenceTime: 5, health: 10, checksum: 26 };
/** Offsets in the data of OSP 149, which is OSP 15 after its PRN. */
const EPHEMERIS = {
  bytes: 90,
  subframeBytes: 30,
  week: 6,
  referenceTime: 57,
  issues: [21, 36, 87],
};

const week10Of = (gpsS: number): number => Math.floor(gpsS / WEEK_S) % ROLLOVER_WEEKS;

function checksumOf(row: Buffer): number {
  let sum = 0;
  for (let at = 0; at < ROW.checksum; at += 2) sum += row.readUInt16BE(at);
  return sum & 0xffff;
}

function almanacRow(prn: number, heardS: number): Buffer {
  const row = Buffer.alloc(ROW.bytes);
  row.writeUInt16BE((week10Of(heardS) << 6) | 1, ROW.week);
  row[ROW.prn] = 0x40 | prn;
  row[ROW.referenceTime] = Math.floor((heardS % WEEK_S) / 4096);
  row[ROW.health] = prn <= SATELLITE_COUNT ? 0 : 0xff;
  row.writeUInt16BE(checksumOf(row), ROW.checksum);
  return row;
}

function ephemerisData(prn: number, referenceS: number): Buffer {
  const data = Buffer.alloc(EPHEMERIS.bytes);
  for (let index = 0; index < 3; index++) {
    data.writeUInt16BE(prn, index * EPHEMERIS.subframeBytes);
    data[index * EPHEMERIS.subframeBytes + 5] = (index + 1) << 2;
  }
  data.writeUInt16BE(week10Of(referenceS) << 6, EPHEMERIS.week);
  data.writeUInt16BE((referenceS % WEEK_S) / 16, EPHEMERIS.referenceTime);
  for (const at of EPHEMERIS.issues) data[at] = (referenceS / EPHEMERIS_INTERVAL_S + prn) % 256;
  return data;
}

/** The almanac and ephemerides that the receiver holds. Times are GPS seconds since week 0. */
export class Orbits {
  private almanacHeardS: number;
  /** Null while the almanac is not the factory's. */
  private almanacDueS: number | null = null;
  private readonly givenRows = new Map<number, Buffer>();
  private readonly ephemerides = new Map<number, { referenceS: number; given?: Buffer }>();

  constructor(private readonly nowS: () => number) {
    this.almanacHeardS = nowS();
  }

  /** The receiver has this satellite's broadcast. */
  hear(prn: number, atS: number): void {
    const referenceS = Math.ceil(atS / EPHEMERIS_INTERVAL_S) * EPHEMERIS_INTERVAL_S;
    const isNew = (this.ephemerides.get(prn)?.referenceS ?? -Infinity) < referenceS;
    if (isNew) this.ephemerides.set(prn, { referenceS });
    if (atS >= (this.almanacDueS ?? Infinity)) {
      this.almanacHeardS = atS;
      this.almanacDueS = null;
    }
  }

  forgetEphemerides(): void {
    this.ephemerides.clear();
  }

  forgetAlmanac(): void {
    this.givenRows.clear();
    this.almanacHeardS = FACTORY_ALMANAC_S;
    this.almanacDueS = this.nowS() + ALMANAC_BROADCAST_S;
  }

  /** For PRN 1 to 32. */
  almanacRows(): Buffer[] {
    return Array.from(
      { length: PRN_COUNT },
      (_, index) => this.givenRows.get(index + 1) ?? almanacRow(index + 1, this.almanacHeardS),
    );
  }

  /** Takes the rows that are marked usable and have the right checksum. */
  takeAlmanac(rows: Buffer): void {
    for (let prn = 1; prn <= PRN_COUNT; prn++) {
      const row = rows.subarray((prn - 1) * ROW.bytes, prn * ROW.bytes);
      const isUsable = (row.readUInt16BE(ROW.week) & 0x3f) !== 0;
      if (isUsable && checksumOf(row) === row.readUInt16BE(ROW.checksum))
        this.givenRows.set(prn, row);
    }
  }

  /** By rising PRN. */
  freshEphemerides(): { prn: number; data: Buffer }[] {
    return [...this.ephemerides]
      .filter(([, { referenceS }]) => Math.abs(referenceS - this.nowS()) <= EPHEMERIS_LIFE_S)
      .map(([prn, { referenceS, given }]) => ({
        prn,
        data: given ?? ephemerisData(prn, referenceS),
      }))
      .sort((a, b) => a.prn - b.prn);
  }

  /** Drops one that is stale, or names no satellite. */
  takeEphemeris(given: Buffer): void {
    const prn = given.readUInt16BE(0);
    const nowS = this.nowS();
    const cycleS = ROLLOVER_WEEKS * WEEK_S;
    const inCycleS =
      (given.readUInt16BE(EPHEMERIS.week) >> 6) * WEEK_S +
      given.readUInt16BE(EPHEMERIS.referenceTime) * 16;
    const referenceS = inCycleS + Math.round((nowS - inCycleS) / cycleS) * cycleS;
    const isFresh = Math.abs(referenceS - nowS) <= EPHEMERIS_LIFE_S;
    if (isFresh && prn >= 1 && prn <= PRN_COUNT) this.ephemerides.set(prn, { referenceS, given });
  }
}
