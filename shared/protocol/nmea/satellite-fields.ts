import { FieldRefusal, requireList, type Cursor, type Field, type FieldReading } from '../field';
import { group, inspectField } from '../record';
import { integer } from './fields';
import { scanNumber } from './scan';

const prn = integer({ label: 'Satellite ID' }, 2);

const COMMA = 0x2c;
const POINT = 0x2e;
const ZERO = 0x30;
const GSA_SLOTS = 12;
const GSA_DOP_FIELDS = 3;

/**
 * Twelve by the standard, but receivers send from none to over twenty. The DOPs follow, and maybe
 * one more field. A DOP has a decimal point and a PRN has none, so neither passes for the other.
 */
function gsaSlotCount({ bytes, at, end }: Cursor): number {
  let count = 1;
  let firstDecimal = Infinity;
  let lastStart = at;
  let previousStart = at;
  // With twelve satellites no PDOP reaches 10, so two plain digits there are a thirteenth.
  let hasThirteenth = false;
  for (let index = at; index < end; index++) {
    if (bytes[index] === COMMA) {
      if (count === GSA_SLOTS + 1 && firstDecimal === Infinity)
        hasThirteenth = index - lastStart >= 2 && lastStart - previousStart > 1;
      count++;
      previousStart = lastStart;
      lastStart = index + 1;
    } else if (bytes[index] === POINT && firstDecimal === Infinity) {
      firstDecimal = count - 1;
    }
  }
  const extraCount = count - GSA_SLOTS - GSA_DOP_FIELDS;
  const lastLength = end - lastStart;
  const isStandard =
    extraCount === 0 || (extraCount === 1 && (lastLength <= 1 || firstDecimal !== GSA_SLOTS + 1));
  if (isStandard && !hasThirteenth) return Math.min(GSA_SLOTS, firstDecimal);
  const beforeDops = count - GSA_DOP_FIELDS - (lastLength === 1 ? 1 : 0);
  if (firstDecimal !== Infinity) return Math.min(beforeDops, firstDecimal);
  return lastLength === 1 && bytes[lastStart - 2] === COMMA ? beforeDops : count;
}

/** Null, with the cursor anywhere, at a slot that is neither empty nor of two or three digits. */
function readPlainSlots(cursor: Cursor): number[] | null {
  const { view, end } = cursor;
  const prns: number[] = [];
  let { at } = cursor;
  for (let slot = 0; slot < GSA_SLOTS; slot++) {
    if (at + 4 > end) return null;
    const word = view.getInt32(at++, true);
    if ((word & 0xff) === COMMA) continue;
    const first = (word & 0xff) ^ ZERO;
    const second = ((word >> 8) & 0xff) ^ ZERO;
    const third = ((word >> 16) & 0xff) ^ ZERO;
    if (first > 9 || second > 9) return null;
    let value = first * 10 + second;
    if (third === (COMMA ^ ZERO)) {
      at += 2;
    } else {
      if (third > 9 || word >> 24 !== COMMA) return null;
      value = value * 10 + third;
      at += 3;
    }
    if (value > 0) prns.push(value);
  }
  cursor.at = at;
  return prns;
}

function readAnySlots(cursor: Cursor): number[] {
  const prns: number[] = [];
  for (let slots = gsaSlotCount(cursor); slots > 0; slots--) {
    const value = scanNumber(cursor);
    if (value > 0) prns.push(value);
  }
  return prns;
}

export const usedSatellites: Field<number[]> = {
  info: { label: 'Satellites used', kind: 'list', wireType: '12 slots', item: prn.info },
  read(cursor) {
    const { bytes, at: start, end } = cursor;
    const prns = readPlainSlots(cursor);
    // In nearly every GSA, twelve whole numbers or blanks come before a PDOP such as 1.8.
    if (cursor.at + 1 < end && bytes[cursor.at + 1] === POINT && prns !== null) return prns;
    cursor.at = start;
    return readAnySlots(cursor);
  },
  write(value, writer) {
    const prns = requireList(value);
    if (prns.length > GSA_SLOTS) throw new FieldRefusal(`holds at most ${GSA_SLOTS} satellites`);
    for (let slot = 0; slot < GSA_SLOTS; slot++) prn.write(prns[slot], writer);
  },
};

const satellite = group('Satellite', {
  prn,
  elevationDeg: integer({ label: 'Elevation', unit: '°' }, 2),
  azimuthDeg: integer({ label: 'Azimuth', unit: '°' }, 3),
  cn0DbHz: integer({ label: 'C/N0', unit: 'dB-Hz', note: 'Empty when not tracked.' }, 2),
});

type GsvSatellite = ReturnType<typeof satellite.read>;

/** Whether more than `count` fields are left. */
function hasMoreThan(count: number, { bytes, at, end }: Cursor): boolean {
  let commas = 0;
  for (let index = at; index < end; index++) {
    if (bytes[index] === COMMA && ++commas === count) return true;
  }
  return false;
}

/** Up to `idCount` fields alone at the end are the IDs of the signal and system, not a satellite. */
export function satellitesInView(idCount: number): Field<GsvSatellite[]> {
  return {
    info: { label: 'Satellites', kind: 'list', wireType: 'up to 4 blocks', item: satellite.info },
    read(cursor) {
      const satellites: GsvSatellite[] = [];
      while (hasMoreThan(idCount, cursor)) {
        const block = satellite.read(cursor);
        if (block.prn !== null) satellites.push(block);
      }
      return satellites;
    },
    children(cursor) {
      const readings: FieldReading[] = [];
      while (hasMoreThan(idCount, cursor))
        readings.push(inspectField(`${readings.length}`, satellite, cursor));
      return readings;
    },
    write(value, writer) {
      for (const block of requireList(value)) satellite.write(block, writer);
    },
  };
}
