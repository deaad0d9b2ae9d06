import type { Frame } from '../protocol/frame';
import { gga, gll, gsa, gsv, nmeaErrorEstimates, rmc, vtg, zda } from '../protocol/messages';
import { dayOfText, timeOfDayMsOfText } from '../protocol/nmea/time-fields';
import { DAY_MS } from '../gnss/time';
import type { EpochBuilder } from './builder';
import { emptyEpoch, hasPosition, type Epoch, type SkyDetail } from './epoch';
import { applyNmeaFix, isGgaValid, isStatusValid, type NmeaReports } from './nmea-fix';
import { NmeaSky } from './nmea-sky';
import { signalLevelOf } from './signal-level';

const KIND = { GGA: 1, RMC: 2, GLL: 4, VTG: 8, GSA: 16 };
const TIMED_KINDS = KIND.GGA | KIND.RMC | KIND.GLL;

/** A receiver's clock steps by seconds as it settles. Only midnight steps it by more. */
const MAX_CLOCK_STEP_MS = 3_600_000;

function noReports(): NmeaReports {
  return {
    gga: null,
    rmc: null,
    gll: null,
    vtg: null,
    gsa: null,
    errors: null,
    hasOtherTalker: false,
  };
}

/** An epoch is a run of GGA, RMC and GLL with one time. The sentences without a time join it. */
export class NmeaEpochBuilder implements EpochBuilder {
  kinds = 0;
  private first: Frame | null = null;
  private utcTime: string | null = null;
  private reports = noReports();
  /** SiRFstarV sends a GGA for each system, each counting its own satellites. */
  private ggaCounts: { talker: string; used: number }[] = [];
  private readonly sky = new NmeaSky();
  /** The last moment whose date is known. */
  private dated: { utcDay: number; timeOfDayMs: number } | null = null;

  constructor(private readonly skyDetail: SkyDetail) {}

  takes({ id }: Frame): boolean {
    // prettier-ignore
    return (
      id === 'GSV' || id === 'GSA' || id === 'GGA' || id === 'RMC' ||
      id === 'VTG' || id === 'GLL' || id === 'ZDA' || id === 'PSRFEPE'
    );
  }

  push(frame: Frame, closeEpoch: () => void): void {
    switch (frame.id) {
      case 'GGA': {
        const values = gga.decode(frame);
        if (values === null) return;
        const reports = this.join(frame, KIND.GGA, values.utcTime, closeEpoch);
        if (reports.gga === null || !isGgaValid(reports.gga)) reports.gga = values;
        this.countUsed(frame.talker, values.satellitesUsed);
        return;
      }
      case 'RMC': {
        const values = rmc.decode(frame);
        if (values === null) return;
        const reports = this.join(frame, KIND.RMC, values.utcTime, closeEpoch);
        if (reports.rmc === null || !isStatusValid(reports.rmc)) reports.rmc = values;
        return;
      }
      case 'GLL': {
        const values = gll.decode(frame);
        if (values === null) return;
        const reports = this.join(frame, KIND.GLL, values.utcTime, closeEpoch);
        if (reports.gll === null || !isStatusValid(reports.gll)) reports.gll = values;
        return;
      }
      case 'ZDA': {
        const values = zda.decode(frame);
        if (values !== null) this.noteDate(values.utcDate, values.utcTime);
        return;
      }
      default:
        this.pushUntimed(frame, closeEpoch);
    }
  }

  build(): Epoch | null {
    const { first, reports, sky } = this;
    if (first === null) return null;
    const epoch = emptyEpoch('nmea', first.atMs, first.offset);
    if (this.utcTime !== null) {
      epoch.timeOfDayMs = timeOfDayMsOfText(this.utcTime);
      const utcDate = reports.rmc?.utcDate ?? null;
      epoch.utcDay = utcDate === null ? this.dayAt(epoch.timeOfDayMs) : dayOfText(utcDate);
    }
    epoch.satellitesUsed = this.usedByGga() ?? (reports.gsa === null ? null : sky.usedCount);
    applyNmeaFix(epoch, reports);
    epoch.satellitesFresh = sky.isFresh;
    if (this.skyDetail === 'none') return epoch;
    epoch.satellites = sky.satellites(reports.gsa === null && epoch.fixType !== 'none');
    epoch.signal = signalLevelOf(epoch.satellites);
    return epoch;
  }

