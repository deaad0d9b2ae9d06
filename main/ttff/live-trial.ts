import { Emitter } from '../../shared/base/emitter';
import { CancelledError } from '../../shared/base/errors';
import { parseRawCommand } from '../../shared/commands/raw';
import { familyNamed } from '../../shared/families/families';
import type { CommandOutcome } from '../../shared/link/status';
import { wireTimeMs } from '../../shared/protocol/port';
import type { CampaignDetails } from '../../shared/ttff/campaign';
import type { StartEvent } from '../../shared/ttff/measure/events';
import { TrialJudge } from '../../shared/ttff/measure/judge';
import { isAnnounced } from '../../shared/ttff/measure/restart';
import { timeoutMsOf, type StartPlan } from '../../shared/ttff/plan';
import { benchFault, type Measurement } from '../../shared/ttff/trial';
import { CHECK_PERIOD_MS, HostWatch } from './host-watch';
import type { ReceiverUnderTest } from './receiver-under-test';

/** A sleeping receiver, or a search for its baud rate, holds a command back. */
const SEND_WAIT_MS = 30_000;
/** More than a USB adapter adds to the time that a write takes. */
const MAX_WRITE_DELAY_MS = 50;
/** Beyond this, the moment of the reset is too unsure to time from. */
const STALLED_WRITE_MS = 250;
/** A factory reset ends any faster output. */
const FACTORY_PERIOD_MS = 1000;
const TTFF_POLL_WAIT_MS = 1500;

export const INTERRUPTED = benchFault('interrupted', 'The campaign ended during this trial.');

/** Sends one reset, never twice, and feeds what follows to the judge. */
export class LiveTrial {
  /** Both null until the reset has left. */
  judge: TrialJudge | null = null;
  resetAtMs: number | null = null;
  /** Resolves once the link has followed the receiver to wherever the reset put it. */
  command: Promise<CommandOutcome> | null = null;
  /** The reset has been put in the receiver's queue. */
  readonly onCommand = new Emitter<{ bytes: Uint8Array; outcome: Promise<CommandOutcome> }>();
  private readonly host: HostWatch;
  /** How much longer than its bytes need the reset took. It may have left that much sooner. */
  private writeDelayMs = 0;
  /** The receiver can answer before the port has told us that the write is done. */
  private readonly early: StartEvent[] = [];

  constructor(
    private readonly underTest: ReceiverUnderTest,
    private readonly campaign: Pick<
      CampaignDetails,
      'plan' | 'reference' | 'protocol' | 'family' | 'usesGivenRestart'
    >,
    private readonly startPlan: StartPlan,
  ) {
    this.host = new HostWatch(underTest.clock);
  }

  async run(signal: AbortSignal): Promise<Measurement> {
    const { underTest } = this;
    const { receiver } = underTest;
    const originalBaud = receiver.status.baud;
    let baud = originalBaud;
    const subscriptions = [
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
      return this.withDoubtNoted(await this.withReceiverTtff(result, signal));
    } catch (error) {
      if (!(error instanceof CancelledError)) throw error;
      return this.cutShort(INTERRUPTED);
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe();
      this.accountForRestart();
    }
  }

  /** A start that this trial followed to its end leaves nothing to wait for before the next. */
  private accountForRestart(): void {
    const { underTest, judge, resetAtMs } = this;
    if (judge === null || resetAtMs === null) return;
    const fixAtMs = judge.ttffMs === null ? null : resetAtMs + judge.ttffMs;
    if (fixAtMs !== null && (underTest.restartedAtMs ?? 0) > fixAtMs + 1) return;
    // Settling counts from this start's fix, never from a stale one.
    underTest.fixedSinceMs = fixAtMs;
    if (fixAtMs !== null || judge.finalResult().outcome === 'timeout')
      underTest.restartedAtMs = null;
  }

  private linkFault(): Measurement {
    const { problem } = this.underTest.receiver.status;
    return benchFault('link_lost', problem ?? 'The link to the receiver was down.');
  }

