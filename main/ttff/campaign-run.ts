import { BenchError, CancelledError, messageOf } from '../../shared/base/errors';
import { Emitter } from '../../shared/base/emitter';
import type { TrialKind } from '../../shared/ttff/plan';
import type { Campaign } from '../../shared/ttff/campaign';
import { decidedStarts, sidesOf, type Sides } from '../../shared/ttff/in-step';
import type { Progress } from '../../shared/ttff/progress';
import type { Step } from '../../shared/ttff/schedule';
import { benchFault, type Trial } from '../../shared/ttff/trial';
import type { Clock } from '../system/clock';
import { waitUntil } from '../system/wait';
import type { CampaignBench } from './campaign-bench';
import type { RunningCampaign } from './running-campaign';

/** Rejects with the cause if the bench could not be set up for this step. */
export type BeforeTrial = (step: Step, signal: AbortSignal) => Promise<void>;

/** Takes the receivers through one plan in step: each reset goes to all of them at once. */
export class CampaignRun {
  readonly onTrial = new Emitter<{ running: RunningCampaign; trial: Trial }>();
  /** Every receiver that took part in an attempt at this step has its trial. */
  readonly onAttempt = new Emitter<Step>();
  readonly onDropOut = new Emitter<RunningCampaign>();
  /** Never rejects: each campaign ends in a state that says what became of it. */
  readonly finished: Promise<Campaign[]>;
  /** Those that have not dropped out or ended. */
  active: readonly RunningCampaign[];
  private step: Step | undefined;
  /** In a run until the verdict, the kinds of start whose remaining steps are not needed. */
  private decided: readonly TrialKind[] = [];
  private isPauseRequested = false;
  private readonly pauseChanged = new Emitter();
  private readonly stopping = new AbortController();

  constructor(
    readonly runningCampaigns: readonly RunningCampaign[],
    private readonly steps: readonly Step[],
    private readonly clock: Clock,
    private readonly bench: CampaignBench,
    private readonly beforeTrial?: BeforeTrial,
  ) {
    this.active = runningCampaigns;
    this.reviewEvidence();
    this.step = steps.find((step) => this.due(step).length > 0) ?? steps.at(-1);
    this.finished = this.run();
  }

  progressOf(running: RunningCampaign): Progress | null {
    const isActive = this.active.includes(running);
    return isActive && this.step ? running.progress(this.step, this.isPauseRequested) : null;
  }

  /** A trial under way ends first. */
  setPaused(isPaused: boolean): void {
    this.isPauseRequested = isPaused;
    this.pauseChanged.emit();
  }

  stop(): void {
    this.stopping.abort();
  }

  stopOn(signal: AbortSignal): void {
    if (signal.aborted) this.stop();
    else signal.addEventListener('abort', () => this.stop());
  }

  private get signal(): AbortSignal {
    return this.stopping.signal;
  }

  private due(step: Step): RunningCampaign[] {
    return this.active.filter((running) => this.isDue(running, step));
  }

  private isDue({ record }: RunningCampaign, { number, startPlan }: Step): boolean {
    return !record.hasDone(number) && !this.decided.includes(startPlan.start);
  }

  private get sides(): Sides<Campaign> | null {
    return sidesOf(this.runningCampaigns.map(({ campaign }) => campaign));
  }

  private reviewEvidence(): void {
    const { sides } = this;
    if (sides !== null) this.decided = decidedStarts(sides);
  }

  /** Without its partner, neither side of a run until the verdict can make a pair. */
  private requireBothSides(): void {
    const lost = this.runningCampaigns.find((running) => !this.active.includes(running));
    if (lost === undefined || this.sides === null) return;
    throw new BenchError(`Its partner, campaign ${lost.campaign.id}, was interrupted.`);
  }

  private async run(): Promise<Campaign[]> {
    let failure: string | null = null;
    try {
      await this.together(this.active, (running) => running.findReference(this.signal));
      for (const step of this.steps) {
        while (this.due(step).length > 0) {
          await this.attempt(step).finally(() => this.reviewEvidence());
        }
      }
    } catch (error) {
      if (!(error instanceof CancelledError)) failure = messageOf(error);
    }
    await Promise.all(this.active.map((running) => this.finish(running, failure)));
    const unrestored = await this.bench.close();
    for (const { campaign, record } of unrestored === null ? [] : this.runningCampaigns) {
      await record.change({ problem: [campaign.problem, unrestored].join(' ').trim() });
    }
    this.active = [];
    return this.runningCampaigns.map(({ campaign }) => campaign);
  }

