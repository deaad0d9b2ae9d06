import type { Epoch } from '../../epoch/epoch';
import { formatSeconds } from '../format';
import { benchFault, type Evidence, type Measurement, type Milestones } from '../trial';
import { Acquisition } from './acquisition';
import { holdMsOf, STALE_MS, type HoldUp, type StartEvent, type TrialSetting } from './events';
import { holdUpText, HoldUps } from './hold-ups';
import { MilestoneLog } from './milestones';
import { doubtOnFix, noteOnIgnored, noteOnTimeout, notesOnFix, type Findings } from './notes';
import { PortHistory } from './port-history';
import { isAnnounced, RestartSigns } from './restart';

/** NMEA lists the satellites in every fifth epoch. */
const SKY_WAIT_PERIODS = 6;
/** How long a port may stay away, or a silent link may hold bytes back. */
const PATIENCE_MS = 30_000;
/** A receiver's count of its uptime may begin a little before our reset has wholly left. */
const UPTIME_SLACK_MS = 500;

const FIX_NOT_DESCRIBED = benchFault(
  'fix_not_described',
  'The receiver had a fix, but sends neither GGA nor GSA to judge it by. Switch GGA on, or accept any 2D fix.',
);

/**
 * Decides one trial from stamped events alone. It reads no clock, so a live run, a test and the
 * scan of an old log all reach the same result from the same bytes. Its own times count from the
 * reset.
 */
export class TrialJudge {
  private readonly restart: RestartSigns;
  private readonly port: PortHistory;
  private readonly holdUps: HoldUps;
  private acquisition: Acquisition;
  private receiverTtffMs: number | null = null;
  /** The receiver has reported, since the reset, that it has no TTFF yet. */
  private hasClearedItsTtff = false;
  private fault: { result: Measurement; atMs: number } | null = null;
  private lastEpochMs = -Infinity;
  /** When the last long gap ended, if the next epochs may yet show that it was a hold-up. */
  private overdueMs: number | null = null;
  /** When a fix came that then did not hold. */
  private falseFixMs: number | null = null;

  constructor(private readonly setting: TrialSetting) {
    this.restart = new RestartSigns(setting);
    this.port = new PortHistory(this.restart, setting.periodMs);
    this.holdUps = new HoldUps(setting.periodMs);
    if (setting.start === 'power') this.restart.begin('power_cycle', 0);
    if (setting.start === 'reacquire') this.restart.begin('signal_lost', 0);
    this.acquisition = this.newAcquisition();
  }

  get milestones(): Milestones {
    return this.acquisition.milestones.times;
  }

  get hasRestarted(): boolean {
    return this.restart.evidence !== null || this.restart.isAssumed;
  }

  /** Known a little before the result, which waits for what follows the fix. */
  get ttffMs(): number | null {
    const isSure = this.acquisition.holdUntilMs === null && this.failure === null;
    return isSure ? this.acquisition.ttffMs : null;
  }

  /** The hold-up that leaves this trial without a time, if there is one. */
  get holdUp(): HoldUp | undefined {
    const { resetAtMs, timeoutMs } = this.setting;
    const { acquisition, restart, holdUps } = this;
    const fixMs = acquisition.holdUntilMs === null ? acquisition.ttffMs : this.lastEpochMs;
    const endMs = this.fault?.atMs ?? restart.againMs ?? fixMs ?? timeoutMs;
    const silenceEndMs = restart.evidence === 'silence' ? restart.backMs : null;
    return (
      holdUps.spoiling(resetAtMs, resetAtMs + Math.min(endMs, acquisition.ttffMs ?? endMs)) ??
      holdUps.spoiling(resetAtMs, resetAtMs + endMs) ??
      (silenceEndMs === null ? undefined : holdUps.explainingSilence(resetAtMs + silenceEndMs))
    );
  }

  /** For a start whose cause was seen, so that it needs no sign from the receiver. */
  assumeRestart(evidence: Evidence): void {
    this.restart.begin(evidence, 0);
    this.acquisition = this.newAcquisition();
  }

