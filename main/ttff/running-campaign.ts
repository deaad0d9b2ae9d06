import { BenchError } from '../../shared/base/errors';
import { completesStep, type Campaign, type CampaignState } from '../../shared/ttff/campaign';
import { plannedTrialCount, timeoutMsOf } from '../../shared/ttff/plan';
import type { Phase, Progress } from '../../shared/ttff/progress';
import { estimateDurationMs, outageMsOf, type Step } from '../../shared/ttff/schedule';
import { NO_MILESTONES, type Measurement, type Trial } from '../../shared/ttff/trial';
import type { Connection } from '../receiver/connection';
import type { CampaignRecord } from './campaign-record';
import { withNote } from './causes/cause';
import type { Outage } from './causes/outage';
import { INTERRUPTED, LiveTrial } from './live-trial';
import { ObedienceCheck } from './obedience-check';
import { Readiness } from './readiness';
import type { ReceiverSetup } from './receiver-setup';
import type { ReceiverUnderTest } from './receiver-under-test';
import { averagePosition } from './settling';

/** A fault of the bench that comes every time would otherwise be met for ever. */
const MAX_BENCH_ERRORS_IN_A_ROW = 3;

/** One receiver's part in a run: its campaign, and what it does in each step. */
export class RunningCampaign {
  readonly underTest: ReceiverUnderTest;
  private phase: { name: Phase; sinceMs: number; lengthMs: number | null };
  private live: LiveTrial | null = null;
  private benchErrorsInARow = 0;
  readonly readiness: Readiness;
  private readonly obedience: ObedienceCheck;

  constructor(
    readonly connection: Connection,
    setup: ReceiverSetup,
    readonly record: CampaignRecord,
  ) {
    this.underTest = setup.underTest;
    this.readiness = new Readiness(setup, record.campaign, (name, lengthMs) =>
      this.enter(name, lengthMs),
    );
    this.obedience = new ObedienceCheck(setup.underTest, record, () => this.enter('checking'));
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
    const { start } = step.startPlan;
    const outageMs = outageMsOf(plan, start);
    const isInOutage =
      this.phase.name === 'measuring' && outageMs > 0 && this.live?.resetAtMs === null;
    const outage = {
      name: start === 'power' ? 'poweredOff' : 'blocking',
      lengthMs: outageMs,
    } as const;
    const { name, sinceMs, lengthMs } = { ...this.phase, ...(isInOutage && outage) };
    const nowMs = this.underTest.clock.monotonicMs();
    const fromMs = name === 'measuring' ? (this.live?.resetAtMs ?? nowMs) : sinceMs;
    const phaseElapsedMs = Math.round(nowMs - fromMs);
    const firstLeft = step.number + Number(this.record.hasDone(step.number));
    const afterMs = estimateDurationMs(plan, trials, step.number + 1);
    const spentMs =
      this.phase.name === 'measuring' ? step.delayMs + Math.round(nowMs - sinceMs) : 0;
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

  /** Before the reset, so that a crash leaves the trial marked and the write is not timed. */
  openTrial(step: Step): Promise<void> {
    return this.record.openTrial(
      this.trialOf(step, INTERRUPTED, this.underTest.clock.monotonicMs()),
    );
  }

  async measure(step: Step, outage: Outage | null, signal: AbortSignal): Promise<Trial> {
    const live = new LiveTrial(
      this.underTest,
      this.campaign,
      step.startPlan,
      outage?.causeFor(this.underTest),
    );
    this.live = live;
    this.enter('measuring', timeoutMsOf(step.startPlan));
    const result = await live.run(signal);
    this.readiness.noteTrial(
      step,
      live.cause.finished ?? null,
      result.fault === 'link_lost' || result.evidence === 'port_returned',
    );
    const isFair = this.readiness.isSettled || result.outcome === 'error';
    const noted = isFair
      ? result
      : withNote(result, 'The receiver had not settled before this start.');
    return this.addTrial(step, noted, live.resetAtMs);
  }

  async addTrial(step: Step, result: Measurement, resetAtMs: number | null): Promise<Trial> {
    const trial = this.trialOf(step, result, resetAtMs);
    await this.record.addTrial(trial);
    return trial;
  }

  /** Throws a `BenchError` if the last trials show that more of them would be in vain. */
  async checkWorthGoingOn(trial: Trial, signal: AbortSignal): Promise<void> {
    if (trial.fault === 'interrupted') return;
    const isBenchError = !completesStep(trial) || trial.fault === 'before_trial_failed';
    this.benchErrorsInARow = isBenchError ? this.benchErrorsInARow + 1 : 0;
    if (this.benchErrorsInARow >= MAX_BENCH_ERRORS_IN_A_ROW) {
      throw new BenchError(
        `${this.benchErrorsInARow} bench errors in a row. The last: ${trial.note ?? ''}`,
      );
    }
    await this.obedience.take(trial, signal);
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
