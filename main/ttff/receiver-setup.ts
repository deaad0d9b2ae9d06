import { BenchError } from '../../shared/base/errors';
import type { Protocol } from '../../shared/protocol/frame';
import { BAUD_RATES, PROTOCOL_NAMES } from '../../shared/protocol/port';
import type { ReceiverUnderTest } from './receiver-under-test';

/** SiRFstarIV often misses the first poll. Many receivers answer none, so the wait is short. */
const VERSION_POLLS = 2;
const ANSWER_WAIT_MS = 1000;
/** For an ACK. It is short of the usual wait because some receivers acknowledge no setting. */
const SETTING_WAIT_MS = 2000;

/** Asks a campaign's receiver for its settings, sets them, and restores them after a reset. */
export class ReceiverSetup {
  private rateCommands: Uint8Array[] = [];

  constructor(readonly underTest: ReceiverUnderTest) {}

  /** Learns the firmware, the settings that can be asked for, and the output period. */
  async getToKnow(signal: AbortSignal): Promise<void> {
    const { underTest } = this;
    const { receiver, observer, keeper } = underTest;
    const protocol = receiver.requireProtocol();
    const epochsBefore = observer.epochCount;
    const hasFirmware = (): boolean => underTest.firmware !== null;
    for (let poll = 0; poll < VERSION_POLLS && !hasFirmware(); poll++) {
      await this.ask(receiver.family.versionPoll(protocol), hasFirmware, signal);
    }
    const query = keeper?.query(protocol);
    if (query) await this.ask(query, () => keeper?.isAnswered === true, signal);
    await underTest.learnPeriod(epochsBefore, signal);
  }

  /** Listens to learn the message rates, which a factory reset erases. */
  async learnRates(signal: AbortSignal): Promise<void> {
    const { underTest } = this;
    const { receiver, observer, keeper } = underTest;
    if (keeper === undefined) return;
    const isCut = await underTest.until(() => underTest.isLinkDown, keeper.watchRates(), signal);
    const commands = keeper.commands(receiver.requireProtocol(), observer.periodMs);
    if (!isCut) this.rateCommands = commands;
  }

  /** With a `signal`, it also waits to hear the new period. */
  async restoreRates(signal: AbortSignal | null): Promise<void> {
    const { observer, clock } = this.underTest;
    if (this.rateCommands.length === 0) return;
    for (const command of this.rateCommands) await this.set(command);
    // Judged by the factory's period, the gaps of a slower one would pass for restarts.
    observer.forgetPeriod(clock.monotonicMs());
    if (signal !== null) await this.underTest.learnPeriod(observer.epochCount, signal);
  }

  /** Switches orbit prediction. The link's status then tells whether that was confirmed. */
  async setPrediction(isEnabled: boolean | null): Promise<void> {
    const { family, status } = this.underTest.receiver;
    if (isEnabled === null || status.protocol === null) return;
    const command = family.predictionCommand?.(status.protocol, isEnabled);
    if (command) await this.set(command);
  }

  isOnPort(protocol: Protocol, baud: number | null): boolean {
    const { status } = this.underTest.receiver;
    return status.protocol === protocol && (baud === null || (status.baud ?? baud) === baud);
  }

  /** A null `baud` takes whichever suits the protocol. */
  async usePort(protocol: Protocol, baud: number | null): Promise<void> {
    if (this.isOnPort(protocol, baud)) return;
    const { receiver } = this.underTest;
    const { detail } = await receiver.switchPort({
      protocol,
      baud: BAUD_RATES.find((rate) => rate === baud),
    });
    if (this.isOnPort(protocol, baud)) return;
    const port = PROTOCOL_NAMES[protocol] + (baud === null ? '' : ` at ${baud} baud`);
    throw new BenchError(`${receiver.transport.name} could not be set to ${port}. ${detail}`);
  }

  private async set(command: Uint8Array): Promise<void> {
    const { clock, receiver } = this.underTest;
    const patience = new AbortController();
    const cancelTimer = clock.after(SETTING_WAIT_MS, () => patience.abort());
    await receiver.send(command, { signal: patience.signal }).finally(cancelTimer);
  }

  private async ask(
    poll: Uint8Array,
    isAnswered: () => boolean,
    signal: AbortSignal,
  ): Promise<void> {
    const patience = new AbortController();
    void this.underTest.receiver.send(poll, { signal: patience.signal });
    await this.underTest.until(isAnswered, ANSWER_WAIT_MS, signal).finally(() => patience.abort());
  }
}
