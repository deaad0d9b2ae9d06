import {
  hasPosition,
  meanOfStrongestFourDbHz,
  type Epoch,
  type FixType,
  type Satellite,
} from '../../shared/epoch/epoch';
import { chooseColumns, SATELLITE_COLUMNS, TRACK_COLUMNS } from '../../shared/export-columns';
import type { ByteWriter } from './byte-writer';
import { csvLine } from './csv';
import { DEGREE_DECIMALS, METRE_DECIMALS, type ExportContext, type Exporter } from './exporter';

const COMMA = 0x2c;
const LF = 0x0a;

const FIX_TYPE_CELLS: Readonly<Record<FixType, string>> = {
  none: 'none',
  deadReckoning: 'dead_reckoning',
  manual: 'manual',
  coarse: 'coarse',
  degraded: 'degraded',
  fix: 'fix',
  '2d': '2d',
  '3d': '3d',
};

function trackedCount({ satellites }: Epoch): number | null {
  let count = 0;
  for (const { cn0DbHz } of satellites) if (cn0DbHz !== null) count++;
  return satellites.length === 0 ? null : count;
}

type TrackCell = (out: ByteWriter, epoch: Epoch, simulated: boolean) => void;

/** A log may have come from the simulator without saying so, hence no `false`. */
const writeSimulated: TrackCell = (out, _epoch, simulated) => out.ascii(simulated ? 'true' : '');

const TRACK_CELLS: Readonly<Record<(typeof TRACK_COLUMNS)[number], TrackCell>> = {
  time_utc: (out, epoch) => out.utc(epoch),
  latitude_deg: (out, epoch) => out.number(epoch.latitudeDeg, DEGREE_DECIMALS),
  longitude_deg: (out, epoch) => out.number(epoch.longitudeDeg, DEGREE_DECIMALS),
  altitude_msl_m: (out, epoch) => out.number(epoch.altitudeMslM, METRE_DECIMALS),
  speed_mps: (out, epoch) => out.number(epoch.speedMps, METRE_DECIMALS),
  course_deg: (out, epoch) => out.number(epoch.courseDeg, 3),
  fix_type: (out, { fixType }) => out.ascii(fixType === null ? '' : FIX_TYPE_CELLS[fixType]),
  satellites_used: (out, epoch) => out.number(epoch.satellitesUsed, 0),
  satellites_tracked: (out, epoch) => out.number(trackedCount(epoch), 0),
  pdop: (out, epoch) => out.number(epoch.pdop, 2),
  hdop: (out, epoch) => out.number(epoch.hdop, 2),
  vdop: (out, epoch) => out.number(epoch.vdop, 2),
  cn0_top4_dbhz: (out, epoch) => out.number(meanOfStrongestFourDbHz(epoch.satellites), 2),
  altitude_ellipsoid_m: (out, epoch) => out.number(epoch.altitudeEllipsoidM, METRE_DECIMALS),
  climb_mps: (out, epoch) => out.number(epoch.climbMps, METRE_DECIMALS),
  horizontal_error_m: (out, epoch) => out.number(epoch.horizontalErrorM, 2),
  vertical_error_m: (out, epoch) => out.number(epoch.verticalErrorM, 2),
  differential: (out, epoch) => out.ascii(epoch.differential ? 'true' : 'false'),
  protocol: (out, epoch) => out.ascii(epoch.protocol),
  simulated: writeSimulated,
};

/** A row for each epoch with a position. */
export function trackTable(context: ExportContext, wanted?: readonly string[]): Exporter {
  const { out, simulated, isInRange } = context;
  const columns = chooseColumns(TRACK_COLUMNS, wanted);
  const cells = columns.map((name) => TRACK_CELLS[name]);
  out.text(csvLine(columns));
  return {
    epoch(epoch) {
      if (!hasPosition(epoch) || !isInRange(epoch)) return;
      for (let index = 0; index < cells.length; index++) {
        cells[index]?.(out, epoch, simulated);
        out.byte(index === cells.length - 1 ? LF : COMMA);
      }
    },
  };
}

type SatelliteCell = (out: ByteWriter, epoch: Epoch, simulated: boolean, each: Satellite) => void;

const ofSatellite =
  (write: (out: ByteWriter, satellite: Satellite) => void): SatelliteCell =>
  (out, _epoch, _simulated, satellite) =>
    write(out, satellite);

const SATELLITE_CELLS: Readonly<Record<(typeof SATELLITE_COLUMNS)[number], SatelliteCell>> = {
  time_utc: TRACK_CELLS.time_utc,
  epoch: (out, epoch) => out.number(epoch.index, 0),
  system: ofSatellite((out, { system }) => out.ascii(system)),
  prn: ofSatellite((out, { prn }) => out.number(prn, 0)),
  elevation_deg: ofSatellite((out, { elevationDeg }) => out.number(elevationDeg, 2)),
  azimuth_deg: ofSatellite((out, { azimuthDeg }) => out.number(azimuthDeg, 2)),
  cn0_dbhz: ofSatellite((out, { cn0DbHz }) => out.number(cn0DbHz, 2)),
  used: ofSatellite((out, { used }) => out.ascii(used ? 'true' : 'false')),
  channel: ofSatellite((out, { channel }) => out.number(channel, 0)),
  channel_state: ofSatellite((out, { channelState }) => out.number(channelState, 0)),
  simulated: writeSimulated,
};

/** A row for each satellite of each epoch that reports them, with a fix or without. */
export function satelliteTable(context: ExportContext, wanted?: readonly string[]): Exporter {
  const { out, simulated, isInRange } = context;
  const columns = chooseColumns(SATELLITE_COLUMNS, wanted);
  const cells = columns.map((name) => SATELLITE_CELLS[name]);
  out.text(csvLine(columns));
  return {
    epoch(epoch) {
      if (!epoch.satellitesFresh || !isInRange(epoch)) return;
      for (const satellite of epoch.satellites) {
        for (let index = 0; index < cells.length; index++) {
          cells[index]?.(out, epoch, simulated, satellite);
          out.byte(index === cells.length - 1 ? LF : COMMA);
        }
      }
    },
  };
}