  push(event: StartEvent): void {
    const elapsedMs = this.elapsedMs(event.atMs);
    const isDecided = this.fault !== null || this.ttffMs !== null;
    const isFalseSilence = event.kind === 'silence' && this.port.baudChange === 'back';
    if (!isDecided && !isFalseSilence && this.restart.push(event, elapsedMs)) {
      this.receiverTtffMs = null;
      this.acquisition = this.newAcquisition();
    }
    if (event.kind === 'epoch') {
      this.overdueMs = event.overdueAtMs === null ? null : this.elapsedMs(event.overdueAtMs);
      this.takeEpoch(event.epoch, elapsedMs);
    } else if (event.kind === 'heldUp') {
      this.holdUps.add(event);
    } else if (event.kind === 'receiverTtff') {
      this.takeReceiverTtff(event, elapsedMs);
    } else if (!isDecided) {
      this.takeOther(event, elapsedMs);
    }
  }

  /** Null while what is still to come could change the result. */
  resultAt(nowMs: number): Measurement | null {
    const isDecided = this.isDecidedIfOnTime(nowMs) || this.holdUp !== undefined;
    return isDecided && !this.isInDoubt(nowMs) ? this.finalResult() : null;
  }

  /** For a log, whose start is followed to its fix even through a hold-up. */
  isDecidedIfOnTime(nowMs: number): boolean {
    const isOver = this.failure !== null || this.elapsedMs(nowMs) >= this.endMs;
    return isOver && !this.isInDoubt(nowMs);
  }

  /** The result if nothing more comes, as at the end of a log, whose period is known only then. */
  finalResult(periodMs = this.setting.periodMs): Measurement {
    const { holdUp } = this;
    const stalled = holdUp && benchFault('stalled', holdUpText(holdUp));
    return stalled ?? this.resultIfOnTime(periodMs);
  }

  /** The result if no byte was stamped late. */
  resultIfOnTime(periodMs: number): Measurement {
    const { acquisition, failure } = this;
    const { evidence } = this.restart;
    if (failure !== null) return { ...failure, evidence };
    if (acquisition.cannotBeJudged) return { ...FIX_NOT_DESCRIBED, evidence };
    // Only a log can end before the time is up.
    const mayBeOld = acquisition.holdUntilMs !== null && acquisition.mayBeOld;
    if (mayBeOld && Number.isFinite(this.setting.timeoutMs)) this.dropFix();
    const { fix, ttffMs, milestones } = this.acquisition;
    const { findings } = this;
    const doubt = fix === null ? null : doubtOnFix(findings);
    const notes = fix === null ? [noteOnTimeout(findings)] : [doubt, ...notesOnFix(findings)];
    return {
      outcome: fix === null ? 'timeout' : 'fixed',
      ttffMs,
      resolutionMs: this.acquisition.resolutionMs(periodMs),
      upperBound: doubt !== null,
      receiverTtffMs: this.receiverTtffMs,
      evidence,
      fault: null,
      note: notes.filter((note) => note !== null).join(' ') || null,
      milestones: milestones.times,
      milestoneResolutionsMs: milestones.resolutions(periodMs),
      switchUncertaintyMs: null,
      onOffMs: null,
      ...this.acquisition.describeFix(),
    };
  }

  /** The port may yet come back, or the next epochs may put the last ones in another light. */
  private isInDoubt(nowMs: number): boolean {
    const { restart, overdueMs } = this;
    const { awaited } = this.port;
    const sinceMs = Math.max(overdueMs ?? -Infinity, restart.againMs ?? -Infinity);
    const untilMs = awaited === null ? sinceMs + restart.doubtMs : awaited.sinceMs + PATIENCE_MS;
    return this.elapsedMs(nowMs) < untilMs;
  }

  private get findings(): Findings {
    const { setting, restart, port, holdUps, acquisition, falseFixMs, lastEpochMs } = this;
    return { setting, restart, port, holdUps, acquisition, falseFixMs, lastEpochMs };
  }

  private get failure(): Measurement | null {
    const { againMs } = this.restart;
    if (this.fault !== null) return this.fault.result;
    if (this.port.awaited !== null) return benchFault('link_lost', this.port.awaited.cause);
    if (againMs === null || againMs > this.setting.timeoutMs + holdMsOf(this.setting)) return null;
    const note = `The receiver restarted a second time, ${formatSeconds(againMs)} after the reset.`;
    return benchFault('restarted_again', note);
  }

