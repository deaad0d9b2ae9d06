import type { Frame } from '../protocol/frame';
import { clockStatus, ecefSolution, geodeticSolution } from '../protocol/messages';
import { trackerTowS } from '../protocol/osp/tracker';
import { expandWeek, ROLLOVER_WEEKS } from '../gnss/time';
import type { EpochBuilder } from './builder';
import {
  emptyEpoch,
  hasPosition,
  NO_SATELLITES,
  type Epoch,
  type Satellite,
  type SkyDetail,
} from './epoch';
import { applyOspFix, type OspReports } from './osp-fix';
import { isUsed, NONE_USED, satellitesOf, signalLevelOfTracker, usedSatellitesOf } from './osp-sky';
import { withUsedFlags } from './satellite-ids';
import { signalLevelOf, type SignalLevel } from './signal-level';

const KIND = { geodetic: 1, ecef: 2, clock: 4 };

/** OSP 2 and 7 count time in hundredths of a second, and OSP 41 in thousandths. */
const SAME_EPOCH_S = 0.0105;
/** OSP 4 bears the time of the measurement, which can precede that of the solution. */
const SAME_SKY_S = 0.5;

interface TrackerReport {
  frame: Frame;
  towS: number;
}

/** An epoch is the OSP 2, 7 and 41 of one time of week, in any order, with the nearest OSP 4. */
export class OspEpochBuilder implements EpochBuilder {
  kinds = 0;
  private first: Frame | null = null;
  private towS = 0;
  private reports: OspReports = { geodetic: null, ecef: null, clock: null };
  private view = NO_SATELLITES;
  private signal: SignalLevel | null = null;
  /** This epoch's own OSP 4. It becomes the view once it is known which satellites are used. */
  private tracker: Frame | null = null;
  /** An OSP 4 that came ahead of its epoch. */
  private early: TrackerReport | null = null;
  private lastFullWeek: number | null = null;

  constructor(private readonly skyDetail: SkyDetail) {}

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
    if (this.skyDetail === 'satellites') {
      epoch.satellites = this.satellitesIn(epoch);
      epoch.signal = signalLevelOf(epoch.satellites);
    } else if (this.skyDetail === 'signal') {
      epoch.signal = this.tracker === null ? this.signal : signalLevelOfTracker(this.tracker);
    }
    epoch.satellitesFresh = this.tracker !== null;
    return epoch;
  }

  finish({ gpsWeek, satellites, signal }: Epoch): void {
    this.lastFullWeek = gpsWeek ?? this.lastFullWeek;
    this.kinds = 0;
    this.first = null;
    this.reports = { geodetic: null, ecef: null, clock: null };
    this.view = satellites;
    this.signal = signal;
    this.tracker = null;
  }

  forgetSky(): void {
    this.view = NO_SATELLITES;
    this.signal = null;
    this.tracker = null;
    this.early = null;
  }

  private satellitesIn(epoch: Epoch): readonly Satellite[] {
    const used = hasPosition(epoch) ? usedSatellitesOf(this.reports) : NONE_USED;
    return this.tracker === null
      ? withUsedFlags(this.view, ({ prn }) => isUsed(prn, used))
      : satellitesOf(this.tracker, used);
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
