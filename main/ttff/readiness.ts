import { BenchError } from '../../shared/base/errors';
import { familyNamed } from '../../shared/families/families';
import type { CampaignDetails } from '../../shared/ttff/campaign';
import {
  mayLoseSettings,
  needsSettling,
  timeoutMsOf,
  type StartPlan,
} from '../../shared/ttff/plan';
import type { Phase } from '../../shared/ttff/progress';
import type { Step } from '../../shared/ttff/schedule';
import type { ReceiverSetup } from './receiver-setup';
import type { ReceiverUnderTest } from './receiver-under-test';
import { settle } from './settling';

/** For a cable to be plugged in again. After that the campaign ends, and can be resumed. */
const RECONNECT_WAIT_MS = 30_000;
/** For a receiver to boot. One that stays silent is still tested: its trials are time-outs. */
const BOOT_WAIT_MS = 60_000;
/** A receiver that was only just switched on needs a cold start before it can settle. */
const FIRST_FIX_WAIT_MS = 120_000;
/** After a restart, a shorter fix may be only the old position. */
const MIN_SETTLE_AFTER_RESTART_MS = 5000;

/** Brings a receiver to where the next reset can be timed: linked, booted, set up and settled. */
export class Readiness {
  /** False if the receiver never held a fix before this trial, though it should have. */
  isSettled = true;
  private readonly underTest: ReceiverUnderTest;
  private hasHadTrial = false;
  private hasLostSettings = false;
  /** Something was done that may have restarted the receiver. */
  private needsSignOfLife = false;
  /** The receiver stayed silent through a whole wait, so it is not waited for again. */
  private isHung = false;
  private lastReset: Promise<unknown> | null = null;

  constructor(
    private readonly setup: ReceiverSetup,
    private readonly campaign: CampaignDetails,
    private readonly enter: (phase: Phase, lengthMs?: number) => void,
  ) {
    this.underTest = setup.underTest;
    // A start before the campaign is allowed for by the first trial's longer wait.
    this.underTest.restartedAtMs = null;
  }

  /** The receiver may be booting, or may have lost what it had settled on. */
  get isDisturbed(): boolean {
    const { restartedAtMs, isSilent, isLinkDown } = this.underTest;
    return restartedAtMs !== null || isLinkDown || (isSilent && !this.isHung);
  }

  /** The user's command is about to run, and may cycle the receiver's power. */
  expectRestart(): void {
    this.needsSignOfLife = true;
    this.underTest.observer.expectRestart(this.underTest.clock.monotonicMs());
  }

  /** `reset` resolves once the link has followed the receiver to wherever the reset put it. */
  noteTrial({ startPlan }: Step, reset: Promise<unknown> | null, hasLostLink: boolean): void {
    this.hasHadTrial = true;
    this.hasLostSettings ||= mayLoseSettings(startPlan.start) || hasLostLink;
    this.isHung = this.underTest.isSilent && this.underTest.restartedAtMs === null;
    this.lastReset = reset;
  }

  /** Throws a `BenchError` if the link does not come back. */
  async getReady({ startPlan }: Step, signal: AbortSignal): Promise<void> {
    const { underTest } = this;
    await this.awaitLink(signal);
    if (this.needsSignOfLife || this.isDisturbed) {
      this.enter('booting');
      this.isHung = !(await underTest.untilItSpeaks(BOOT_WAIT_MS, signal));
      this.needsSignOfLife = false;
    }
    const hasRestarted = underTest.restartedAtMs !== null;
    await this.restoreSettings(signal);
    const timeoutMs = timeoutMsOf(startPlan);
    if (startPlan.start === 'factory') await this.takeFactorySteps(startPlan, signal);
    this.isSettled = true;
    if (needsSettling(startPlan.start)) {
      const plannedMs = this.campaign.plan.settleS * 1000;
      const settleMs = Math.max(plannedMs, hasRestarted ? MIN_SETTLE_AFTER_RESTART_MS : 0);
      const mayBeCold = hasRestarted || (!this.hasHadTrial && plannedMs > 0);
      this.enter('settling', settleMs);
      const patienceMs = Math.max(timeoutMs, mayBeCold ? FIRST_FIX_WAIT_MS : 0);
      this.isSettled = await settle(underTest, settleMs, patienceMs, signal);
    } else if (hasRestarted && !underTest.announcedStarts.has(startPlan.start)) {
      // The loss of its fix may be this receiver's only sign of a restart.
      this.enter('settling');
      await settle(underTest, MIN_SETTLE_AFTER_RESTART_MS, timeoutMs, signal);
    }
    if (!underTest.isSilent) underTest.restartedAtMs = null;
  }

  /**
   * Undoes a factory reset, or a fall back to other settings. Every trial starts with the
   * campaign's own, and so does what follows the last, for which `signal` is null.
   */
  async restoreSettings(signal: AbortSignal | null): Promise<void> {
    const { setup, underTest } = this;
    const { protocol, baud, cgeeEnabled, cgeeConfirmed } = this.campaign;
    const { status } = underTest.receiver;
    const hasFallenBack = status.state === 'connected' && !setup.isOnPort(protocol, baud);
    if (!(this.hasLostSettings || hasFallenBack) || underTest.isLinkDown) return;
    this.enter('restoring');
    await this.lastReset;
    await setup.usePort(protocol, baud);
    if (cgeeConfirmed) await setup.setPrediction(cgeeEnabled);
    await setup.restoreRates(signal);
    // A change of port restarts the receiver.
    if (signal !== null && underTest.isSilent) await underTest.untilItSpeaks(BOOT_WAIT_MS, signal);
    this.hasLostSettings = false;
  }

  /** Where a factory start has several steps, all but the last come before the trial and its delay. */
  private async takeFactorySteps(startPlan: StartPlan, signal: AbortSignal): Promise<void> {
    const { factorySteps } = familyNamed(this.campaign.family);
    const isGiven = this.campaign.usesGivenRestart && startPlan.restart !== undefined;
    if (factorySteps === undefined || isGiven) return;
    this.enter('booting');
    this.hasLostSettings = true;
    await this.setup.loadDefaults(factorySteps, signal);
    // The loss of its fix may be the only sign that it obeyed the last step.
    this.enter('settling');
    await settle(this.underTest, 0, Math.min(timeoutMsOf(startPlan), FIRST_FIX_WAIT_MS), signal);
  }

  private async awaitLink(signal: AbortSignal): Promise<void> {
    const { receiver, isLinkDown } = this.underTest;
    if (!isLinkDown) return;
    this.enter('reconnecting', RECONNECT_WAIT_MS);
    await receiver.whenReady(signal, RECONNECT_WAIT_MS).catch((error: unknown) => {
      if (!(error instanceof BenchError) || receiver.status.state !== 'reconnecting') throw error;
      throw new BenchError(
        `The link to ${receiver.transport.name} was lost, and did not come back in ${RECONNECT_WAIT_MS / 1000} s.`,
      );
    });
    // It may have lost power too, and with that its settings.
    this.hasLostSettings = true;
    await this.restoreSettings(signal);
    await this.setup.getToKnow(signal);
  }
}