  finish(epoch: Epoch): void {
    const { utcDay, timeOfDayMs } = epoch;
    // Without a fix or a date of its own, an epoch's time may be a restarted clock's.
    const isTrusted = hasPosition(epoch) || (this.reports.rmc?.utcDate ?? null) !== null;
    if (isTrusted && utcDay !== null && timeOfDayMs !== null) this.dated = { utcDay, timeOfDayMs };
    this.kinds = 0;
    this.first = null;
    this.utcTime = null;
    this.reports = noReports();
    this.ggaCounts = [];
    this.sky.finishEpoch();
  }

  forgetSky(): void {
    this.sky.forget();
  }

  private join(
    frame: Frame,
    kind: number,
    utcTime: string | null,
    closeEpoch: () => void,
  ): NmeaReports {
    // Until the receiver knows the time, only a repeated sentence shows that an epoch has begun.
    const isRepeat = utcTime === null && (this.kinds & kind) !== 0;
    const isTimed = (this.kinds & TIMED_KINDS) !== 0;
    if (isTimed && (utcTime !== this.utcTime || isRepeat)) closeEpoch();
    // What came before any timed sentence is the tail of an epoch whose start was missed.
    else if (!isTimed && this.first !== null) closeEpoch();
    this.first ??= frame;
    this.utcTime = utcTime;
    this.kinds |= kind;
    if (frame.talker !== 'GP') this.reports.hasOtherTalker = true;
    return this.reports;
  }

  private pushUntimed(frame: Frame, closeEpoch: () => void): void {
    // With GGA, RMC and GLL all off, nothing else would end an epoch.
    if ((this.kinds & TIMED_KINDS) === 0 && this.sky.isFresh) closeEpoch();
    this.first ??= frame;
    const { reports } = this;
    if (frame.id === 'GSV') {
      const values = gsv.decode(frame);
      if (values !== null) this.sky.addInView(values, frame.talker);
    } else if (frame.id === 'GSA') {
      const values = gsa.decode(frame);
      if (values === null) return;
      this.kinds |= KIND.GSA;
      this.sky.addUsed(values, frame.talker);
      if ((values.fixType ?? 0) > (reports.gsa?.fixType ?? -1)) reports.gsa = values;
    } else if (frame.id === 'VTG') {
      this.kinds |= KIND.VTG;
      reports.vtg ??= vtg.decode(frame);
    } else {
      const values = nmeaErrorEstimates.decode(frame);
      if (values?.utcTime === this.utcTime) reports.errors = values;
    }
  }

  private countUsed(talker: string, used: number | null): void {
    if (used === null || this.ggaCounts.some((count) => count.talker === talker)) return;
    this.ggaCounts.push({ talker, used });
  }

  private usedByGga(): number | null {
    let total: number | null = null;
    for (const { talker, used } of this.ggaCounts) {
      if (talker === 'GN') return used;
      total = (total ?? 0) + used;
    }
    return total;
  }

  private noteDate(utcDate: string | null, utcTime: string | null): void {
    const utcDay = utcDate === null ? null : dayOfText(utcDate);
    if (utcDay === null || utcTime === null) return;
    this.dated = { utcDay, timeOfDayMs: timeOfDayMsOfText(utcTime) };
  }

  private dayAt(timeOfDayMs: number): number | null {
    if (this.dated === null) return null;
    const stepMs = timeOfDayMs - this.dated.timeOfDayMs;
    if (stepMs < -MAX_CLOCK_STEP_MS) return this.dated.utcDay + 1;
    // A ZDA can pass midnight before the epoch that it arrives in.
    return this.dated.utcDay - (stepMs > DAY_MS - MAX_CLOCK_STEP_MS ? 1 : 0);
  }
}
