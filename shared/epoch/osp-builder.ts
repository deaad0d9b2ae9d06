import type { Frame } from '../protocol/frame';
import { clockStatus, ecefSolution, geodeticSolution, rawMeasurement } from '../protocol/messages';
import { trackerTowS } from '../protocol/osp/tracker';
import { expandWeek, ROLLOVER_WEEKS } from '../gnss/time';
import { MIN_EPOCH_PERIOD_MS, type EpochBuilder, type EpochSink } from './builder';
import {
  emptyEpoch,
  hasPosition,
  NO_SATELLITES,
  type Epoch,
  type Satellite,
  type SkyDetail,
} from './epoch';
import { applyOspFix, type OspReports } from './osp-fix';
import {
  isUsed,
  NONE_USED,
  satellitesMeasured,
  satellitesOf,
  signalLevelOfTracker,
  usedSatellitesOf,
  type Measurement,
} from './osp-sky';
import { withUsedFlags } from './satellite-ids';
import { signalLevelOf, type SignalLevel } from './signal-level';

const KIND = { geodetic: 1, ecef: 2, clock: 4 };

/** OSP 2 and 7 count time in hundredths of a second, and OSP 41 in thousandths. */
const SAME_EPOCH_S = 0.0105;
/** OSP 4 bears the time of the measurement, which can precede that of the solution. */
const SAME_SKY_S = 0.5;
/** After this many epochs without OSP 4, it is taken to be switched off. */
const MAX_EPOCHS_WITHOUT_TRACKER = 30;

interface TrackerReport {
  frame: Frame;
  towS: number;
}

/**
 * An epoch is the OSP 2, 7 and 41 of one time of week, in any order, with the nearest OSP 4, or
 * where that is not sent, the OSP 28 of each satellite.
 */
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
  private epochsWithoutTracker = Infinity;
  private measurements: Measurement[] = [];
  /** OSP 28 mostly comes ahead of its epoch. */
  private earlyMeasurements: Measurement[] = [];
  /** When each kind of fix message of this epoch arrived. */
  private readonly kindsAtMs = new Float64Array(KIND.clock + 1);
  /** Of the last fix: without one, the week may be a firmware default. */
  private lastFullWeek: number | null = null;

  constructor(
    private readonly onEpoch: EpochSink,
    private readonly skyDetail: SkyDetail,
  ) {}

  takes({ id }: Frame): boolean {
    return id === '41' || id === '2' || id === '4' || id === '7' || id === '28';
  }

  push(frame: Frame): void {
    if (frame.id === '41') {
      const values = geodeticSolution.decode(frame);
      if (values !== null) this.join(frame, KIND.geodetic, values.towS).geodetic = values;
    } else if (frame.id === '2') {
      const values = ecefSolution.decode(frame);
      if (values !== null) this.join(frame, KIND.ecef, values.towS).ecef = values;
    } else if (frame.id === '7') {
      const values = clockStatus.decode(frame);
      if (values !== null) this.join(frame, KIND.clock, values.towS).clock = values;
    } else if (frame.id === '28') {
      if (this.epochsWithoutTracker > MAX_EPOCHS_WITHOUT_TRACKER) this.addMeasurement(frame);
    } else {
      const towS = trackerTowS(frame);
      if (towS !== null) this.addSky({ frame, towS });
    }
  }

  preview(): Epoch | null {
    const { first, reports } = this;
    if (first === null) return null;
    const epoch = emptyEpoch('osp', first.atMs, first.offset);
    epoch.towS = reports.geodetic?.towS ?? this.towS;
    epoch.gpsWeek = this.fullWeek();
    applyOspFix(epoch, reports);
    const isMeasured = this.tracker === null && this.measurements.length > 0;
    if (this.skyDetail === 'satellites' || (isMeasured && this.skyDetail === 'signal')) {
      epoch.satellites = this.satellitesIn(epoch);
      epoch.signal = signalLevelOf(epoch.satellites);
    } else if (this.skyDetail === 'signal') {
      epoch.signal = this.tracker === null ? this.signal : signalLevelOfTracker(this.tracker);
    }
    epoch.satellitesFresh = this.tracker !== null || isMeasured;
    return epoch;
  }

  flush(): void {
    this.close();
    this.early = null;
    this.earlyMeasurements = [];
  }

  forgetSky(): void {
    this.view = NO_SATELLITES;
    this.signal = null;
    this.epochsWithoutTracker = Infinity;
  }

  private close(): void {
    const epoch = this.preview();
    if (epoch === null) return;
    const { kinds } = this;
    if (hasPosition(epoch)) this.lastFullWeek = epoch.gpsWeek ?? this.lastFullWeek;
    this.epochsWithoutTracker = this.tracker === null ? this.epochsWithoutTracker + 1 : 0;
    this.kinds = 0;
    this.first = null;
    this.reports = { geodetic: null, ecef: null, clock: null };
    this.view = epoch.satellites;
    this.signal = epoch.signal;
    this.tracker = null;
    if (this.measurements.length > 0) this.measurements = [];
    this.onEpoch(epoch, kinds);
  }

  private addMeasurement(frame: Frame): void {
    const values = rawMeasurement.decode(frame);
    if (values === null || values.prn === 0) return;
    const isOurs = this.isNear(values.softwareTimeS, SAME_SKY_S);
    const list = isOurs ? this.measurements : this.earlyMeasurements;
    if (list[0]?.timeTagS !== values.timeTagS && !isOurs) list.length = 0;
    if (!list.some(({ prn }) => prn === values.prn)) list.push(values);
  }

  private satellitesIn(epoch: Epoch): readonly Satellite[] {
    const used = hasPosition(epoch) ? usedSatellitesOf(this.reports) : NONE_USED;
    if (this.tracker !== null) return satellitesOf(this.tracker, used);
    if (this.measurements.length > 0) return satellitesMeasured(this.measurements, used);
    return withUsedFlags(this.view, ({ prn }) => isUsed(prn, used));
  }

  private isNear(towS: number, toleranceS: number): boolean {
    return this.first !== null && Math.abs(towS - this.towS) <= toleranceS;
  }

  private join(frame: Frame, kind: number, towS: number): OspReports {
    // While it sets its clock, a receiver can give two epochs one time.
    const isRepeat =
      (this.kinds & kind) !== 0 && frame.atMs - (this.kindsAtMs[kind] ?? 0) >= MIN_EPOCH_PERIOD_MS;
    this.kindsAtMs[kind] = frame.atMs;
    if (isRepeat || !this.isNear(towS, this.kinds === 0 ? SAME_SKY_S : SAME_EPOCH_S)) {
      this.close();
      const { early } = this;
      const isOurs = early !== null && Math.abs(towS - early.towS) <= SAME_SKY_S;
      this.first = isOurs ? early.frame : frame;
      if (early !== null) this.takeSky(early);
      if (this.earlyMeasurements.length > 0) this.measurements = this.earlyMeasurements.splice(0);
    }
    if (this.kinds === 0) this.towS = towS;
    this.kinds |= kind;
    return this.reports;
  }

  private addSky(report: TrackerReport): void {
    // SiRFstarII repeats an epoch's OSP 4 while it searches, and a repeat is no new epoch.
    if (this.isNear(report.towS, this.tracker === null ? SAME_SKY_S : SAME_EPOCH_S)) {
      this.takeSky(report);
    } else if (this.kinds !== 0 && this.early === null) {
      // It may stand between two messages of this epoch, so it must not end it.
      this.early = report;
    } else {
      this.close();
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
