import type { Epoch } from '../../epoch/epoch';
import { START_UP_NAMES } from '../../families/family';
import type { StartKind } from '../../protocol/definition';
import type { Protocol } from '../../protocol/frame';
import type { FixRule, ReferencePosition } from '../plan';
import {
  benchFault,
  NO_MILESTONES,
  type Evidence,
  type Measurement,
  type Milestones,
} from '../trial';
import { Acquisition } from './acquisition';
import { hasSatelliteFix, silenceLimitMs, type StartEvent } from './observer';

/** Output from before the reset can still arrive for this long. */
const STALE_MS = 1500;
/** A receiver that is still navigating after this long has not restarted. */
const EVIDENCE_WINDOW_MS = 5000;
/** NMEA lists the satellites in every fifth epoch. */
const SKY_WAIT_PERIODS = 6;

const FIX_NOT_DESCRIBED = benchFault(
  'fix_not_described',
  'The receiver had a fix, but sends neither GGA nor GSA to judge it by. Switch GGA on, or accept any 2D fix.',
);

/** What was asked for, and what was known of the receiver when the reset left. */
export interface TrialSetting {
  start: StartKind;
  /** When the last byte of the reset left the port. */
  resetAtMs: number;
  timeoutMs: number;
  rule: FixRule;
  reference: ReferencePosition | null;
  /** The one that the receiver spoke, whatever the reset was sent in. */
  protocol: Protocol;
  periodMs: number;
  hadFix: boolean;
  listsSatellites: boolean;
  /** It has announced this kind of start before, so it should again. */
  announcesStarts: boolean;
}

export function isAnnounced(evidence: Evidence | null): boolean {
  return evidence !== null && evidence in START_UP_NAMES;
}

/**
 * Decides one trial from stamped events alone. It reads no clock, so a live run, a test and the
 * scan of an old log all reach the same result from the same bytes.
 */
export class TrialJudge {
  private evidence: Evidence | null = null;
  private acquisition: Acquisition;
  private hasFix: boolean;
  private receiverTtffMs: number | null = null;
  private fault: Measurement | null = null;
  private lastEpochMs = -Infinity;
  /** The evidence is only that a receiver without a fix went on having none. */
  private isEvidenceWeak = false;
  private baudChange: { atMs: number; isOriginal: boolean } | null = null;
  private lastHeardAtMs = -Infinity;
  private mayHaveMissedFix = false;

  constructor(private readonly setting: TrialSetting) {
    this.hasFix = setting.hadFix;
    this.acquisition = new Acquisition(setting.rule, setting.reference);
  }

  get milestones(): Milestones {
    return this.acquisition.milestones;
  }

  get hasRestarted(): boolean {
    return this.evidence !== null;
  }

  /** Known a little before the result, which waits for what follows the fix. */
  get ttffMs(): number | null {
    return this.isOpenToDoubt ? null : this.acquisition.ttffMs;
  }

  push(event: StartEvent): void {
    switch (event.kind) {
      case 'epoch':
        this.takeEpoch(event.epoch);
        this.lastHeardAtMs = event.atMs;
        return;
      case 'announcement':
        this.takeEvidence(event.evidence, event.atMs);
        this.lastHeardAtMs = event.atMs;
        return;
      case 'silence':
        if (this.isSilenceOfRestart(event)) this.takeEvidence('silence', event.atMs);
        return;
      case 'receiverTtff':
        this.receiverTtffMs ??= event.ttffMs;
        return;
      case 'resetRefused':
        if (this.evidence !== null) return;
        this.fault = benchFault('reset_refused', 'The receiver refused the reset.');
        return;
      case 'baudChange':
        this.baudChange = event;
        return;
      case 'periodicAwake':
        return;
    }
  }

  /** Null while what is still to come could change the result. */
  resultAt(nowMs: number): Measurement | null {
    if (this.fault !== null) return this.fault;
    const { timeoutMs, periodMs, listsSatellites } = this.setting;
    const elapsedMs = this.elapsedMs(nowMs);
    const { fix, ttffMs, hasSkyOfFix } = this.acquisition;
    if (fix === null || ttffMs === null) {
      // An epoch that began just inside the limit is only seen once it has closed.
      const limitMs = Math.max(timeoutMs, STALE_MS);
      const isOver = this.lastEpochMs > limitMs || elapsedMs > limitMs + 3 * periodMs + 500;
      return isOver ? this.finalResult() : null;
    }
    const waitsMs = [
      this.isOpenToDoubt ? this.evidenceWindowMs : 0,
      fix.protocol === 'osp' && this.receiverTtffMs === null ? ttffMs + 1.5 * periodMs : 0,
      listsSatellites && !hasSkyOfFix ? ttffMs + SKY_WAIT_PERIODS * periodMs : 0,
    ];
    return elapsedMs >= Math.max(...waitsMs) ? this.finalResult() : null;
  }

  /** The result if nothing more comes, as at the end of a log, whose period is known only then. */
  finalResult(periodMs = this.setting.periodMs): Measurement {
    if (this.fault !== null) return this.fault;
    const { acquisition, evidence } = this;
    if (acquisition.cannotBeJudged) return FIX_NOT_DESCRIBED;
    const isFixed = acquisition.fix !== null;
    return {
      outcome: isFixed ? 'fixed' : 'timeout',
      ttffMs: acquisition.ttffMs,
      resolutionMs: acquisition.resolutionMs(periodMs),
      upperBound: isFixed && (evidence === null || this.mayHaveMissedFix),
      receiverTtffMs: this.receiverTtffMs,
      evidence,
      fault: null,
      note: isFixed ? this.noteOnFix() : this.noteOnTimeout(),
      milestones: acquisition.milestones,
      milestoneResolutionsMs: NO_MILESTONES,
      ...acquisition.describeFix(),
    };
  }

