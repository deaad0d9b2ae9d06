import { hasPosition, type Epoch, type Satellite } from '../../shared/epoch/epoch';
import { chooseColumns, SATELLITE_COLUMNS, TRACK_COLUMNS } from '../../shared/export/columns';
import type { ByteWriter, Cell } from './byte-writer';
import { csvLine } from './csv';
import { DEGREE_DECIMALS, METRE_DECIMALS, type ExportContext, type Exporter } from './exporter';

const COMMA = 0x2c;
const LF = 0x0a;

type TrackColumn = (typeof TRACK_COLUMNS)[number];

const TRACK_DECIMALS: Readonly<Partial<Record<TrackColumn, number>>> = {
  latitude_deg: DEGREE_DECIMALS,
  longitude_deg: DEGREE_DECIMALS,
  altitude_msl_m: METRE_DECIMALS,
  altitude_ellipsoid_m: METRE_DECIMALS,
  speed_mps: METRE_DECIMALS,
  climb_mps: METRE_DECIMALS,
  course_deg: 3,
};
const OTHER_DECIMALS = 2;

/** A log may have come from the simulator without saying so, hence no `false`. */
const simulatedCell = (simulated: boolean): Cell => (simulated ? 'true' : null);

/** In the order of `TRACK_COLUMNS`. */
function trackRow(epoch: Epoch, simulated: boolean): Cell[] {
  return [
    epoch,
    epoch.latitudeDeg,
    epoch.longitudeDeg,
    epoch.altitudeMslM,
    epoch.speedMps,
    epoch.courseDeg,
    epoch.fixType === 'deadReckoning' ? 'dead_reckoning' : epoch.fixType,
    epoch.satellitesUsed,
    epoch.signal?.trackedCount ?? null,
    epoch.pdop,
    epoch.hdop,
    epoch.vdop,
    epoch.signal?.topFourDbHz ?? null,
    epoch.altitudeEllipsoidM,
    epoch.climbMps,
    epoch.horizontalErrorM,
    epoch.verticalErrorM,
    epoch.differential ? 'true' : 'false',
    epoch.protocol,
    simulatedCell(simulated),
  ];
}

/** In the order of `SATELLITE_COLUMNS`. */
function satelliteRow(epoch: Epoch, satellite: Satellite, simulated: boolean): Cell[] {
  return [
    epoch,
    epoch.index,
    satellite.system,
    satellite.prn,
    satellite.elevationDeg,
    satellite.azimuthDeg,
    satellite.cn0DbHz,
    satellite.used ? 'true' : 'false',
    satellite.channel,
    satellite.channelState,
    simulatedCell(simulated),
  ];
}

/** Writes the header, and returns what writes the wanted cells of a row. No cell needs quoting. */
function startTable<Name extends string>(
  out: ByteWriter,
  available: readonly Name[],
  wanted: readonly string[],
  decimalsOf: Readonly<Partial<Record<Name, number>>> | null,
): (row: readonly Cell[]) => void {
  const names = chooseColumns(available, wanted);
  const columns = names.map((name, n) => ({
    index: available.indexOf(name),
    decimals: decimalsOf?.[name] ?? OTHER_DECIMALS,
    end: n === names.length - 1 ? LF : COMMA,
  }));
  out.text(csvLine(names));
  return (row) => out.row(row, columns);
}

/** A row for each epoch with a position. */
export function trackTable(
  { out, simulated, isInRange }: ExportContext,
  wanted: readonly string[],
): Exporter {
  const write = startTable(out, TRACK_COLUMNS, wanted, TRACK_DECIMALS);
  return {
    skyDetail: 'signal',
    epoch(epoch) {
      if (hasPosition(epoch) && isInRange(epoch)) write(trackRow(epoch, simulated));
    },
  };
}

/** A row for each satellite of each epoch that reports them, with a fix or without. */
export function satelliteTable(
  { out, simulated, isInRange }: ExportContext,
  wanted: readonly string[],
): Exporter {
  const write = startTable(out, SATELLITE_COLUMNS, wanted, null);
  return {
    skyDetail: 'satellites',
    epoch(epoch) {
      if (!epoch.satellitesFresh || !isInRange(epoch)) return;
      for (const satellite of epoch.satellites) write(satelliteRow(epoch, satellite, simulated));
    },
  };
}
