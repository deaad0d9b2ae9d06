import type { Epoch } from '../../epoch/epoch';
import { benchFault, type Evidence, type Measurement, type Milestones } from '../trial';
import { Acquisition } from './acquisition';
import {
  holdMsOf,
  silenceLimitMs,
  STALE_MS,
  type HoldUp,
  type StartEvent,
  type TrialSetting,
} from './events';
import { holdUpText, HoldUps } from './hold-ups';
import { MilestoneLog } from './milestones';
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

const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;

/**
 * Decides one trial from stamped events alone. It reads no clock, so a live run, a test and the
 * scan of an old log all reach the same result from the same bytes. Its own times count from the
 * reset.
 */
export class TrialJudge {
  private readonly restart: RestartSigns;
  private readonly holdUps: HoldUps;
  private acquisition: Acquisition;
  private receiverTtffMs: number | null = null;
  /** The receiver has reported, since the reset, that it has no TTFF yet. */
  private hasClearedItsTtff = false;
  private fault: { result: Measurement; atMs: number } | null = null;
  private lastEpochMs = -Infinity;
  /** When the last long gap ended, if the next epochs may yet show that it was a hold-up. */
  private overdueMs: number | null = null;
  private portGone: { cause: string; atMs: number } | null = null;
  private lossAfterAnnouncement: string | null = null;
  /** We listened at another baud rate and came back: the receiver may have talked all along. */
  private baudChange: 'away' | 'back' | null = null;
  /** The host could not hear the receiver until then, and has heard nothing of it since. */
  private deafUntilMs: number | null = null;
  private mayHaveMissedFix = false;
  /** When a fix came that then did not hold. */
  private falseFixMs: number | null = null;