  private get evidenceWindowMs(): number {
    return Math.max(EVIDENCE_WINDOW_MS, 3 * this.setting.periodMs);
  }

  /** The fix may yet prove stale: the restart was not seen, or only inferred, and it came early. */
  private get isOpenToDoubt(): boolean {
    if (this.evidence === null || this.isEvidenceWeak) return true;
    return !isAnnounced(this.evidence) && (this.acquisition.ttffMs ?? Infinity) < STALE_MS;
  }

  private elapsedMs(atMs: number): number {
    return Math.max(0, Math.round(atMs - this.setting.resetAtMs));
  }

  private isSilenceOfRestart({ fromMs, atMs }: { fromMs: number; atMs: number }): boolean {
    const { resetAtMs, periodMs } = this.setting;
    // We listened at another rate and came back: the receiver may have been talking all along.
    if (atMs <= resetAtMs || this.baudChange?.isOriginal === true) return false;
    const limitMs = silenceLimitMs(periodMs);
    const wasSilentAlready = resetAtMs - fromMs > limitMs;
    return !wasSilentAlready || atMs - resetAtMs > limitMs;
  }

  /** Everything before the evidence is stale, and is forgotten. */
  takeEvidence(evidence: Evidence, atMs: number): void {
    const elapsedMs = this.elapsedMs(atMs);
    const { fix } = this.acquisition;
    const isBetter = isAnnounced(evidence) && !isAnnounced(this.evidence) && fix === null;
    const isInTime = elapsedMs <= this.evidenceWindowMs;
    if (this.evidence !== null && !(isInTime && (this.isOpenToDoubt || isBetter))) return;
    if (fix !== null && !isInTime) return;
    this.evidence = evidence;
    this.isEvidenceWeak = false;
    this.receiverTtffMs = null;
    this.acquisition = new Acquisition(this.setting.rule, this.setting.reference);
    if (elapsedMs <= this.setting.timeoutMs) this.acquisition.reach('receiverBackMs', elapsedMs);
  }

  private takeEpoch(epoch: Epoch): void {
    const { start, resetAtMs, timeoutMs, periodMs } = this.setting;
    const hadFix = this.hasFix;
    if (epoch.fixType !== null) this.hasFix = hasSatelliteFix(epoch);
    if (epoch.atMs <= resetAtMs && this.evidence === null) return;
    const elapsedMs = this.elapsedMs(epoch.atMs);
    this.lastEpochMs = elapsedMs;
    this.seekEvidenceIn(epoch, hadFix);

    if (this.evidence === null) {
      if (elapsedMs < STALE_MS) return;
      if (start !== 'hot') {
        if (this.hasFix && elapsedMs >= Math.min(this.evidenceWindowMs, timeoutMs)) {
          this.fault = benchFault('reset_ignored', this.noteOnIgnored());
        }
        return;
      }
    }
    if (this.acquisition.fix === null) {
      if (elapsedMs > timeoutMs) return;
      const changedAtMs = this.baudChange?.atMs ?? -Infinity;
      this.mayHaveMissedFix =
        this.lastHeardAtMs < changedAtMs && epoch.atMs - changedAtMs < silenceLimitMs(periodMs);
    }
    this.acquisition.push(epoch, elapsedMs);
  }

  private seekEvidenceIn(epoch: Epoch, hadFix: boolean): void {
    const { start, protocol, announcesStarts } = this.setting;
    if (start === 'factory' && epoch.protocol !== protocol && this.evidence === null) {
      this.takeEvidence('protocol_change', epoch.atMs);
    } else if (epoch.fixType === null || this.hasFix) {
      return;
    } else if (hadFix) {
      this.takeEvidence('no_fix', epoch.atMs);
    } else if (this.evidence === null && !announcesStarts) {
      // With no fix to lose, an early epoch without one may be as stale as any other.
      if (this.elapsedMs(epoch.atMs) < STALE_MS) return;
      this.takeEvidence('no_fix', epoch.atMs);
      this.isEvidenceWeak = true;
    }
  }

  private noteOnIgnored(): string {
    return this.baudChange === null
      ? `The receiver ignored the ${this.setting.start} reset: it showed no sign of a restart.`
      : 'The receiver kept its baud rate and has a fix: it ignored the reset, or restarted and fixed while we listened at the factory rate.';
  }

  private noteOnFix(): string | null {
    if (this.evidence === null) {
      return `No sign of a restart: this is the first fix after ${STALE_MS / 1000} s, an unconfirmed upper bound.`;
    }
    if (this.mayHaveMissedFix) {
      return 'The receiver already had a fix when it was found on its new port: an upper bound.';
    }
    return this.isEvidenceWeak
      ? 'The receiver had no fix before the reset either, and gave no other sign of a restart.'
      : null;
  }

  private noteOnTimeout(): string {
    const { shortfall } = this.acquisition;
    if (shortfall !== null) return `The last position ${shortfall}.`;
    return this.lastEpochMs < STALE_MS ? 'The receiver stayed silent.' : 'No position came.';
  }
}