  /** Asks for the receiver's own figure, where it has one and has not sent it unasked. */
  private async withReceiverTtff(result: Measurement, signal: AbortSignal): Promise<Measurement> {
    const { ttffPoll } = familyNamed(this.campaign.family);
    if (!ttffPoll || result.outcome !== 'fixed' || result.receiverTtffMs !== null) return result;
    await this.underTest.receiver.ask(ttffPoll, TTFF_POLL_WAIT_MS, signal);
    return { ...result, receiverTtffMs: this.judge?.finalResult().receiverTtffMs ?? null };
  }

  private withDoubtNoted(result: Measurement): Measurement {
    if (result.outcome !== 'fixed' || this.writeDelayMs <= MAX_WRITE_DELAY_MS) return result;
    const doubt = `This computer was slow to send the reset, so the time may be up to ${(this.writeDelayMs / 1000).toFixed(2)} s short.`;
    return { ...result, note: `${result.note ?? ''} ${doubt}`.trim() };
  }

  private take(event: StartEvent): void {
    if (this.judge === null) {
      this.early.push(event);
      return;
    }
    this.checkHost();
    this.judge.push(event);
  }

  private checkHost(): void {
    const holdUp = this.host.check();
    if (holdUp !== null) this.judge?.push(holdUp);
  }

  /** A fix that is already certain stands, whatever comes after it. */
  private cutShort(fault: Measurement): Measurement {
    return this.judge === null || this.judge.ttffMs === null ? fault : this.judge.finalResult();
  }

  private resetBytes(): Uint8Array {
    const { plan, reference, protocol } = this.campaign;
    const { start, restart } = this.startPlan;
    if (restart !== undefined && this.campaign.usesGivenRestart)
      return parseRawCommand(restart, 'verbatim');
    const family = familyNamed(this.campaign.family);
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
      ...observer.habits,
      start: startPlan.start,
      timeoutMs: timeoutMsOf(startPlan),
      rule: campaign.plan.fix,
      reference: campaign.reference,
      protocol: receiver.status.protocol ?? campaign.protocol,
      periodMs: Math.max(observer.periodMs, startPlan.start === 'factory' ? FACTORY_PERIOD_MS : 0),
      wasSilent: underTest.isSilent,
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
        if (campaign.usesGivenRestart) observer.expectRestart(resetAtMs);
        this.judge = new TrialJudge({ ...before, resetAtMs });
        if (this.writeDelayMs > STALLED_WRITE_MS) {
          const times = { fromMs: resetAtMs - writeMs, atMs: resetAtMs, heldMs: this.writeDelayMs };
          this.judge.push({ kind: 'heldUp', cause: 'computer', ...times });
        }
        for (const event of this.early) this.judge.push(event);
        this.checkHost();
        resolve(null);
      };
      this.command = receiver.send(bytes, {
        onSent,
        signal: withdrawal.signal,
        restart: startPlan.start,
      });
      this.onCommand.emit({ bytes, outcome: this.command });
      void this.command.then(resolve);
    });
    cancelTimer();
    signal.removeEventListener('abort', withdraw);
    if (unsent === null) return null;
    if (signal.aborted) return INTERRUPTED;
    if (underTest.isLinkDown) return this.linkFault();
    const held = receiver.status.problem ?? 'The receiver was asleep or could not be heard.';
    return benchFault('reset_not_sent', unsent.status === 'cancelled' ? held : unsent.detail);
  }

  private async awaitResult(signal: AbortSignal): Promise<Measurement> {
    const { underTest } = this;
    const { clock, receiver, observer } = underTest;
    const result = (): Measurement | null => {
      this.checkHost();
      return this.judge?.resultAt(clock.monotonicMs()) ?? null;
    };
    const isClosed = (): boolean => receiver.status.state === 'closed';
    for (;;) {
      await underTest.until(() => result() !== null, CHECK_PERIOD_MS, signal);
      if (isClosed()) return this.cutShort(this.linkFault());
      observer.closeIfQuiet(clock.monotonicMs());
      const found = result();
      if (found !== null) return found;
    }
  }
}
