import { CancelledError, messageOf } from '../../shared/errors';
import { Signal } from '../../shared/signal';
import type { Campaign } from '../../shared/ttff/campaign';
import type { Progress } from '../../shared/ttff/progress';
import type { Step } from '../../shared/ttff/schedule';
import { benchFault, type Trial } from '../../shared/ttff/trial';
import type { Clock } from '../clock';
import { waitUntil } from '../receiver/wait';
import type { Member } from './member';

/** Rejects with the cause if the bench could not be set up for this step. */
export type BeforeTrial = (step: Step, signal: AbortSignal) => Promise<void>;

/** Takes the receivers through one plan in step: each reset goes to all of them at once. */
export class CampaignRun {
  readonly onTrial = new Signal<{ member: Member; trial: Trial }>();
  readonly onDropOut = new Signal<Member>();
  /** Never rejects: each campaign ends in a state that says what became of it. */
  readonly finished: Promise<Campaign[]>;
  /** Those that have not dropped out or ended. */
  active: readonly Member[];
  private step: Step | undefined;
  private isPauseRequested = false;
  private readonly pauseChanged = new Signal();
  private readonly stopping = new AbortController();

  constructor(
    readonly members: readonly Member[],
    private readonly steps: readonly Step[],
    private readonly clock: Clock,
    private readonly beforeTrial?: BeforeTrial,
  ) {
    this.active = members;
    this.step = steps.find((step) => this.due(step).length > 0) ?? steps.at(-1);
    this.finished = this.run();
  }

  progressOf(member: Member): Progress | null {
    const isActive = this.active.includes(member);
    return isActive && this.step ? member.progress(this.step, this.isPauseRequested) : null;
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

  private due(step: Step): Member[] {
    return this.active.filter(({ record }) => !record.hasDone(step.number));
  }

  private async run(): Promise<Campaign[]> {
    let failure: string | null = null;
    try {
      await this.together(this.active, (member) => member.findReference(this.signal));
      for (const step of this.steps) {
        while (this.due(step).length > 0) await this.attempt(step);
      }
    } catch (error) {
      if (!(error instanceof CancelledError)) failure = messageOf(error);
    }
    await Promise.all(this.active.map((member) => this.finish(member, failure)));
    this.active = [];
    return this.members.map(({ campaign }) => campaign);
  }

  private async finish(member: Member, failure: string | null): Promise<void> {
    const problem = await member.restoreSettings(null).then(() => failure, messageOf);
    if (this.steps.every(({ number }) => member.record.hasDone(number))) {
      await member.end('complete', problem);
    } else {
      await member.end(failure === null ? 'stopped' : 'interrupted', problem);
    }
  }

  /** Returns without a trial if a pause, or the loss of every receiver, came first. */
  private async attempt(step: Step): Promise<void> {
    this.step = step;
    await this.holdWhilePaused();
    if (!(await this.setUpBench(step))) return;
    await this.together(this.due(step), (member) => member.getReady(step, this.signal));
    if (this.due(step).length === 0) return;

    for (const member of this.due(step)) member.enter('delaying', step.delayMs);
    if (await this.until(() => this.isPauseRequested, step.delayMs)) return;
    await Promise.all(this.due(step).map((member) => member.openTrial(step)));
    await this.together(this.due(step), async (member) => {
      this.onTrial.emit({ member, trial: await member.measure(step, this.signal) });
    });
  }

  /** False if the user's command failed, which uses up the step. */
  private async setUpBench(step: Step): Promise<boolean> {
    if (this.beforeTrial === undefined) return true;
    for (const member of this.due(step)) {
      member.enter('beforeTrial');
      // The command may cycle the receiver's power.
      member.station.observer.expectRestart(this.clock.monotonicMs());
    }
    try {
      await this.clock.during(this.beforeTrial(step, this.signal));
      return true;
    } catch (error) {
      const fault = benchFault('before_trial_failed', messageOf(error));
      if (this.signal.aborted) throw new CancelledError();
      await this.together(this.due(step), async (member) => {
        this.onTrial.emit({ member, trial: await member.addTrial(step, fault, null) });
      });
      return false;
    }
  }

  private async holdWhilePaused(): Promise<void> {
    if (!this.isPauseRequested) return;
    for (const member of this.active) member.enter('paused');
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
    members: readonly Member[],
    work: (member: Member) => Promise<void>,
  ): Promise<void> {
    await Promise.all(
      members.map(async (member) => {
        try {
          await work(member);
          if (members.length > 1) member.enter('waiting');
        } catch (error) {
          if (error instanceof CancelledError) return;
          await member.end('interrupted', messageOf(error));
          this.active = this.active.filter((other) => other !== member);
          this.onDropOut.emit(member);
        }
      }),
    );
    if (this.signal.aborted) throw new CancelledError();
  }
}
