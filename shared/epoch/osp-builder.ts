import type { Frame } from '../protocol/frame';
import { clockStatus, ecefSolution, geodeticSolution } from '../protocol/messages';
import { channelCursor, channelWithMean, trackerTowS } from '../protocol/osp/tracker';
import { expandWeek, ROLLOVER_WEEKS } from '../time';
import type { EpochBuilder } from './builder';
import { emptyEpoch, hasPosition, NO_SATELLITES, type Epoch, type Satellite } from './epoch';
import { applyOspFix, type OspReports } from './osp-fix';
import { systemOfOspNumber, withUsedFlags } from './satellite-ids';

const KIND = { geodetic: 1, ecef: 2, clock: 4 };

/** OSP 2 and 7 count time in hundredths of a second, and OSP 41 in thousandths. */
const SAME_EPOCH_S = 0.0105;
/** OSP 4 bears the time of the measurement, which can precede that of the solution. */
const SAME_SKY_S = 0.5;

interface TrackerReport {
  frame: Frame;
  towS: number;
}

/** The satellites of a fix. A mask is much quicker to ask than a list, but ends at PRN 32. */
interface UsedSatellites {
  mask: number;
  prns: readonly number[];
}

const NONE_USED: UsedSatellites = { mask: 0, prns: [] };

function usedSatellitesOf({ ecef, geodetic }: OspReports): UsedSatellites {
  if (ecef === null) return { mask: (geodetic?.satelliteMask ?? 0) | 0, prns: [] };
  let mask = 0;
  for (const prn of ecef.prns) if (prn >= 1 && prn <= 32) mask |= 1 << (prn - 1);
  return { mask, prns: ecef.prns };
}

function isUsed(prn: number, { mask, prns }: UsedSatellites): boolean {
  return prn <= 32 ? ((mask >> (prn - 1)) & 1) === 1 : prns.includes(prn);
}

function satellitesOf(tracker: Frame, used: UsedSatellites): Satellite[] {
  const cursor = channelCursor(tracker);
  const satellites = new Array<Satellite>(cursor.count);
  let count = 0;
  for (let channel = 0; channel < cursor.count; channel++) {
    const { prn, azimuthDeg, elevationDeg, state, cn0DbHz } = channelWithMean.read(cursor);
    if (prn === 0) continue;
    const isPlaced = (azimuthDeg !== 0 || elevationDeg !== 0) && elevationDeg <= 90;
    satellites[count++] = {
      system: systemOfOspNumber(prn),
      prn,
      elevationDeg: isPlaced ? elevationDeg : null,
      azimuthDeg: isPlaced ? azimuthDeg : null,
      cn0DbHz: cn0DbHz === 0 ? null : cn0DbHz,
      used: isUsed(prn, used),
      channel,
      channelState: state,
    };
  }
  return count === cursor.count ? satellites : satellites.slice(0, count);
}

/** An epoch is the OSP 2, 7 and 41 of one time of week, in any order, with the nearest OSP 4. */
export class OspEpochBuilder implements EpochBuilder {
  kinds = 0;
  private first: Frame | null = null;
  private towS = 0;
  private reports: OspReports = { geodetic: null, ecef: null, clock: null };
  private view = NO_SATELLITES;
  /** This epoch's own OSP 4. It becomes the view once it is known which satellites are used. */
  private tracker: Frame | null = null;
  /** An OSP 4 that came ahead of its epoch. */
  private early: TrackerReport | null = null;
  private lastFullWeek: number | null = null;

  takes({ id }: Frame): boolean {
    return id === '41' || id === '2' || id === '4' || id === '7';
  }

  push(frame: Frame, closeEpoch: () => void): void {
    if (frame.id === '41') {
      const values = geodeticSolution.decode(frame);
      if (values !== null)
        this.join(frame, KIND.geodetic, values.towS, closeEpoch).geodetic = values;
    } else if (frame.id === '2') {
      const values = ecefSolution.decode(frame);
      if (values !== null) this.join(frame, KIND.ecef, values.towS, closeEpoch).ecef = values;
    } else if (frame.id === '7') {
      const values = clockStatus.decode(frame);
      if (values !== null) this.join(frame, KIND.clock, values.towS, closeEpoch).clock = values;
    } else {
      const towS = trackerTowS(frame);
      if (towS !== null) this.addSky({ frame, towS }, closeEpoch);
    }
  }

  build(): Epoch | null {
    const { first, reports } = this;
    if (first === null) return null;
    const epoch = emptyEpoch('osp', first.atMs, first.offset);
    epoch.towS = reports.geodetic?.towS ?? this.towS;
    epoch.gpsWeek = this.fullWeek();
    applyOspFix(epoch, reports);
    const used = hasPosition(epoch) ? usedSatellitesOf(reports) : NONE_USED;
    epoch.satellites =
      this.tracker === null
        ? withUsedFlags(this.view, ({ prn }) => isUsed(prn, used))
        : satellitesOf(this.tracker, used);
    epoch.satellitesFresh = this.tracker !== null;
    return epoch;
  }

  finish({ gpsWeek, satellites }: Epoch): void {
    this.lastFullWeek = gpsWeek ?? this.lastFullWeek;
    this.kinds = 0;
    this.first = null;
    this.reports = { geodetic: null, ecef: null, clock: null };
    this.view = satellites;
    this.tracker = null;
  }

  forgetSky(): void {
    this.view = NO_SATELLITES;
    this.tracker = null;
    this.early = null;
  }

  private isNear(towS: number, toleranceS: number): boolean {
    return this.first !== null && Math.abs(towS - this.towS) <= toleranceS;
  }

  private join(frame: Frame, kind: number, towS: number, closeEpoch: () => void): OspReports {
    if (!this.isNear(towS, this.kinds === 0 ? SAME_SKY_S : SAME_EPOCH_S)) {
      closeEpoch();
      const { early } = this;
      const isOurs = early !== null && Math.abs(towS - early.towS) <= SAME_SKY_S;
      this.first = isOurs ? early.frame : frame;
      if (early !== null) this.takeSky(early);
    }
    if (this.kinds === 0) this.towS = towS;
    this.kinds |= kind;
    return this.reports;
  }

  private addSky(report: TrackerReport, closeEpoch: () => void): void {
    // SiRFstarII repeats an epoch's OSP 4 while it searches, and a repeat is no new epoch.
    if (this.isNear(report.towS, this.tracker === null ? SAME_SKY_S : SAME_EPOCH_S)) {
      this.takeSky(report);
    } else if (this.kinds !== 0 && this.early === null) {
      // It may stand between two messages of this epoch, so it must not end it.
      this.early = report;
    } else {
      closeEpoch();
      this.first = report.frame;
      this.towS = report.towS;
      this.takeSky(report);
    }
  }

  private takeSky({ frame }: TrackerReport): void {
    this.tracker = frame;
    this.early = null;
  }

  /** Ten bits alone are no date, unless they continue a full week that the stream has given. */
  private fullWeek(): number | null {
    const { geodetic, clock, ecef } = this.reports;
    const week = Math.max(geodetic?.week ?? 0, clock?.week ?? 0);
    if (week >= ROLLOVER_WEEKS) return week;
    if (ecef === null || this.lastFullWeek === null) return null;
    const expanded = expandWeek(ecef.week10, this.lastFullWeek);
    return Math.abs(expanded - this.lastFullWeek) <= 1 ? expanded : null;
  }
}
