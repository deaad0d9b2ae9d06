import { BenchError } from '../../shared/base/errors';
import type { Protocol } from '../../shared/protocol/frame';
import { PROTOCOL_NAMES, takesProtocol } from '../../shared/protocol/port';
import { withPatience } from '../system/wait';
import type { ReceiverUnderTest } from './receiver-under-test';

/** SiRFstarIV often misses the first poll. Many receivers answer none, so the wait is short. */
const VERSION_POLLS = 2;
const ANSWER_WAIT_MS = 1000;
/** For an ACK. It is short of the usual wait because some receivers acknowledge no setting. */
const SETTING_WAIT_MS = 2000;
/** Slower output comes of the sentence rates, and not of the fix rate. */
const MAX_FIX_INTERVAL_MS = 1000;

/** Asks a campaign's receiver for its settings, sets them, and restores them after a reset. */
export class ReceiverSetup {
  private rateCommands: Uint8Array[] = [];

  constructor(readonly underTest: ReceiverUnderTest) {}

  /** Learns the family, the firmware, the settings that can be asked for, and the output period. */
  async getToKnow(signal: AbortSignal): Promise<void> {
    const { underTest } = this;
    const { receiver, observer } = underTest;
    const protocol = receiver.requireProtocol();
    const epochsBefore = observer.epochCount;
    const ask = (poll: Uint8Array): Promise<unknown> => receiver.ask(poll, ANSWER_WAIT_MS, signal);
    const versionPolls = (await receiver.identify(signal)) === null ? VERSION_POLLS : 0;
    const { family, identity } = receiver;
    for (let poll = 0; poll < versionPolls && underTest.firmware === null; poll++) {
      await ask(family.versionPoll(protocol));
    }
    const polls = [
      family.moduleVersionPoll,
      underTest.keeper?.query(protocol),
      ...(family.settingPolls?.(identity.lastReply) ?? []),
    ];
    for (const poll of polls) if (poll) await ask(poll);
    await underTest.learnPeriod(epochsBefore, signal);
  }

  /** Listens to learn the message rates, which a factory reset erases. */
  async learnRates(signal: AbortSignal): Promise<void> {
    const { underTest } = this;
    const { receiver, observer, keeper } = underTest;
    if (keeper === undefined) {
      const { family, identity } = receiver;
      const isChanged =
        observer.periodMs !== family.factoryIntervalMs && observer.periodMs <= MAX_FIX_INTERVAL_MS;
      if (isChanged)
        this.rateCommands = family.fixRateCommands?.(observer.periodMs, identity.lastReply) ?? [];
      return;
    }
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

  /** The first steps of a factory start, for a family whose start is timed from a later command. */
  async loadDefaults(steps: readonly Uint8Array[], signal: AbortSignal): Promise<void> {
    const { underTest } = this;
    const { receiver, observer, clock } = underTest;
    const { status, detail } = await receiver.sendInTurn(steps, (bytes) =>
      receiver.send(bytes, { signal }),
    );
    if (status === 'refused' || status === 'timedOut') {
      throw new BenchError(
        `${receiver.transport.name} did not load its default settings. ${detail}`,
      );
    }
    observer.forgetPeriod(clock.monotonicMs());
    await underTest.learnPeriod(observer.epochCount, signal);
  }

  /** Switches orbit prediction. The link's status then tells whether that was confirmed. */
  async setPrediction(isEnabled: boolean | null): Promise<void> {
    const { family, status, identity } = this.underTest.receiver;
    if (isEnabled === null || status.protocol === null) return;
    const command = family.predictionCommand?.(status.protocol, isEnabled, identity.lastReply);
    if (command) await this.set(command);
  }

  isOnPort(protocol: Protocol, baud: number | null): boolean {
    const { status, family } = this.underTest.receiver;
    // A rate that cannot be set again is not insisted on.
    const isAtBaud = baud === null || (status.baud ?? baud) === baud || !family.baudRates;
    return status.protocol !== null && takesProtocol(status.protocol, protocol) && isAtBaud;
  }

  /** A null `baud` takes whichever suits the protocol. */
  async usePort(protocol: Protocol, baud: number | null): Promise<void> {
    if (this.isOnPort(protocol, baud)) return;
    const { receiver } = this.underTest;
    const { detail } = await receiver.switchPort({
      protocol,
      baud: receiver.family.baudRates?.find((rate) => rate === baud),
    });
    if (this.isOnPort(protocol, baud)) return;
    const port = PROTOCOL_NAMES[protocol] + (baud === null ? '' : ` at ${baud} baud`);
    throw new BenchError(`${receiver.transport.name} could not be set to ${port}. ${detail}`);
  }

  private async set(command: Uint8Array): Promise<void> {
    const { clock, receiver } = this.underTest;
    const limits = { clock, timeoutMs: SETTING_WAIT_MS };
    await withPatience(limits, (signal) => receiver.send(command, { signal }));
  }
}
