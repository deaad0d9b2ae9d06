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
import { NO_MILESTONES, type Measurement, type Milestones } from '../trial';
import { hasSatelliteFix } from './observer';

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

/** RMC and GLL give no dimension, satellite count or HDOP, so alone they cannot meet such a rule. */
function saysTooLittle({ fixType, satellitesUsed }: Epoch, rule: FixRule): boolean {
  const asksMore = rule.type === '3d' || rule.minSatellites !== null || rule.maxHdop !== null;
  return asksMore && fixType === 'fix' && satellitesUsed === null;
}

/** Follows the epochs of one start, from the restart to the first fix that qualifies. */
export class Acquisition {
  milestones: Milestones = NO_MILESTONES;
  fix: PositionedEpoch | null = null;
  ttffMs: number | null = null;
  /** Why the latest position did not count. */
  shortfall: string | null = null;
  private satellites = NO_SATELLITES;
  /** Since then, each epoch has had a fix and has said too little about it. */
  private unjudgedSinceMs: number | null = null;
  /** Of the last epoch before the fix. */
  private lastEpochMs: number | null = null;
  private hasCountedSatellites = false;

  constructor(
    private readonly rule: FixRule,
    private readonly reference: ReferencePosition | null,
  ) {}

  /** The latest list of satellites is recent enough to describe the fix. */
  get hasSkyOfFix(): boolean {
    return trackedCount(this.satellites) >= Math.min(4, this.fix?.satellitesUsed ?? 4);
  }

  /** It has a fix, and none of its sentences can ever show that the fix qualifies. */
  get cannotBeJudged(): boolean {
    return this.fix === null && this.unjudgedSinceMs !== null && !this.hasCountedSatellites;
  }

  /** Longer than a period where the epochs just before the fix were lost, or could not be judged. */
  resolutionMs(periodMs: number): number {
    const { ttffMs } = this;
    if (ttffMs === null) return periodMs;
    const unjudgedMs = ttffMs - (this.unjudgedSinceMs ?? ttffMs);
    const unseenMs = Math.max(periodMs + unjudgedMs, ttffMs - (this.lastEpochMs ?? ttffMs));
    return periodMs * Math.round(unseenMs / periodMs);
  }

  reach(milestone: keyof Milestones, elapsedMs: number): void {
    if (this.milestones[milestone] !== null) return;
    this.milestones = { ...this.milestones, [milestone]: elapsedMs };
  }

  push(epoch: Epoch, elapsedMs: number): void {
    if (this.fix !== null) {
      if (epoch.satellitesFresh && !this.hasSkyOfFix) this.satellites = epoch.satellites;
      return;
    }
    // A list that this epoch did not bring itself may date from before the reset.
    if (epoch.satellitesFresh || this.satellites !== NO_SATELLITES) {
      this.satellites = epoch.satellites;
    }
    const used = hasSatelliteFix(epoch) ? (epoch.satellitesUsed ?? 1) : 0;
    const tracked = Math.max(used, trackedCount(this.satellites));
    if (tracked >= 1) this.reach('firstTrackedMs', elapsedMs);
    if (tracked >= 4) this.reach('fourTrackedMs', elapsedMs);
    if (epoch.timeOfDayMs !== null) this.reach('timeKnownMs', elapsedMs);
    if (isAtLeast2d(epoch)) this.reach('fix2dMs', elapsedMs);
    if (epoch.fixType === '3d') this.reach('fix3dMs', elapsedMs);
    this.hasCountedSatellites ||= epoch.satellitesUsed !== null;
    if (hasPosition(epoch)) {
      this.shortfall = shortfallOf(epoch, this.rule, this.reference);
      if (this.shortfall === null) {
        this.fix = epoch;
        this.ttffMs = elapsedMs;
        return;
      }
    }
    this.lastEpochMs = elapsedMs;
    if (saysTooLittle(epoch, this.rule)) this.unjudgedSinceMs ??= elapsedMs;
    else if (epoch.fixType !== null) this.unjudgedSinceMs = null;
  }

  describeFix(): Pick<Measurement, 'fix' | 'horizontalErrorM' | 'verticalErrorM'> {
    const { fix, reference } = this;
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
