import { SIMULATOR_SIGNATURE } from '../../shared/link/simulated';
import type { EncodeOptions } from '../../shared/protocol/definition';
import {
  gga,
  gll,
  gsa,
  gsv,
  MPS_PER_KMH,
  MPS_PER_KNOT,
  nmeaErrorEstimates,
  rmc,
  vtg,
  zda,
} from '../../shared/protocol/messages';
import { formatDate, formatTimeOfDay } from '../../shared/gnss/time';
import type { ReceiverState } from './command';
import { isDue } from './configuration';
import { GEOID_SEPARATION_M } from './motion';
import { rounded, usedPrns, withDefaultDate, type Fix, type Solution } from './solution';

const SATELLITES_PER_GSV = 4;

type Nullable<Key extends string, Value> = Record<Key, Value | null>;

const timeOf = ({ time: { utc } }: Solution): string | null =>
  utc && formatTimeOfDay(utc.timeOfDayMs);
const dateOf = ({ time: { utc } }: Solution): string | null => utc && formatDate(utc.utcDay);
const statusOf = (fix: Fix | null): string => (fix === null ? 'V' : 'A');

function modeOf(fix: Fix | null): string {
  if (fix === null) return 'N';
  if (fix.kind === 'reckoned') return 'E';
  return fix.kind === 'coarse' ? 'R' : fix.isDifferential ? 'D' : 'A';
}

function qualityOf(fix: Fix | null): number {
  if (fix === null) return 0;
  return fix.kind === 'reckoned' ? 6 : fix.isDifferential ? 2 : 1;
}

/** The L50 writes four decimals of a minute. */
function placeOf(fix: Fix | null): Nullable<'latitudeDeg' | 'longitudeDeg', number> {
  return {
    latitudeDeg: fix && rounded(fix.position.latitudeDeg * 60, 4) / 60,
    longitudeDeg: fix && rounded(fix.position.longitudeDeg * 60, 4) / 60,
  };
}

function velocityOf(fix: Fix | null): Nullable<'speedMps' | 'courseDeg', number> {
  return {
    speedMps: fix && rounded(fix.speedMps / MPS_PER_KNOT, 2) * MPS_PER_KNOT,
    courseDeg: fix && rounded(fix.courseDeg, 2) % 360,
  };
}

function satellitesInView({ channels, knowsSky }: Solution, options: EncodeOptions): Uint8Array[] {
  const satellites = channels
    .filter(({ cn0DbHz }) => knowsSky || cn0DbHz !== null)
    .map(({ prn, elevationDeg, azimuthDeg, cn0DbHz }) => ({
      prn,
      elevationDeg: knowsSky ? elevationDeg : 0,
      azimuthDeg: knowsSky ? Math.round(azimuthDeg) % 360 : 0,
      cn0DbHz,
    }));
  const sentenceCount = Math.max(1, Math.ceil(satellites.length / SATELLITES_PER_GSV));
  return Array.from({ length: sentenceCount }, (_, index) =>
    gsv.encode(
      {
        sentenceCount,
        sentenceNumber: index + 1,
        satellitesInView: satellites.length,
        satellites: satellites.slice(index * SATELLITES_PER_GSV, (index + 1) * SATELLITES_PER_GSV),
      },
      options,
    ),
  );
}

/** How a maker's sentences differ from the L50's. */
export interface NmeaStyle {
  /** GSV keeps `GP`, as only GPS is simulated. */
  talker?: string;
  hdopWithoutFix?: number;
  /** Where its clock starts, if it shows one before the time is known. */
  defaultDateMs?: number;
}

type Writer = (solution: Solution, options: EncodeOptions & NmeaStyle) => Uint8Array | Uint8Array[];

const WRITERS = new Map<string, Writer>(
  Object.entries<Writer>({
    GGA(solution, options) {
      const { fix } = solution;
      const values = {
        utcTime: timeOf(solution),
        ...placeOf(fix),
        quality: qualityOf(fix),
        satellitesUsed: usedPrns(solution).length,
        hdop: fix === null ? (options.hdopWithoutFix ?? null) : rounded(fix.hdop, 1),
        altitudeMslM: fix && rounded(fix.position.altitudeEllipsoidM - GEOID_SEPARATION_M, 1),
        geoidSeparationM: fix === null ? 0 : GEOID_SEPARATION_M,
        dgpsAgeS: fix?.isDifferential === true ? 1 + (Math.floor(solution.elapsedS) % 6) : null,
        dgpsStation: String(SIMULATOR_SIGNATURE),
      };
      return gga.encode(values, options);
    },
    GLL(solution, options) {
      const { fix } = solution;
      const values = { utcTime: timeOf(solution), status: statusOf(fix), mode: modeOf(fix) };
      return gll.encode({ ...placeOf(fix), ...values }, options);
    },
    GSA(solution, options) {
      const { fix } = solution;
      const values = {
        selection: 'A',
        fixType: fix === null || fix.kind === 'reckoned' ? 1 : fix.kind === '2d' ? 2 : 3,
        prns: usedPrns(solution),
        pdop: fix && rounded(fix.pdop, 1),
        hdop: fix && rounded(fix.hdop, 1),
        vdop: fix && rounded(fix.vdop, 1),
      };
      return gsa.encode(values, options);
    },
    GSV: (solution, { checksum }) => satellitesInView(solution, { checksum }),
    RMC(solution, options) {
      const { fix } = solution;
      const values = {
        utcTime: timeOf(solution),
        status: statusOf(fix),
        ...placeOf(fix),
        ...velocityOf(fix),
        utcDate: dateOf(solution),
        mode: modeOf(fix),
      };
      return rmc.encode(values, options);
    },
    VTG({ fix }, options) {
      const speedFromKmhMps = fix && rounded(fix.speedMps / MPS_PER_KMH, 1) * MPS_PER_KMH;
      return vtg.encode({ ...velocityOf(fix), speedFromKmhMps, mode: modeOf(fix) }, options);
    },
    PSRFEPE(solution, options) {
      const { fix } = solution;
      const values = {
        utcTime: timeOf(solution),
        status: statusOf(fix),
        hdop: fix && rounded(fix.hdop, 1),
        horizontalErrorM: fix && rounded(fix.horizontalErrorM, 2),
        verticalErrorM: fix && rounded(fix.verticalErrorM, 2),
      };
      return nmeaErrorEstimates.encode(values, options);
    },
    ZDA(solution, options) {
      // It names the pulse just past, which falls on the whole second.
      const utcTime = timeOf(solution)?.replace(/\d{3}$/, '000') ?? null;
      return zda.encode({ utcTime, utcDate: dateOf(solution) }, options);
    },
  }),
);

/** Empty for a sentence that the simulator does not send. */
export function nmeaOutput(
  id: string,
  { solution, configuration }: ReceiverState,
  style: NmeaStyle = {},
): Uint8Array[] {
  const checksum = !configuration.sentencesWithoutChecksum.has(id);
  const shown =
    style.defaultDateMs === undefined ? solution : withDefaultDate(solution, style.defaultDateMs);
  const written = WRITERS.get(id)?.(shown, { ...style, checksum }) ?? [];
  return Array.isArray(written) ? written : [written];
}

/** The sentences of `ids` that are due in this epoch, in that order. */
export function nmeaEpoch(
  ids: readonly string[],
  state: ReceiverState,
  epochCount: number,
  style?: NmeaStyle,
): Uint8Array[] {
  return (state.settings.gsaFirst ? [...new Set(['GSA', ...ids])] : ids)
    .filter((id) => isDue(id, epochCount, state.configuration))
    .flatMap((id) => nmeaOutput(id, state, style));
}
