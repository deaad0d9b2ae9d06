import {
  trackedCount,
  isAtLeast2d,
  FIX_TYPE_NAMES,
  hasPosition,
  meanOfStrongestFourDbHz,
  NO_SATELLITES,
  type Epoch,
  type PositionedEpoch,
} from '../../epoch/epoch';
import { distanceM } from '../../gnss/geodesy';
import { formatUtc } from '../../gnss/time';
import type { FixRule, ReferencePosition } from '../plan';
import type { Measurement } from '../trial';
import { hasSatelliteFix, holdMsOf, type TrialSetting } from './events';
import { Sighting, type MilestoneLog } from './milestones';

const hundredths = (value: number): number => Math.round(value * 100) / 100;

/** Why this position is not the fix that the plan asks for; null if it is. */
function shortfallOf(
  epoch: PositionedEpoch,
  rule: FixRule,
  reference: ReferencePosition | null,
): string | null {
  const { fixType, satellitesUsed, hdop } = epoch;
  if (rule.type === '3d' ? fixType !== '3d' : !isAtLeast2d(epoch)) {
    return `was of the type "${FIX_TYPE_NAMES[fixType ?? 'none']}"`;
  }
  if (rule.validated && epoch.validated !== true) return 'was not validated';
  if (rule.minSatellites !== null && (satellitesUsed ?? 0) < rule.minSatellites) {
    return `used ${satellitesUsed ?? 'an unknown number of'} satellites`;
  }
  if (rule.maxHdop !== null && (hdop ?? Infinity) > rule.maxHdop) {
    return `had an HDOP of ${hdop === null ? 'unknown size' : hundredths(hdop)}`;
  }
  const errorM = reference === null ? 0 : distanceM(reference, epoch);
  return errorM > (rule.maxErrorM ?? Infinity)
    ? `was ${Math.round(errorM)} m from the reference`
    : null;
}

/** After this many fixes in a row that say too little, no later one is expected to say more. */
const MAX_UNJUDGED_FIXES = 10;

/** Follows the epochs of one start, from the restart to the first fix that qualifies. */
export class Acquisition {
  fix: PositionedEpoch | null = null;
  /** The fix may be the old position, or not what it seems, until it has held this long. */
  holdUntilMs: number | null = null;
  /** The fix may be the position from before the reset. Any other was real, even if it is lost again. */
  mayBeOld = false;
  /** Why the latest position did not count. */
  shortfall: string | null = null;
  /** An epoch has shown that there was no qualifying fix yet. */
  hasSeenNoFix = false;
  /** An epoch since the last silence has had no satellite fix at all. */
  private hasSeenSearch: boolean;
  private readonly sighting = new Sighting();
  private satellites = NO_SATELLITES;
  private statesDimension: boolean | null;
  private unjudgedCount = 0;
  private hasCountedSatellites = false;
  /** Its fixes come with RMC, the one sentence that can call a position coarse. */
  private givesSpeed: boolean;

  /** A fix before `trustedFromMs` must hold, whatever came before it. */
  constructor(
    private readonly setting: TrialSetting,
    readonly milestones: MilestoneLog,
    private readonly trustedFromMs: number,
  ) {
    this.statesDimension = setting.statesDimension;
    // A reacquisition begins only once the fix has been seen to go.
    this.hasSeenSearch = setting.start === 'reacquire';
    this.givesSpeed = (setting.lastEpoch?.speedMps ?? null) !== null;
  }

  get ttffMs(): number | null {
    return this.sighting.seenMs;
  }

  /** The latest list of satellites is recent enough to describe the fix. */
  get hasSkyOfFix(): boolean {
    return trackedCount(this.satellites) >= Math.min(4, this.fix?.satellitesUsed ?? 4);
  }

  /** It has a fix, and none of its sentences can ever show that the fix qualifies. */
  get cannotBeJudged(): boolean {
    const limit = this.hasCountedSatellites ? MAX_UNJUDGED_FIXES : 0;
    return this.fix === null && this.unjudgedCount > limit;
  }

  resolutionMs(periodMs: number): number {
    return this.sighting.resolutionMs(periodMs) ?? periodMs;
  }

  /** Whether this epoch shows that a fix which had yet to hold was none. */
  isRefutedBy(epoch: Epoch): boolean {
    if (this.holdUntilMs === null || epoch.fixType === null) return false;
    if (!this.mayBeOld) return epoch.fixType === 'coarse';
    return !isAtLeast2d(epoch) || (this.setting.rule.type === '3d' && this.is3d(epoch) === false);
  }

  /** The receiver may have restarted in it, so a fix on either side may be the old position. */
  takeSilence(): void {
    this.hasSeenSearch = false;
    if (this.holdUntilMs !== null && this.mayBeOld) this.withdrawFix();
  }

  /** If the fix goes on, it counts from the next epoch, with a resolution that reaches back. */
  private withdrawFix(): void {
    this.fix = null;
    this.holdUntilMs = null;
    this.sighting.withdraw();
    this.milestones.fix3d.withdraw();
  }

