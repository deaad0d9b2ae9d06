import { CancelledError } from '../../shared/base/errors';
import type { CommandOutcome } from '../../shared/link/status';
import { wireTimeMs } from '../../shared/protocol/port';
import type { CampaignDetails } from '../../shared/ttff/campaign';
import { isAnnounced, TrialJudge } from '../../shared/ttff/measure/judge';
import type { StartEvent } from '../../shared/ttff/measure/observer';
import { timeoutMsOf, type StartPlan } from '../../shared/ttff/plan';
import { benchFault, type Measurement } from '../../shared/ttff/trial';
import type { ReceiverUnderTest } from './receiver-under-test';

/** A sleeping receiver, or a search for its baud rate, holds a command back. */
const SEND_WAIT_MS = 30_000;
/** How often the judge is asked while the receiver says nothing. */
const QUIET_CHECK_MS = 500;
/** More than a USB adapter adds to the time that a write takes. */
const MAX_WRITE_DELAY_MS = 50;
/** A factory reset ends any faster output. */
const FACTORY_PERIOD_MS = 1000;

export const INTERRUPTED = benchFault('interrupted', 'The campaign ended during this trial.');

/** Sends one reset, never twice, and feeds what follows to the judge. */
export class LiveTrial {
  /** Both null until the reset has left. */
  judge: TrialJudge | null = null;
  resetAtMs: number | null = null;
  /** Resolves once the link has followed the receiver to wherever the reset put it. */
  command: Promise<CommandOutcome> | null = null;
  private lostCause: string | null = null;
  /** How much longer than its bytes need the reset took. It may have left that much sooner. */
  private writeDelayMs = 0;
  /** The receiver can answer before the port has told us that the write is done. */
  private readonly early: StartEvent[] = [];

  constructor(
    private readonly underTest: ReceiverUnderTest,
    private readonly campaign: CampaignDetails,
    private readonly startPlan: StartPlan,
  ) {}

  async run(signal: AbortSignal): Promise<Measurement> {
    const { underTest } = this;
    const { receiver } = underTest;
    const originalBaud = receiver.status.baud;
    let baud = originalBaud;
    const subscriptions = [
      receiver.onMark.on(({ kind, text }) => {
        if (kind === 'gap') this.lostCause ??= text;
      }),
      receiver.onStatus.on(() => {
        if (receiver.status.baud === baud) return;
        baud = receiver.status.baud;
        const atMs = underTest.clock.monotonicMs();
        this.take({ kind: 'baudChange', isOriginal: baud === originalBaud, atMs });
      }),
    ];
    try {
      // Its message on waking must not pass for the answer to our reset.
      await underTest.until(() => receiver.status.state !== 'asleep', SEND_WAIT_MS, signal);
      subscriptions.push(underTest.onEvent.on((event) => this.take(event)));
      const result = (await this.sendReset(signal)) ?? (await this.awaitResult(signal));
      if (isAnnounced(result.evidence)) underTest.announcedStarts.add(this.startPlan.start);
      return this.withDoubtNoted(result);
    } catch (error) {
      if (!(error instanceof CancelledError)) throw error;
      return this.cutShort(INTERRUPTED);
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe();
      // Settling counts from this start's fix, never from a stale one.
      const ttffMs = this.judge?.ttffMs ?? null;
      if (this.resetAtMs !== null) {
        underTest.fixedSinceMs = ttffMs === null ? null : this.resetAtMs + ttffMs;
      }
    }
  }

  private get isLinkLost(): boolean {
    return this.lostCause !== null || this.underTest.isLinkDown;
  }

  private linkFault(): Measurement {
    return benchFault('link_lost', this.lostCause ?? 'The link to the receiver was down.');
  }

  private withDoubtNoted(result: Measurement): Measurement {
    if (result.outcome !== 'fixed' || this.writeDelayMs <= MAX_WRITE_DELAY_MS) return result;
    const doubt = `This computer was slow to send the reset, so the time may be up to ${(this.writeDelayMs / 1000).toFixed(2)} s short.`;
    return { ...result, note: `${result.note ?? ''} ${doubt}`.trim() };
  }

  private take(event: StartEvent): void {
    if (this.judge === null) this.early.push(event);
    else this.judge.push(event);
  }

  /** A fix that is already certain stands, whatever comes after it. */
  private cutShort(fault: Measurement): Measurement {
    return this.judge === null || this.judge.ttffMs === null ? fault : this.judge.finalResult();
  }

  private resetBytes(): Uint8Array {
    const { plan, reference, protocol } = this.campaign;
    const { start } = this.startPlan;
    const { family } = this.underTest.receiver;
    if (!plan.aiding || reference === null) return family.restartCommand(protocol, start);
    // Aiding needs the place only to within kilometres, so sea level may stand for the ellipsoid.
    const position = { ...reference, altitudeEllipsoidM: reference.altitudeMslM ?? 0 };
    return family.restartCommand(protocol, start, {
      position,
      unixMs: this.underTest.clock.unixMs(),
    });
  }

  /** Gives the fault if the reset never left. */
  private async sendReset(signal: AbortSignal): Promise<Measurement | null> {
    const { underTest, campaign, startPlan } = this;
    const { observer, receiver, clock } = underTest;
    const before = {
      start: startPlan.start,
      timeoutMs: timeoutMsOf(startPlan),
      rule: campaign.plan.fix,
      reference: campaign.reference,
      protocol: receiver.status.protocol ?? campaign.protocol,
      periodMs: Math.max(observer.periodMs, startPlan.start === 'factory' ? FACTORY_PERIOD_MS : 0),
      hadFix: observer.hasFix,
      listsSatellites: observer.listsSatellites,
      announcesStarts: underTest.announcedStarts.has(startPlan.start),
    };
    const bytes = this.resetBytes();
    const wireMs = wireTimeMs(bytes.length, receiver.status.baud);
    const withdrawal = new AbortController();
    const withdraw = (): void => withdrawal.abort();
    const cancelTimer = clock.after(SEND_WAIT_MS, withdraw);
    signal.addEventListener('abort', withdraw);
    const unsent = await new Promise<CommandOutcome | null>((resolve) => {
      const onSent = (resetAtMs: number, writeMs: number): void => {
        this.writeDelayMs = writeMs - wireMs;
        this.resetAtMs = resetAtMs;
        this.judge = new TrialJudge({ ...before, resetAtMs });
        for (const event of this.early) this.judge.push(event);
        resolve(null);
      };
      this.command = receiver.send(bytes, { onSent, signal: withdrawal.signal });
      void this.command.then(resolve);
    });
    cancelTimer();
    signal.removeEventListener('abort', withdraw);
    if (unsent === null) return null;
    if (signal.aborted) return INTERRUPTED;
    if (this.isLinkLost) return this.linkFault();
    const held = receiver.status.problem ?? 'The receiver was asleep or could not be heard.';
    return benchFault('reset_not_sent', unsent.status === 'cancelled' ? held : unsent.detail);
  }

  private async awaitResult(signal: AbortSignal): Promise<Measurement> {
    const { underTest } = this;
    const result = (): Measurement | null =>
      this.judge?.resultAt(underTest.clock.monotonicMs()) ?? null;
    for (;;) {
      await underTest.until(() => result() !== null || this.isLinkLost, QUIET_CHECK_MS, signal);
      if (this.isLinkLost) return this.cutShort(this.linkFault());
      underTest.observer.closeIfQuiet(underTest.clock.monotonicMs());
      const found = result();
      if (found !== null) return found;
    }
  }
}
