import type { Frame } from '../protocol/frame';
import { gst, nmeaErrorEstimates, zda } from '../protocol/messages';
import { dayOfText, timeOfDayMsOfText } from '../protocol/nmea/time-fields';
import { emptyEpoch, hasPosition, NO_SATELLITES, type Epoch, type SkyDetail } from './epoch';
import { NmeaDates } from './nmea-dates';
import { applyNmeaFix, given } from './nmea-fix';
import type { NmeaReports } from './nmea-reports';
import type { Gsa, Untimed, Vtg } from './nmea-sentences';
import { NmeaSky } from './nmea-sky';
import { UsedSatellites } from './nmea-used';
import { SatelliteSet } from './satellite-ids';

interface ErrorEstimate {
  utcTime: string | null;
  horizontalErrorM: number | null;
  verticalErrorM: number | null;
}

function estimateOf(frame: Frame): ErrorEstimate | null {
  if (frame.id !== 'GST') {
    const values = nmeaErrorEstimates.decode(frame);
    return values?.status === 'A' ? values : null;
  }
  const values = gst.decode(frame);
  if (values === null) return null;
  const { utcTime, latitudeErrorM: northM, longitudeErrorM: eastM, altitudeErrorM } = values;
  const horizontalErrorM = northM === null || eastM === null ? null : Math.hypot(northM, eastM);
  return { utcTime, horizontalErrorM, verticalErrorM: altitudeErrorM };
}

/** All that is known to belong to one epoch. */
export interface EpochSentences {
  first: Frame;
  /** Null for sentences that no position came with. */
  reports: NmeaReports | null;
  untimed: readonly Untimed[];
}

/** GST may give its time with fewer decimals than the fix, and 20 Hz puts fixes 50 ms apart. */
const SAME_TIME_MS = 10;

const usedBefore = new SatelliteSet();

/** Makes an epoch of its sentences, and keeps what outlasts one: the date and the sky. */
export class NmeaComposer {
  private readonly dates = new NmeaDates();
  /** The last two, as the next epoch's may come before this one is over. */
  private estimates: ErrorEstimate[] = [];
  private readonly sky = new NmeaSky();
  private readonly used = new UsedSatellites();

  constructor(private readonly skyDetail: SkyDetail) {}

  /** Takes a ZDA, and gives its time. */
  readDate(frame: Frame): string | null {
    const { utcTime = null, utcDate = null } = zda.decode(frame) ?? {};
    const utcDay = utcDate === null ? null : dayOfText(utcDate);
    if (utcDay !== null && utcTime !== null)
      this.dates.zda = { utcDay, timeOfDayMs: timeOfDayMsOfText(utcTime) };
    return utcTime;
  }

  /** Takes a GST or a PSRFEPE, and gives its time. */
  readErrors(frame: Frame): string | null {
    const estimate = estimateOf(frame);
    if (estimate !== null) this.estimates = [estimate, ...this.estimates.slice(0, 1)];
    return estimate?.utcTime ?? null;
  }

  /** Unless `isFinal`, it leaves no trace. */
  compose({ first, reports, untimed }: EpochSentences, isFinal: boolean): Epoch {
    const epoch = emptyEpoch('nmea', first.atMs, first.offset);
    let gsa: Gsa | null = null;
    let vtg: Vtg | null = null;
    let hasGsa = false;
    let listedCount = 0;
    for (const { type, values } of untimed) {
      if (type === 'VTG') vtg ??= values;
      if (type !== 'GSA') continue;
      hasGsa = true;
      listedCount += values.prns.length;
      if ((values.fixType ?? 0) > (gsa?.fixType ?? 0)) gsa = values;
    }

    const sky = isFinal ? this.sky : this.sky.copy();
    const viewBefore = this.skyDetail === 'satellites' ? sky.view : NO_SATELLITES;
    sky.addEpoch(untimed);
    const statedCount = reports?.satellitesUsed ?? null;
    // Unless they could raise the count, the lists only mark the satellites of the view.
    const needsLists = this.skyDetail === 'satellites' || listedCount > (statedCount ?? 0);
    this.used.read(needsLists ? untimed : [], sky);
    const isUnfixed = statedCount !== null && reports?.position === null;
    epoch.satellitesUsed = isUnfixed ? statedCount : this.used.total(statedCount, hasGsa);
    if (isFinal) this.used.finishEpoch(isUnfixed ? null : statedCount, hasGsa);
    if (reports !== null) {
      applyNmeaFix(epoch, reports, gsa, vtg);
      this.applyTime(epoch, reports, isFinal);
    }

    epoch.satellitesFresh = sky.isFresh;
    if (this.skyDetail === 'none') return epoch;
    epoch.signal = sky.signal;
    if (this.skyDetail === 'signal') return epoch;
    if (hasGsa || epoch.fixType === 'none') {
      sky.markUsed(this.used.has);
    } else if (sky.isFresh) {
      // Without a GSA, the satellites stay as they were marked while there is a fix.
      usedBefore.clear();
      for (const { system, prn, used } of viewBefore) if (used) usedBefore.add(system, prn);
      sky.markUsed(({ system, prn }) => usedBefore.has(system, prn));
    }
    epoch.satellites = sky.view;
    return epoch;
  }

  breakOff(): void {
    this.estimates = [];
    this.dates.zda = null;
    this.sky.breakOff();
  }

  forgetSky(): void {
    this.sky.forget();
    this.used.forget();
  }

  private applyTime(epoch: Epoch, reports: NmeaReports, isFinal: boolean): void {
    const { utcTime } = reports.clock.values;
    if (utcTime === null) return;
    const timeOfDayMs = (epoch.timeOfDayMs = timeOfDayMsOfText(utcTime));
    const utcDate = reports.rmc?.values.utcDate ?? null;
    const isFix = hasPosition(epoch);
    epoch.utcDay = utcDate === null ? this.dates.dayOf(timeOfDayMs, isFix) : dayOfText(utcDate);
    if (isFinal) this.dates.finish(epoch, utcDate !== null);
    if (!isFix) return;
    for (const estimate of this.estimates) {
      const estimateMs = estimate.utcTime === null ? Infinity : timeOfDayMsOfText(estimate.utcTime);
      if (Math.abs(estimateMs - timeOfDayMs) >= SAME_TIME_MS) continue;
      epoch.horizontalErrorM ??= given(estimate.horizontalErrorM);
      epoch.verticalErrorM ??= given(estimate.verticalErrorM);
    }
  }
}