  constructor(private readonly setting: TrialSetting) {
    this.restart = new RestartSigns(setting);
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
    const falseSilence =
      restart.evidence === 'silence' ? holdUps.at(resetAtMs + (restart.backMs ?? 0)) : undefined;
    return (
      holdUps.spoiling(resetAtMs, resetAtMs + Math.min(endMs, acquisition.ttffMs ?? endMs)) ??
      holdUps.spoiling(resetAtMs, resetAtMs + endMs) ??
      (falseSilence?.cause === 'link' || (falseSilence?.heldMs ?? 0) > 400
        ? falseSilence
        : undefined)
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
    const isFalseSilence = event.kind === 'silence' && this.baudChange === 'back';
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
    const isCutShort = acquisition.holdUntilMs !== null;
    if (isCutShort && Number.isFinite(this.setting.timeoutMs)) this.dropFix();
    const { fix, ttffMs, milestones } = this.acquisition;
    const doubt = fix === null ? null : this.doubtOnFix();
    const notes = fix === null ? [this.noteOnTimeout()] : [doubt, ...this.notesOnFix(isCutShort)];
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
    const { restart, portGone, overdueMs } = this;
    const sinceMs = Math.max(overdueMs ?? -Infinity, restart.againMs ?? -Infinity);
    const untilMs = portGone === null ? sinceMs + restart.doubtMs : portGone.atMs + PATIENCE_MS;
    return this.elapsedMs(nowMs) < untilMs;
  }

  private get failure(): Measurement | null {
    const { againMs } = this.restart;
    if (this.fault !== null) return this.fault.result;
    if (this.portGone !== null) return benchFault('link_lost', this.portGone.cause);
    if (againMs === null || againMs > this.setting.timeoutMs + holdMsOf(this.setting)) return null;
    const note = `The receiver restarted a second time, ${seconds(againMs)} after the reset.`;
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
    if (ttffMs === 0) this.hasClearedItsTtff = true;
    else if (this.hasClearedItsTtff || sinceStartMs <= elapsedMs + UPTIME_SLACK_MS)
      this.receiverTtffMs ??= ttffMs;
  }

  private takeOther(event: StartEvent, elapsedMs: number): void {
    const { restart } = this;
    if (event.kind === 'resetRefused' && restart.evidence === null) {
      const result = benchFault('reset_refused', 'The receiver refused the reset.');
      this.fault = { result, atMs: elapsedMs };
    } else if (event.kind === 'linkLost') {
      // A port on the receiver's own USB goes away while it boots.
      const isOfBoot = elapsedMs <= restart.windowMs && !restart.isUnderWay;
      if (isAnnounced(restart.evidence)) this.lossAfterAnnouncement = event.cause;
      if (isOfBoot) this.portGone = { cause: event.cause, atMs: elapsedMs };
      else this.fault = { result: benchFault('link_lost', event.cause), atMs: elapsedMs };
    } else if (event.kind === 'linkBack') {
      this.portGone = null;
      this.deafUntilMs = elapsedMs;
    } else if (event.kind === 'baudChange') {
      this.baudChange = event.isOriginal ? 'back' : 'away';
      this.deafUntilMs = elapsedMs;
    } else if (event.kind === 'announcement') {
      // One start-up message on each side of a lost link: the loss cut the receiver's power.
      const cause = this.lossAfterAnnouncement;
      if (cause !== null) this.fault = { result: benchFault('link_lost', cause), atMs: elapsedMs };
      this.deafUntilMs = null;
    } else if (event.kind === 'silence' && !event.isSleep) {
      this.acquisition.takeSilence();
    }
  }

  private takeEpoch(epoch: Epoch, elapsedMs: number): void {
    const { start, resetAtMs, timeoutMs, periodMs } = this.setting;
    const { restart } = this;
    if (this.fault !== null || (epoch.atMs <= resetAtMs && restart.evidence === null)) return;
    this.lastEpochMs = elapsedMs;
    if (!this.hasRestarted) {
      if (elapsedMs < STALE_MS) return;
      if (start !== 'hot') {
        if (restart.hasFix && elapsedMs >= Math.min(holdMsOf(this.setting), timeoutMs)) {
          this.fault = {
            result: benchFault('reset_ignored', this.noteOnIgnored()),
            atMs: elapsedMs,
          };
        }
        return;
      }
    }
    if (this.acquisition.isRefutedBy(epoch)) this.dropFix();
    const { acquisition, deafUntilMs } = this;
    if (acquisition.fix === null && elapsedMs > timeoutMs) return;
    const isSearching = acquisition.fix === null;
    acquisition.push(epoch, elapsedMs);
    if (!isSearching || epoch.fixType === null) return;
    if (deafUntilMs !== null && elapsedMs >= deafUntilMs) {
      this.mayHaveMissedFix = restart.hasFix && elapsedMs - deafUntilMs < silenceLimitMs(periodMs);
      this.deafUntilMs = null;
    }
    if (acquisition.fix === null && acquisition.hasSeenNoFix) this.mayHaveMissedFix = false;
  }

  private noteOnIgnored(): string {
    return this.baudChange === null
      ? `The receiver ignored the ${this.setting.start} reset: it showed no sign of a restart.`
      : 'The receiver kept its baud rate and has a fix: it ignored the reset, or restarted and fixed while we listened at the factory rate.';
  }

  /** Why the time is only an upper bound; null if it is more. */
  private doubtOnFix(): string | null {
    const { start, periodMs, wasSilent } = this.setting;
    const { evidence, backMs, silenceMs, isAssumed } = this.restart;
    const bound = 'this is an unconfirmed upper bound.';
    if (isAssumed)
      return `The receiver had no fix before the reset, and gave no sign of a restart: ${bound}`;
    if (evidence === null) {
      return `No sign of a restart: this is the first fix after ${STALE_MS / 1000} s, an unconfirmed upper bound.`;
    }
    if (wasSilent && !(isAnnounced(evidence) && (backMs ?? 0) <= STALE_MS)) {
      return `The receiver was silent before the reset, and may not have heard it: ${bound}`;
    }
    if (this.mayHaveMissedFix) {
      return 'The receiver already had a fix when its port was found again: an upper bound.';
    }
    const isOneEpoch = (silenceMs ?? Infinity) <= 2.1 * periodMs && !this.acquisition.hasSeenNoFix;
    return start !== 'hot' && isOneEpoch
      ? `The only sign of a restart was one missing epoch: ${bound}`
      : null;
  }

  private notesOnFix(isCutShort: boolean): (string | null)[] {
    const { falseFixMs } = this;
    const holdUp = this.holdUps.at(this.acquisition.fix?.atMs ?? NaN);
    return [
      falseFixMs === null
        ? null
        : `A position at ${seconds(falseFixMs)} did not hold, and was taken for the old one.`,
      isCutShort ? 'The fix was not followed for long enough to rule out the old position.' : null,
      holdUp === undefined ? null : `${holdUpText(holdUp)} The time may be that much too long.`,
    ];
  }

  private noteOnTimeout(): string {
    const { shortfall } = this.acquisition;
    if (shortfall !== null) return `The last position ${shortfall}.`;
    if (this.falseFixMs !== null)
      return `The position at ${seconds(this.falseFixMs)} did not hold.`;
    return this.lastEpochMs < STALE_MS ? 'The receiver stayed silent.' : 'No position came.';
  }
}