  private async finish(running: RunningCampaign, failure: string | null): Promise<void> {
    const problem = await running.readiness.restoreSettings(null).then(() => failure, messageOf);
    // The two sides of a run until the verdict are complete together, so that both can be resumed.
    const group = this.sides === null ? [running] : this.runningCampaigns;
    if (!this.steps.some((step) => group.some((own) => this.isDue(own, step)))) {
      await running.end('complete', problem);
    } else {
      await running.end(failure === null ? 'stopped' : 'interrupted', problem);
    }
  }

  /** Returns without a trial if a pause, or the loss of every receiver, came first. */
  private async attempt(step: Step): Promise<void> {
    this.step = step;
    await this.holdWhilePaused();
    if (!(await this.setUpBench(step))) return;
    await this.together(this.due(step), ({ readiness }) => readiness.getReady(step, this.signal));
    if (this.due(step).length === 0) return;

    for (const running of this.due(step)) running.enter('delaying', step.delayMs);
    if (await this.until(() => this.isPauseRequested, step.delayMs)) return;
    const disturbed = this.due(step).filter(({ readiness }) => readiness.isDisturbed);
    await this.together(disturbed, ({ readiness }) => readiness.getReady(step, this.signal));
    await Promise.all(this.due(step).map((running) => running.openTrial(step)));
    const outage = this.bench.outageFor(
      step,
      this.due(step).map(({ underTest }) => underTest),
    );
    await this.takeTrials(step, (running) => running.measure(step, outage, this.signal));
    this.onAttempt.emit(step);
  }

  private takeTrials(
    step: Step,
    take: (running: RunningCampaign) => Promise<Trial>,
  ): Promise<void> {
    return this.together(this.due(step), async (running) => {
      const trial = await take(running);
      this.onTrial.emit({ running, trial });
      await running.checkWorthGoingOn(trial, this.signal);
    });
  }

  /** False if the user's command failed, which uses up the step. */
  private async setUpBench(step: Step): Promise<boolean> {
    if (this.beforeTrial === undefined) return true;
    for (const running of this.due(step)) {
      running.enter('beforeTrial');
      running.readiness.expectRestart();
    }
    try {
      await this.clock.during(this.beforeTrial(step, this.signal));
      return true;
    } catch (error) {
      const fault = benchFault('before_trial_failed', messageOf(error));
      if (this.signal.aborted) throw new CancelledError();
      await this.takeTrials(step, (running) => running.addTrial(step, fault, null));
      return false;
    }
  }

  private async holdWhilePaused(): Promise<void> {
    if (!this.isPauseRequested) return;
    for (const running of this.active) running.enter('paused');
    await this.setStates('paused');
    await this.until(() => !this.isPauseRequested);
    await this.setStates('running');
  }

  private async setStates(state: 'paused' | 'running'): Promise<void> {
    await Promise.all(this.active.map(({ record }) => record.change({ state })));
  }

  private async until(condition: () => boolean, timeoutMs?: number): Promise<boolean> {
    const { clock, signal, pauseChanged: changed } = this;
    const isMet = await waitUntil(condition, { clock, changed, timeoutMs, signal });
    if (signal.aborted) throw new CancelledError();
    return isMet;
  }

  /** A receiver whose work fails drops out, and the others go on. */
  private async together(
    runningCampaigns: readonly RunningCampaign[],
    work: (running: RunningCampaign) => Promise<void>,
  ): Promise<void> {
    await Promise.all(
      runningCampaigns.map(async (running) => {
        try {
          await work(running);
          if (runningCampaigns.length > 1) running.enter('waiting');
        } catch (error) {
          if (error instanceof CancelledError) return;
          await running.end('interrupted', messageOf(error));
          this.active = this.active.filter((other) => other !== running);
          this.onDropOut.emit(running);
        }
      }),
    );
    if (this.signal.aborted) throw new CancelledError();
    this.requireBothSides();
  }
}
