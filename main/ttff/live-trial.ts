import { CancelledError } from '../../shared/base/errors';
import { familyNamed } from '../../shared/families/families';
import type { StartEvent } from '../../shared/ttff/measure/events';
import { TrialJudge } from '../../shared/ttff/measure/judge';
import { isAnnounced } from '../../shared/ttff/measure/restart';
import { isReset, mayLoseSettings, timeoutMsOf, type StartPlan } from '../../shared/ttff/plan';
import { benchFault, type Measurement } from '../../shared/ttff/trial';
import type { StartCause } from './causes/cause';
import { linkFault, Reset, SEND_WAIT_MS, type TrialTerms } from './causes/reset';
import { CHECK_PERIOD_MS, HostWatch } from './host-watch';
import type { ReceiverUnderTest } from './receiver-under-test';

/** A factory reset or a power cut can end any faster output. */
const FACTORY_PERIOD_MS = 1000;
const TTFF_POLL_WAIT_MS = 1500;

export const INTERRUPTED = benchFault('interrupted', 'The campaign ended during this trial.');

/** Causes one start, and feeds what follows to the judge. */
export class LiveTrial {
  /** Both null until the start has begun. */
  judge: TrialJudge | null = null;
  resetAtMs: number | null = null;
  private readonly host: HostWatch;
  /** The receiver can answer before the port has told us that the write is done. */
  private readonly early: StartEvent[] = [];

  constructor(
    private readonly underTest: ReceiverUnderTest,
    private readonly campaign: TrialTerms,
    private readonly startPlan: StartPlan,
    readonly cause: StartCause = new Reset(underTest, campaign, startPlan),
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
      // A sleeping receiver's message on waking must not pass for the answer to our reset.
      await underTest.until(() => receiver.status.state !== 'asleep', SEND_WAIT_MS, signal);
      subscriptions.push(underTest.onEvent.on((event) => this.take(event)));
      const result = (await this.begin(signal)) ?? (await this.awaitResult(signal));
      if (isAnnounced(result.evidence)) underTest.announcedStarts.add(this.startPlan.start);
      return this.cause.revise(await this.withReceiverTtff(result, signal));
    } catch (error) {
      if (!(error instanceof CancelledError)) throw error;
      return this.cause.revise(this.cutShort(INTERRUPTED));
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

  /** Asks for the receiver's own figure, where it has one and has not sent it unasked. */
  private async withReceiverTtff(result: Measurement, signal: AbortSignal): Promise<Measurement> {
    const { ttffPoll } = familyNamed(this.campaign.family);
    if (!ttffPoll || result.outcome !== 'fixed' || result.receiverTtffMs !== null) return result;
    await this.underTest.receiver.ask(ttffPoll, TTFF_POLL_WAIT_MS, signal);
    return { ...result, receiverTtffMs: this.judge?.finalResult().receiverTtffMs ?? null };
  }

  private take(heard: StartEvent): void {
    const event = this.cause.screen ? this.cause.screen(heard) : heard;
    if (event === null) return;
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
    const { judge, cause } = this;
    return cause.fault ?? (judge === null || judge.ttffMs === null ? fault : judge.finalResult());
  }

  /** Gives the fault if the start never began. */
  private begin(signal: AbortSignal): Promise<Measurement | null> {
    const { underTest, campaign, startPlan } = this;
    const { start } = startPlan;
    const { habits } = underTest.observer;
    const before = {
      ...habits,
      start,
      timeoutMs: timeoutMsOf(startPlan),
      rule: campaign.plan.fix,
      reference: campaign.reference,
      protocol: underTest.receiver.status.protocol ?? campaign.protocol,
      periodMs: Math.max(habits.periodMs, mayLoseSettings(start) ? FACTORY_PERIOD_MS : 0),
      wasSilent: isReset(start) && underTest.isSilent,
      announcesStarts: underTest.announcedStarts.has(start),
    };
    return this.cause.begin(({ atMs, events }) => {
      this.resetAtMs = atMs;
      this.judge = new TrialJudge({ ...before, resetAtMs: atMs });
      for (const event of [...events, ...this.early]) this.judge.push(event);
      this.checkHost();
    }, signal);
  }

  private async awaitResult(signal: AbortSignal): Promise<Measurement> {
    const { underTest } = this;
    const { clock, receiver, observer } = underTest;
    const result = (): Measurement | null => {
      this.checkHost();
      return this.cause.fault ?? this.judge?.resultAt(clock.monotonicMs()) ?? null;
    };
    const isClosed = (): boolean => receiver.status.state === 'closed';
    for (;;) {
      await underTest.until(() => result() !== null, CHECK_PERIOD_MS, signal);
      if (isClosed()) return this.cutShort(linkFault(underTest));
      observer.closeIfQuiet(clock.monotonicMs());
      const found = result();
      if (found !== null) return found;
    }
  }
}
