import type { ControlLines, LinkStatus } from '../../../shared/link/status';
import { STALE_MS, type StartEvent } from '../../../shared/ttff/measure/events';
import { benchFault, type Measurement } from '../../../shared/ttff/trial';
import type { PowerSwitch, Switching } from '../../bench/instrument';
import { sleep, type CancelTimer, type Clock } from '../../system/clock';
import type { ReceiverUnderTest } from '../receiver-under-test';
import type { Onset, StartCause } from './cause';
import { Outage, OutageCause } from './outage';

/** SiRFstarIV needs this long to shut down, and after power-on before it takes a pulse. */
const SHUTDOWN_MS = 1000;
const PULSE_AFTER_MS = 1000;
const PULSE_RETRY_MS = 200;

interface Wiring {
  power: PowerSwitch;
  offMs: number;
  /** The line that is wired to the receiver's ON_OFF pin. */
  onOffLine: keyof ControlLines | null;
}

class PowerOn extends OutageCause {
  private hasSpoken = false;
  private pulseAtMs: number | null = null;
  private cancelPulse: CancelTimer | null = null;
  private atPowerOn: LinkStatus | null = null;

  constructor(
    private readonly cycle: PowerCycle,
    underTest: ReceiverUnderTest,
  ) {
    super(cycle, underTest);
  }

  override begin(
    onOnset: (onset: Onset) => void,
    signal: AbortSignal,
  ): Promise<Measurement | null> {
    const { receiver, clock } = this.underTest;
    return super.begin((onset) => {
      this.atPowerOn = receiver.status;
      if (this.cycle.talkers.has(this.underTest)) {
        const note = `The receiver went on talking while the power switch (${this.cycle.wiring.power.name}) was off. Check its wiring: the adapter’s TX line can feed a module.`;
        this.fault = benchFault('still_powered', note);
      }
      this.pulseIn(onset.atMs + PULSE_AFTER_MS - clock.monotonicMs());
      onOnset(onset);
    }, signal);
  }

  override screen(event: StartEvent): StartEvent | null {
    const screened = super.screen(event);
    this.hasSpoken ||= screened?.kind === 'epoch' || screened?.kind === 'announcement';
    return screened;
  }

  override revise(judged: Measurement): Measurement {
    const { underTest, pulseAtMs, switching } = this;
    this.cancelPulse?.();
    if (switching === null || this.fault !== null) return judged;
    const { baud } = underTest.receiver.status;
    if (this.hasSpoken) {
      underTest.powerUp = { baud };
    } else if (judged.outcome === 'timeout' && underTest.powerUp === null) {
      const note = `The receiver said nothing after the power switch (${this.cycle.wiring.power.name}) was turned on. If it waits for a pulse on ON_OFF, give --on-off.`;
      return benchFault('instrument_failed', note);
    }
    if (judged.upperBound && baud !== this.atPowerOn?.baud) {
      // The next attempt listens at that rate from the start.
      return benchFault(
        'link_lost',
        `The receiver came up at ${baud ?? 'another'} baud, and was found too late.`,
      );
    }
    const onOffMs = pulseAtMs === null ? null : Math.round(pulseAtMs - switching.atMs);
    return { ...super.revise(judged), onOffMs };
  }

  private pulseIn(delayMs: number): void {
    const { underTest } = this;
    const line = this.cycle.wiring.onOffLine;
    if (line === null) return;
    this.cancelPulse = underTest.clock.after(delayMs, () => {
      // The same pulse would put a running receiver to sleep.
      if (this.hasSpoken || underTest.receiver.status.frameCount !== this.atPowerOn?.frameCount)
        return;
      if (underTest.isLinkDown) {
        this.pulseIn(PULSE_RETRY_MS);
        return;
      }
      this.pulseAtMs = underTest.clock.monotonicMs();
      // A port that fails here is reported as a lost link.
      underTest.receiver.setLine(line, 'pulse').catch(() => undefined);
    });
  }
}

/** Shuts the receivers down in order, cuts their power, and switches it on again. */
export class PowerCycle extends Outage {
  /** Those that were heard while the power was off. */
  readonly talkers = new Set<ReceiverUnderTest>();

  constructor(
    readonly wiring: Wiring,
    private readonly receivers: readonly ReceiverUnderTest[],
    private readonly clock: Clock,
  ) {
    super();
  }

  causeFor(underTest: ReceiverUnderTest): StartCause {
    return new PowerOn(this, underTest);
  }

  protected async perform(signal: AbortSignal): Promise<Switching> {
    const { receivers, clock } = this;
    const { power } = this.wiring;
    const silences = receivers.map(({ receiver }) => receiver.expectSilence());
    try {
      // Not cancelled halfway: only the loss of power wakes a receiver that was shut down.
      await Promise.all(receivers.map((underTest) => this.shutDown(underTest)));
      await this.listenWhileOff(await power.setPower(false), signal);
      for (const { receiver, observer, powerUp } of receivers) {
        observer.expectRestart(clock.monotonicMs());
        await receiver.expectPowerUp(powerUp?.baud ?? null);
      }
      this.endingAtMs = clock.monotonicMs();
      return await power.setPower(true);
    } catch (error) {
      // The next trial needs power. If this fails too, the first failure names the cause.
      await power.setPower(true).catch(() => undefined);
      throw error;
    } finally {
      for (const end of silences) end();
    }
  }

  /** Cutting the power of a running SiRFstarIV can corrupt it. */
  private async shutDown({ receiver }: ReceiverUnderTest): Promise<void> {
    const { protocol, state } = receiver.status;
    const command = protocol === null ? undefined : receiver.family.shutdownCommand?.(protocol);
    if (command === undefined || state === 'hibernating') return;
    const { sentAtMs } = await receiver.send(command);
    await sleep(this.clock, (sentAtMs ?? -Infinity) + SHUTDOWN_MS - this.clock.monotonicMs());
  }

  private async listenWhileOff(
    { atMs, uncertaintyMs }: Switching,
    signal: AbortSignal,
  ): Promise<void> {
    const { offMs } = this.wiring;
    // Buffers and capacitors let the last output through.
    const silentFromMs = atMs + uncertaintyMs + Math.min(STALE_MS, offMs / 2);
    const subscriptions = this.receivers.map((underTest) =>
      underTest.receiver.onPiece.on(({ direction, piece }) => {
        const isFrame = direction === 'out' && piece.kind !== 'rejected';
        if (isFrame && piece.atMs > silentFromMs) this.talkers.add(underTest);
      }),
    );
    try {
      await sleep(this.clock, atMs + offMs - this.clock.monotonicMs(), signal);
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe();
    }
  }
}
