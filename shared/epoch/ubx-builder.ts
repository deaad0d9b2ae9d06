import type { Frame } from '../protocol/frame';
import {
  navDop,
  navPosllh,
  navPvt,
  navSol,
  navStatus,
  navTimeutc,
  navVelned,
} from '../protocol/messages';
import type { EpochBuilder, EpochSink } from './builder';
import { emptyEpoch, hasPosition, NO_SATELLITES, type Epoch, type SkyDetail } from './epoch';
import { withUsedFlags } from './satellite-ids';
import { signalLevelOf, type SignalLevel } from './signal-level';
import { applyUbxFix, hasUbxFix, noUbxReports } from './ubx-fix';
import { ubxSatellitesOf, ubxSignalLevelOf } from './ubx-sky';

const PVT = 0x100;
const SKY = 0x200;
const TIMEUTC = 0x8000;

export const UBX_KINDS_WITH_UTC = PVT | TIMEUTC;

/** Above NMEA's bits, because one epoch can have both. Zero for what makes no epoch. */
function kindOf(id: string): number {
  switch (id) {
    case 'NAV-PVT':
      return PVT;
    case 'NAV-SAT':
    case 'NAV-SVINFO':
      return SKY;
    case 'NAV-DOP':
      return 0x400;
    case 'NAV-SOL':
      return 0x800;
    case 'NAV-STATUS':
      return 0x1000;
    case 'NAV-POSLLH':
      return 0x2000;
    case 'NAV-VELNED':
      return 0x4000;
    case 'NAV-TIMEUTC':
      return TIMEUTC;
    default:
      return 0;
  }
}

/** Every NAV message begins with its time of week in ms. */
function towMsOf({ buffer, fieldsStart: at }: Frame): number {
  const low = (buffer[at] ?? 0) | ((buffer[at + 1] ?? 0) << 8);
  return low | ((buffer[at + 2] ?? 0) << 16) | ((buffer[at + 3] ?? 0) << 24);
}

/** An epoch is the NAV messages of one time of week, in any order. */
export class UbxEpochBuilder implements EpochBuilder {
  kinds = 0;
  private first: Frame | null = null;
  private towMs = 0;
  private reports = noUbxReports();
  /** This epoch's own list of satellites. */
  private sky: Frame | null = null;
  private view = NO_SATELLITES;
  private signal: SignalLevel | null = null;

  constructor(
    private readonly onEpoch: EpochSink,
    private readonly skyDetail: SkyDetail,
  ) {}

  takes({ id, fieldsStart, fieldsEnd }: Frame): boolean {
    // A poll has the ID and no payload.
    return kindOf(id) !== 0 && fieldsEnd - fieldsStart >= 8;
  }

  push(frame: Frame): void {
    const { id } = frame;
    const kind = kindOf(id);
    const towMs = towMsOf(frame);
    // Before a fix the time may stand still. With one, a repeat only answers a poll.
    const isRepeat = (this.kinds & kind & ~SKY) !== 0 && !hasUbxFix(this.reports);
    if (this.first === null || towMs !== this.towMs || isRepeat) {
      this.flush();
      this.first = frame;
      this.towMs = towMs;
    }
    this.kinds |= kind;
    const { reports } = this;
    if (id === 'NAV-PVT') reports.pvt = navPvt.decode(frame);
    else if (id === 'NAV-SAT') this.sky = frame;
    else if (id === 'NAV-DOP') reports.dop = navDop.decode(frame);
    else if (id === 'NAV-SVINFO') this.sky ??= frame;
    else if (id === 'NAV-SOL') reports.sol = navSol.decode(frame);
    else if (id === 'NAV-STATUS') reports.status = navStatus.decode(frame);
    else if (id === 'NAV-POSLLH') reports.posllh = navPosllh.decode(frame);
    else if (id === 'NAV-VELNED') reports.velned = navVelned.decode(frame);
    else reports.timeutc = navTimeutc.decode(frame);
  }

  preview(): Epoch | null {
    const { first, sky, skyDetail } = this;
    if (first === null) return null;
    const epoch = emptyEpoch('ubx', first.atMs, first.offset);
    epoch.towS = (this.towMs >>> 0) / 1000;
    applyUbxFix(epoch, this.reports);
    epoch.satellitesFresh = sky !== null;
    if (skyDetail === 'satellites') {
      const view = sky === null ? this.view : ubxSatellitesOf(sky);
      epoch.satellites =
        hasPosition(epoch) || epoch.fixType === null ? view : withUsedFlags(view, () => false);
      epoch.signal = signalLevelOf(view);
    } else if (skyDetail === 'signal') {
      epoch.signal = sky === null ? this.signal : ubxSignalLevelOf(sky);
    }
    return epoch;
  }

  flush(): void {
    const { kinds } = this;
    const epoch = this.preview();
    if (epoch === null) return;
    this.kinds = 0;
    this.first = this.sky = null;
    this.reports = noUbxReports();
    this.view = epoch.satellites;
    this.signal = epoch.signal;
    this.onEpoch(epoch, kinds);
  }

  forgetSky(): void {
    this.view = NO_SATELLITES;
    this.signal = this.sky = null;
  }
}
