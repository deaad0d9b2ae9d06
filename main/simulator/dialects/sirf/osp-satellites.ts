import { toEastNorthUp } from '../../../../shared/gnss/geodesy';
import { SPEED_OF_LIGHT_MPS } from '../../../../shared/gnss/l1-carrier';
import {
  almanac,
  dgpsStatus,
  ephemeris,
  rawMeasurement,
  satelliteState,
  sbasStatus,
  trackerData,
  visibleList,
} from '../../../../shared/protocol/messages';
import { wrapPayload } from '../../../../shared/protocol/osp/packet';
import { ROLLOVER_WEEKS } from '../../../../shared/gnss/time';
import type { Configuration } from '../../configuration';
import type { Orbits } from '../../orbits';
import { centisecondTow, CLOCK_DRIFT_MPS, clockBiasS } from './osp-navigation';
import { satellitePosition, satelliteVelocity } from '../../sky';
import { usedPrns, type Solution } from '../../solution';

const STATE = { searching: 0x00, tracking: 0x3f, withEphemeris: 0xbf };
const SBAS = { firstPrn: 120, foundPrn: 129, broadcastTimeoutS: 18, userTimeoutFlag: 0x01 };

const samplesOf = (cn0DbHz: number | null): number[] => new Array<number>(10).fill(cn0DbHz ?? 0);

export function writeTracker({ time, channels, knowsSky }: Solution): Uint8Array {
  return trackerData.encode({
    week10: time.week % ROLLOVER_WEEKS,
    towS: centisecondTow(time),
    channels: channels
      .filter(({ cn0DbHz }) => knowsSky || cn0DbHz !== null)
      .map(({ prn, azimuthDeg, elevationDeg, cn0DbHz, hasEphemeris }) => ({
        prn,
        azimuthDeg: knowsSky ? (Math.round(azimuthDeg / 1.5) * 1.5) % 360 : 0,
        elevationDeg: knowsSky ? elevationDeg : 0,
        state: STATE[hasEphemeris ? 'withEphemeris' : cn0DbHz === null ? 'searching' : 'tracking'],
        cn0DbHz: samplesOf(cn0DbHz),
      })),
  });
}

export function writeVisibleList({ channels, knowsSky }: Solution): Uint8Array {
  const satellites = (knowsSky ? channels : []).map(({ prn, azimuthDeg, elevationDeg }) => ({
    prn,
    azimuthDeg: Math.round(azimuthDeg) % 360,
    elevationDeg,
  }));
  return visibleList.encode({ count: satellites.length, satellites });
}

export function writeDgpsStatus(solution: Solution, { dgps }: Configuration): Uint8Array {
  const prns = solution.fix?.isDifferential === true ? usedPrns(solution) : [];
  return dgpsStatus.encode({
    source: dgps.source,
    agesS: prns.map(() => 1 + (Math.floor(solution.elapsedS) % 6)),
    corrections: prns.map((prn) => ({
      prn,
      correctionM: 3 * Math.sin(prn + solution.elapsedS / 600),
    })),
  });
}

export function writeSbasStatus({ fix }: Solution, { sbas, dgps }: Configuration): Uint8Array {
  const foundPrn = fix?.isDifferential === true ? SBAS.foundPrn : 0;
  return sbasStatus.encode({
    prn: sbas.prnOrRegion >= SBAS.firstPrn ? sbas.prnOrRegion : foundPrn,
    sbasMode: sbas.sbasMode,
    timeoutS: sbas.flags & SBAS.userTimeoutFlag ? dgps.timeoutS : SBAS.broadcastTimeoutS,
    flags: sbas.flags,
  });
}

export function writeMeasurements(solution: Solution): Uint8Array[] {
  const { channels, time, elapsedS, fix } = solution;
  const biasS = clockBiasS(solution);
  return channels.flatMap(({ prn, cn0DbHz, rangeM, direction }, channel) => {
    if (cn0DbHz === null) return [];
    const velocity = fix && toEastNorthUp(satelliteVelocity(prn, elapsedS), fix.position);
    const rangeRateMps =
      velocity === null
        ? 0
        : velocity.east * direction.east +
          velocity.north * direction.north +
          velocity.up * direction.up;
    const pseudorangeM = rangeM + biasS * SPEED_OF_LIGHT_MPS;
    return rawMeasurement.encode({
      channel,
      timeTagS: elapsedS % 4_000_000,
      prn,
      softwareTimeS: time.towS + biasS,
      pseudorangeM,
      carrierFrequencyMps: CLOCK_DRIFT_MPS + rangeRateMps,
      carrierPhaseM: pseudorangeM,
      cn0DbHz: samplesOf(cn0DbHz),
      deltaRangeIntervalS: 1,
      meanDeltaRangeTimeS: 0.5,
    });
  });
}

export function writeSatelliteStates(solution: Solution): Uint8Array[] {
  return usedPrns(solution).map((prn) => {
    const position = satellitePosition(prn, solution.elapsedS);
    const velocity = satelliteVelocity(prn, solution.elapsedS);
    return satelliteState.encode({
      prn,
      towS: solution.time.towS,
      positionM: [position.x, position.y, position.z],
      velocityMps: [velocity.x, velocity.y, velocity.z],
      ephemerisFlag: 1,
    });
  });
}

export function writeAlmanacs(orbits: Orbits): Uint8Array[] {
  return orbits
    .almanacRows()
    .map((row, index) => wrapPayload([Number(almanac.id), index + 1, ...row]));
}

/** PRN 0 asks for all. */
export function writeEphemerides(orbits: Orbits, askedPrn: number): Uint8Array[] {
  return orbits
    .freshEphemerides()
    .filter(({ prn }) => askedPrn === 0 || askedPrn === prn)
    .map(({ prn, data }) => ephemeris.encode({ prn, data: [...data] }));
}
