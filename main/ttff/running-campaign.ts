import { BenchError } from '../../shared/base/errors';
import type { Campaign, CampaignState } from '../../shared/ttff/campaign';
import { needsSettling, plannedTrialCount, timeoutMsOf } from '../../shared/ttff/plan';
import type { Phase, Progress } from '../../shared/ttff/progress';
import { estimateDurationMs, type Step } from '../../shared/ttff/schedule';
import { NO_MILESTONES, type Measurement, type Trial } from '../../shared/ttff/trial';
import type { Connection } from '../receiver/connection';
import type { CampaignRecord } from './campaign-record';
import { INTERRUPTED, LiveTrial } from './live-trial';
import type { ReceiverSetup } from './receiver-setup';
import type { ReceiverUnderTest } from './receiver-under-test';
import { averagePosition, settle } from './settling';

/** For a cable to be plugged in again. After that the campaign ends, and can be resumed. */
const RECONNECT_WAIT_MS = 30_000;
/** A receiver that was only just switched on needs a cold start before it can settle. */
const FIRST_FIX_WAIT_MS = 120_000;
/** A reset that takes the link down every time would otherwise be repeated for ever. */
const MAX_LOSSES_IN_A_ROW = 3;

/** One receiver's part in a run: its campaign, and what it does in each step. */
export class RunningCampaign {
  readonly underTest: ReceiverUnderTest;
  private phase: { name: Phase; sinceMs: number; lengthMs: number | null };
  private live: LiveTrial | null = null;
  private isSettled = true;
  private lossesInARow = 0;
  private hasLostSettings = false;

  constructor(
    readonly connection: Connection,
    private readonly setup: ReceiverSetup,
    readonly record: CampaignRecord,
  ) {
    this.underTest = setup.underTest;
    this.phase = {
      name: 'preparing',
      sinceMs: setup.underTest.clock.monotonicMs(),
      lengthMs: null,
    };
  }

  get campaign(): Campaign {
    return this.record.campaign;
  }

  enter(name: Phase, lengthMs: number | null = null): void {
    this.phase = { name, sinceMs: this.underTest.clock.monotonicMs(), lengthMs };
  }

  progress(step: Step, pauseRequested: boolean): Progress {
    const { id, plan, trials } = this.campaign;
    const { name, sinceMs, lengthMs } = this.phase;
    const nowMs = this.underTest.clock.monotonicMs();
    const fromMs = name === 'measuring' ? (this.live?.resetAtMs ?? nowMs) : sinceMs;
    const phaseElapsedMs = Math.round(nowMs - fromMs);
    const firstLeft = step.number + Number(this.record.hasDone(step.number));
    const afterMs = estimateDurationMs(plan, trials, step.number + 1);
    const spentMs = name === 'measuring' ? step.delayMs + phaseElapsedMs : 0;
    return {
      campaignId: id,
      phase: name,
      phaseElapsedMs,
      phaseLengthMs: lengthMs,
      pauseRequested,
      start: step.startPlan.start,
      step: step.number,
      stepCount: plannedTrialCount(plan),
      milestones: this.live?.judge?.milestones ?? NO_MILESTONES,
      ttffMs: this.live?.judge?.ttffMs ?? null,
      remainingMs: Math.max(afterMs, estimateDurationMs(plan, trials, firstLeft) - spentMs),
    };
  }

  async findReference(signal: AbortSignal): Promise<void> {
    const { plan, reference } = this.campaign;
    if (reference !== null || plan.averageReferenceS === null) return;
    const durationMs = plan.averageReferenceS * 1000;
    this.enter('averaging', durationMs);
    await this.record.change({
      reference: await averagePosition(this.underTest, durationMs, signal),
    });
  }

  /** Throws a `BenchError` if the link does not come back. */
  async getReady({ startPlan }: Step, signal: AbortSignal): Promise<void> {
    const { underTest } = this;
    await this.awaitLink(signal);
    await this.restoreSettings(signal);
    this.isSettled = true;
    if (!needsSettling(startPlan.start)) return;
    const settleMs = this.campaign.plan.settleS * 1000;
    const firstWaitMs = this.live === null && settleMs > 0 ? FIRST_FIX_WAIT_MS : 0;
    this.enter('settling', settleMs);
    const patienceMs = Math.max(timeoutMsOf(startPlan), firstWaitMs);
    this.isSettled = await settle(underTest, settleMs, patienceMs, signal);
  }