  push(epoch: Epoch, elapsedMs: number): void {
    if (epoch.dimensionStated && this.statesDimension !== true) {
      this.statesDimension = true;
      // So far only the number of satellites had made the fix a 3D one.
      if (this.holdUntilMs !== null && this.setting.rule.type === '3d') this.withdrawFix();
    }
    if (this.fix !== null) {
      if (epoch.satellitesFresh && !this.hasSkyOfFix) this.satellites = epoch.satellites;
      const tells = hasSatelliteFix(epoch) || !this.mayBeOld;
      if (tells && elapsedMs >= (this.holdUntilMs ?? 0)) this.holdUntilMs = null;
      return;
    }
    // A list that this epoch did not bring itself may date from before the reset.
    if (epoch.satellitesFresh || this.satellites !== NO_SATELLITES) {
      this.satellites = epoch.satellites;
    }
    const tracked = epoch.satellitesFresh ? trackedCount(epoch.satellites) : null;
    this.milestones.push(epoch, elapsedMs, tracked, this.is3d(epoch));
    if (epoch.fixType !== null) this.judge(epoch, elapsedMs);
  }

  /** Null where the epoch does not tell. Four satellites tell only from a receiver without GSA. */
  private is3d({ fixType, dimensionStated, satellitesUsed }: Epoch): boolean | null {
    if (dimensionStated) return fixType === '3d';
    if (fixType === '3d') return this.statesDimension === true ? null : true;
    return fixType === 'fix' && satellitesUsed === null ? null : false;
  }

  /** RMC and GLL give no dimension, satellite count or HDOP, and GGA gives no dimension. */
  private saysTooLittle(epoch: Epoch): boolean {
    const { type, minSatellites, maxHdop } = this.setting.rule;
    if (type === '3d' && this.is3d(epoch) === null) return true;
    const asksMore = minSatellites !== null || maxHdop !== null;
    return asksMore && epoch.fixType === 'fix' && epoch.satellitesUsed === null;
  }

  private judge(epoch: Epoch, elapsedMs: number): void {
    const { rule, reference } = this.setting;
    this.hasCountedSatellites ||= epoch.satellitesUsed !== null;
    if (this.saysTooLittle(epoch)) {
      this.unjudgedCount++;
      this.shortfall = 'did not say enough to be judged';
      this.sighting.note(null, elapsedMs);
      return;
    }
    this.unjudgedCount = 0;
    if (hasPosition(epoch)) this.shortfall = shortfallOf(epoch, rule, reference);
    const qualifies = hasPosition(epoch) && this.shortfall === null;
    this.sighting.note(qualifies, elapsedMs);
    if (qualifies) {
      this.fix = epoch;
      this.mayBeOld = !this.hasSeenSearch || elapsedMs < this.trustedFromMs;
      if (this.isInDoubt(epoch)) this.holdUntilMs = elapsedMs + holdMsOf(this.setting);
      return;
    }
    this.hasSeenNoFix = true;
    this.hasSeenSearch ||= !hasSatelliteFix(epoch);
    this.givesSpeed ||= epoch.speedMps !== null;
  }

  private isInDoubt(fix: Epoch): boolean {
    const mayBe2d = this.setting.rule.type === '3d' && this.statesDimension === null;
    const mayBeCoarse = this.givesSpeed && fix.speedMps === null;
    return this.mayBeOld || mayBe2d || mayBeCoarse;
  }

  describeFix(): Pick<Measurement, 'fix' | 'horizontalErrorM' | 'verticalErrorM'> {
    const { fix } = this;
    const { reference } = this.setting;
    if (fix === null) return { fix, horizontalErrorM: null, verticalErrorM: null };
    const cn0DbHz = meanOfStrongestFourDbHz(this.satellites);
    const aboveM = (fix.altitudeMslM ?? NaN) - (reference?.altitudeMslM ?? NaN);
    return {
      fix: {
        latitudeDeg: Number(fix.latitudeDeg.toFixed(8)),
        longitudeDeg: Number(fix.longitudeDeg.toFixed(8)),
        altitudeMslM: fix.altitudeMslM === null ? null : hundredths(fix.altitudeMslM),
        timeUtc: formatUtc(fix),
        satellitesUsed: fix.satellitesUsed,
        hdop: fix.hdop === null ? null : hundredths(fix.hdop),
        cn0DbHz: cn0DbHz === null ? null : hundredths(cn0DbHz),
        satellites: this.satellites.flatMap(({ system, prn, cn0DbHz: level, used }) =>
          level === null ? [] : { system, prn, cn0DbHz: hundredths(level), used },
        ),
      },
      horizontalErrorM: reference === null ? null : hundredths(distanceM(reference, fix)),
      verticalErrorM: fix.altitudeHeld || Number.isNaN(aboveM) ? null : hundredths(aboveM),
    };
  }
}
