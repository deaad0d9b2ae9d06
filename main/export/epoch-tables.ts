import {
  hasPosition,
  type Epoch,
  type Satellite,
  type Signal,
  type SkyDetail,
} from '../../shared/epoch/epoch';
import { signalsOf } from '../../shared/epoch/signals';
import { chooseColumns, EPOCH_TABLES, type EpochTable } from '../../shared/export/columns';
import { gpsTimeOf } from '../../shared/epoch/gps-time';
import { csvLine } from './csv';
import { DEGREE_DECIMALS, METRE_DECIMALS, type ExportContext, type Exporter } from './exporter';
import { rowPutter, type Cell } from './rows';

const DECIMALS: Readonly<Partial<Record<string, number>>> = {
  latitude_deg: DEGREE_DECIMALS,
  longitude_deg: DEGREE_DECIMALS,
  altitude_msl_m: METRE_DECIMALS,
  altitude_ellipsoid_m: METRE_DECIMALS,
  speed_mps: METRE_DECIMALS,
  climb_mps: METRE_DECIMALS,
  course_deg: 3,
  tow_s: 3,
  clock_bias_s: 9,
};
const OTHER_DECIMALS = 2;

/** A log may have come from the simulator without saying so, hence no `false`. */
const simulatedCell = (simulated: boolean): Cell => (simulated ? 'true' : null);

// Each row is in the order of its table's columns.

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

function epochRow(epoch: Epoch, simulated: boolean): Cell[] {
  // Without a fix, the date that NMEA's GPS time would rest on may be a firmware default.
  const gpsTime = hasPosition(epoch) ? gpsTimeOf(epoch) : null;
  return [
    ...trackRow(epoch, simulated),
    epoch.index,
    epoch.gpsWeek ?? gpsTime?.week ?? null,
    epoch.towS ?? gpsTime?.towS ?? null,
    epoch.leapSeconds,
    epoch.clockDriftHz,
    epoch.clockBiasS,
  ];
}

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

function signalRow(epoch: Epoch, satellite: Satellite, signal: Signal, simulated: boolean): Cell[] {
  return [
    epoch,
    epoch.index,
    satellite.system,
    satellite.prn,
    signal.band,
    signal.signalId,
    signal.cn0DbHz,
    satellite.elevationDeg,
    satellite.azimuthDeg,
    satellite.used ? 'true' : 'false',
    simulatedCell(simulated),
  ];
}

interface Rows {
  skyDetail: SkyDetail;
  writeRows: (epoch: Epoch, simulated: boolean, write: (row: readonly Cell[]) => void) => void;
}

const ROWS: Readonly<Record<EpochTable, Rows>> = {
  track: {
    skyDetail: 'signal',
    writeRows(epoch, simulated, write) {
      if (hasPosition(epoch)) write(trackRow(epoch, simulated));
    },
  },
  epochs: {
    skyDetail: 'signal',
    writeRows: (epoch, simulated, write) => write(epochRow(epoch, simulated)),
  },
  satellites: {
    skyDetail: 'satellites',
    writeRows(epoch, simulated, write) {
      if (!epoch.satellitesFresh) return;
      for (const satellite of epoch.satellites) write(satelliteRow(epoch, satellite, simulated));
    },
  },
  signals: {
    skyDetail: 'satellites',
    writeRows(epoch, simulated, write) {
      if (!epoch.satellitesFresh) return;
      for (const satellite of epoch.satellites) {
        for (const signal of signalsOf(satellite))
          write(signalRow(epoch, satellite, signal, simulated));
      }
    },
  },
};

/** Writes the header at once. No cell of these tables needs quoting. */
export function epochTable(
  table: EpochTable,
  { out, simulated, isInRange }: ExportContext,
  wanted: readonly string[],
): Exporter {
  const available: readonly string[] = EPOCH_TABLES[table].columns;
  const names = chooseColumns(available, wanted);
  const columns = names.map((name) => ({
    index: available.indexOf(name),
    decimals: DECIMALS[name] ?? OTHER_DECIMALS,
  }));
  out.text(csvLine(names));
  const { skyDetail, writeRows } = ROWS[table];
  const put = rowPutter(columns);
  const write = (row: readonly Cell[]): void => out.row(put, row, columns.length);
  return {
    skyDetail,
    epoch(epoch) {
      if (isInRange(epoch)) writeRows(epoch, simulated, write);
    },
  };
}