  /** Before the reset, so that a crash leaves the trial marked and the write is not timed. */
  openTrial(step: Step): Promise<void> {
    return this.record.openTrial(
      this.trialOf(step, INTERRUPTED, this.underTest.clock.monotonicMs()),
    );
  }

  async measure(step: Step, signal: AbortSignal): Promise<Trial> {
    const live = new LiveTrial(this.underTest, this.campaign, step.startPlan);
    this.live = live;
    this.enter('measuring', timeoutMsOf(step.startPlan));
    const result = await live.run(signal);
    this.hasLostSettings = step.startPlan.start === 'factory';
    this.lossesInARow = result.fault === 'link_lost' ? this.lossesInARow + 1 : 0;
    if (!this.isSettled && result.outcome !== 'error') {
      result.note = `${result.note ?? ''} The receiver had not settled before the reset.`.trim();
    }
    return this.addTrial(step, result, live.resetAtMs);
  }

  async addTrial(step: Step, result: Measurement, resetAtMs: number | null): Promise<Trial> {
    const trial = this.trialOf(step, result, resetAtMs);
    await this.record.addTrial(trial);
    return trial;
  }

  /**
   * A factory reset or a power cut erases the user's settings. Every trial starts with them, and so
   * does what follows the last, for which `signal` is null.
   */
  async restoreSettings(signal: AbortSignal | null): Promise<void> {
    const { underTest } = this;
    const { protocol, baud, cgeeEnabled, cgeeConfirmed } = this.campaign;
    const { status } = underTest.receiver;
    const hasFallenBack = status.state === 'connected' && !this.setup.isOnPort(protocol, baud);
    if (!(this.hasLostSettings || hasFallenBack) || underTest.isLinkDown) return;
    this.enter('restoring');
    await this.live?.command;
    await this.setup.usePort(protocol, baud);
    if (cgeeConfirmed) await this.setup.setPrediction(cgeeEnabled);
    await this.setup.restoreRates(signal);
    this.hasLostSettings = false;
  }

  async end(state: CampaignState, problem: string | null = null): Promise<void> {
    const { underTest, campaign } = this;
    underTest.release();
    await this.record.change({
      state,
      problem,
      endedAt: new Date(underTest.clock.unixMs()).toISOString(),
      // The answer to the poll may have come late.
      firmware: campaign.firmware ?? underTest.firmware,
      polledFirmware: campaign.polledFirmware ?? underTest.firmware,
    });
  }

  private async awaitLink(signal: AbortSignal): Promise<void> {
    const { underTest } = this;
    const { receiver } = underTest;
    const { name } = receiver.transport;
    if (this.lossesInARow >= MAX_LOSSES_IN_A_ROW) {
      throw new BenchError(`The link to ${name} was lost in ${this.lossesInARow} trials running.`);
    }
    // A receiver that has merely gone silent is still tested: its trials are time-outs.
    if (!underTest.isLinkDown && this.lossesInARow === 0) return;
    this.enter('reconnecting', RECONNECT_WAIT_MS);
    await receiver.whenReady(signal, RECONNECT_WAIT_MS).catch((error: unknown) => {
      if (!(error instanceof BenchError) || receiver.status.state !== 'reconnecting') throw error;
      throw new BenchError(
        `The link to ${name} was lost, and did not come back in ${RECONNECT_WAIT_MS / 1000} s.`,
      );
    });
    // It may have lost power too, and with that its settings.
    this.hasLostSettings = true;
    await this.restoreSettings(signal);
    await this.setup.getToKnow(signal);
  }

  private trialOf(step: Step, result: Measurement, resetAtMs: number | null): Trial {
    const { clock } = this.underTest;
    const { recording, startedAtMs } = this.connection;
    const nowMs = clock.monotonicMs();
    // A factory start runs in NMEA, which does mark a coarse position.
    const isInOsp = this.underTest.receiver.status.protocol === 'osp';
    const inSessionMs = (atMs: number): number => Math.round(atMs - startedAtMs);
    return {
      number: this.record.nextTrialNumber,
      step: step.number,
      start: step.startPlan.start,
      ...result,
      startedAt: new Date(clock.unixMs() - (nowMs - (resetAtMs ?? nowMs))).toISOString(),
      delayMs: step.delayMs,
      mayBeCoarse:
        result.fix !== null && isInOsp && this.underTest.keeper?.givesCoarsePositions === true,
      sessionId: recording?.sessionId ?? null,
      span:
        resetAtMs === null ? null : { fromMs: inSessionMs(resetAtMs), toMs: inSessionMs(nowMs) },
    };
  }
}
