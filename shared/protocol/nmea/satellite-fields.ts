import { FieldRefusal, requireList, type Cursor, type Field, type FieldReading } from '../field';
import { group, inspectField } from '../record';
import { integer } from './fields';
import { countFieldsLeft, scanCount } from './scan';

const prn = integer({ label: 'Satellite ID' }, 2);

const GSA_SLOTS = 12;
const GSA_DOP_FIELDS = 3;

/** Twelve by the standard. A few receivers drop the empty slots, so the DOPs come sooner. */
function gsaSlotCount(cursor: Cursor): number {
  return Math.min(GSA_SLOTS, countFieldsLeft(cursor) - GSA_DOP_FIELDS);
}

export const usedSatellites: Field<number[]> = {
  info: { label: 'Satellites used', kind: 'list', wireType: '12 slots', item: prn.info },
  read(cursor) {
    const prns: number[] = [];
    for (let slots = gsaSlotCount(cursor); slots > 0; slots--) {
      const value = scanCount(cursor);
      if (value !== null && value > 0) prns.push(value);
    }
    return prns;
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

/** One field alone at the end is the signal ID of NMEA 4.10, not a satellite. */
function hasBlock({ bytes, at, end }: Cursor): boolean {
  for (let index = at; index < end; index++) if (bytes[index] === 0x2c) return true;
  return false;
}

export const satellitesInView: Field<GsvSatellite[]> = {
  info: { label: 'Satellites', kind: 'list', wireType: 'up to 4 blocks', item: satellite.info },
  read(cursor) {
    const satellites: GsvSatellite[] = [];
    while (hasBlock(cursor)) {
      const block = satellite.read(cursor);
      if (block.prn !== null) satellites.push(block);
    }
    return satellites;
  },
  children(cursor) {
    const readings: FieldReading[] = [];
    while (hasBlock(cursor)) readings.push(inspectField(`${readings.length}`, satellite, cursor));
    return readings;
  },
  write(value, writer) {
    for (const block of requireList(value)) satellite.write(block, writer);
  },
};