  /** When nothing more is worth waiting for. */
  private get endMs(): number {
    const { timeoutMs, periodMs, listsSatellites, wasSilent } = this.setting;
    const { fix, ttffMs, holdUntilMs, hasSkyOfFix } = this.acquisition;
    if (fix === null || ttffMs === null || holdUntilMs !== null) {
      const limitMs = holdUntilMs ?? Math.max(timeoutMs, STALE_MS);
      if (holdUntilMs === null && this.lastEpochMs > limitMs) return 0;
      // An epoch that began just inside the limit is only seen once it has closed. And a link that
      // has fallen silent may be holding the fix back.
      const patienceMs = wasSilent ? 0 : Math.max(this.lastEpochMs, 0) + PATIENCE_MS;
      return Math.max(limitMs + 3 * periodMs + 500, patienceMs);
    }
    return Math.max(
      fix.protocol !== 'nmea' && this.receiverTtffMs === null ? ttffMs + 1.5 * periodMs : 0,
      listsSatellites && !hasSkyOfFix ? ttffMs + SKY_WAIT_PERIODS * periodMs : 0,
    );
  }

  private elapsedMs(atMs: number): number {
    return Math.max(0, Math.round(atMs - this.setting.resetAtMs));
  }

  private newAcquisition(): Acquisition {
    const { evidence, backMs } = this.restart;
    const isOfReceiver = evidence !== 'power_cycle' && evidence !== 'signal_lost';
    const isInTime = isOfReceiver && backMs !== null && backMs <= this.setting.timeoutMs;
    const isStamped = isAnnounced(evidence) || evidence === 'silence';
    const milestones = isInTime
      ? new MilestoneLog(backMs, isStamped ? 0 : this.setting.periodMs)
      : new MilestoneLog(null, null);
    // Stale output can imitate any evidence but a start-up message.
    return new Acquisition(
      this.setting,
      milestones,
      isAnnounced(evidence) || !isOfReceiver ? 0 : STALE_MS,
    );
  }

  /** The fix was the old position, and so the milestones up to it were old too. */
  private dropFix(): void {
    this.falseFixMs = this.acquisition.ttffMs;
    this.receiverTtffMs = null;
    this.acquisition = this.newAcquisition();
  }

  /** A figure that the receiver repeats may be that of the start before, unless it shows otherwise. */
  private takeReceiverTtff(
    { ttffMs, sinceStartMs = 0 }: { ttffMs: number; sinceStartMs?: number },
    elapsedMs: number,
  ): void {
    // A reacquisition is no start to the receiver, so its figure is that of an earlier one.
    if (this.setting.start === 'reacquire') return;
    if (ttffMs === 0) this.hasClearedItsTtff = true;
    else if (this.hasClearedItsTtff || sinceStartMs <= elapsedMs + UPTIME_SLACK_MS)
      this.receiverTtffMs ??= ttffMs;
  }

  private takeOther(event: StartEvent, elapsedMs: number): void {
    const { restart, port } = this;
    if (event.kind === 'resetRefused' && restart.evidence === null) {
      const result = benchFault('reset_refused', 'The receiver refused the reset.');
      this.fault = { result, atMs: elapsedMs };
    } else if (event.kind === 'silence' && !event.isSleep) {
      this.acquisition.takeSilence();
    }
    port.push(event, elapsedMs);
    if (port.lostCause !== null)
      this.fault = { result: benchFault('link_lost', port.lostCause), atMs: elapsedMs };
  }

  private takeEpoch(epoch: Epoch, elapsedMs: number): void {
    const { start, resetAtMs, timeoutMs } = this.setting;
    const { restart } = this;
    if (this.fault !== null || (epoch.atMs <= resetAtMs && restart.evidence === null)) return;
    this.lastEpochMs = elapsedMs;
    if (!this.hasRestarted) {
      if (elapsedMs < STALE_MS) return;
      if (start !== 'hot') {
        if (restart.hasFix && elapsedMs >= Math.min(holdMsOf(this.setting), timeoutMs)) {
          this.fault = {
            result: benchFault('reset_ignored', noteOnIgnored(this.findings)),
            atMs: elapsedMs,
          };
        }
        return;
      }
    }
    if (this.acquisition.isRefutedBy(epoch)) this.dropFix();
    const { acquisition } = this;
    if (acquisition.fix === null && elapsedMs > timeoutMs) return;
    const isSearching = acquisition.fix === null;
    acquisition.push(epoch, elapsedMs);
    if (!isSearching || epoch.fixType === null) return;
    this.port.takeEpoch(elapsedMs, acquisition.fix === null && acquisition.hasSeenNoFix);
  }
}
