import { effectOf } from '../../shared/commands/raw';
import { messageOf } from '../../shared/base/errors';
import type { CommandOutcome } from '../../shared/link/status';
import type { CommandEffect, StartKind } from '../../shared/protocol/definition';
import type { Frame } from '../../shared/protocol/frame';
import { asFrame } from '../../shared/protocol/framer';
import { PROTOCOL_NAMES, takesProtocol } from '../../shared/protocol/port';
import { echoProblem } from './diagnosis';
import type { Link } from './link';
import { followPortChange, followReboot, type Verdict } from './port-change';
import { Replies } from './replies';

/** Commands that come closer together upset SiRFstarIV. */
const PAUSE_MS = 200;
const REPLY_TIMEOUT_MS = 6000;
const OPTIONAL_REPLY_TIMEOUT_MS = 1000;
/** For a command that the receiver most likely cannot hear. An answer can wait behind one epoch. */
const UNHEARD_TIMEOUT_MS = 1500;

export interface SendOptions {
  /** Called when the command's last byte has first left the port, with how long that took. */
  onSent?: (atMs: number, writeMs: number) => void;
  signal?: AbortSignal;
  /** For a question that may well get no answer: it is sent once, and waited for this long. */
  waitMs?: number;
  /** The start that these bytes cause, where no definition tells. */
  restart?: StartKind;
}

interface Command {
  bytes: Uint8Array;
  frame: Frame | null;
  effect: CommandEffect;
  replies: Replies;
  signal: AbortSignal;
  onSent: SendOptions['onSent'];
  waitMs: SendOptions['waitMs'];
  sentAtMs: number | null;
}

/** Sends one command at a time, and gives each an outcome. */
export class CommandQueue {
  private tail: Promise<unknown> = Promise.resolve();
  private readonly open = new Set<AbortController>();
  private listening: Replies | null = null;
  private nextSendAtMs = -Infinity;

  constructor(private readonly link: Link) {}

  send(
    bytes: Uint8Array,
    { onSent, signal, waitMs, restart }: SendOptions = {},
  ): Promise<CommandOutcome> {
    const controller = new AbortController();
    const cancel = (): void => controller.abort();
    if (signal?.aborted === true) cancel();
    signal?.addEventListener('abort', cancel);
    this.open.add(controller);

    const frame = asFrame(bytes);
    const effect = { ...effectOf(bytes), ...(restart && { restart }) };
    const replies = new Replies(frame, effect);
    const command: Command = {
      bytes,
      frame,
      effect,
      replies,
      signal: controller.signal,
      onSent,
      waitMs,
      sentAtMs: null,
    };
    const outcome = this.tail
      .then(() => this.run(command))
      .catch((error: unknown): Verdict => ({ status: 'disconnected', detail: messageOf(error) }))
      .then((verdict) => {
        this.listening = null;
        this.open.delete(controller);
        signal?.removeEventListener('abort', cancel);
        if (replies.isAnswered) this.nextSendAtMs = this.link.clock.monotonicMs() + PAUSE_MS;
        return { ...verdict, replies: replies.messages, sentAtMs: command.sentAtMs };
      });
    this.tail = outcome;
    return outcome;
  }

  offer(frame: Frame): void {
    this.listening?.offer(frame);
  }

  cancelAll(): void {
    for (const controller of this.open) controller.abort();
  }

  private async run(command: Command): Promise<Verdict> {
    const verdict = await this.attempt(command);
    const mayRepeat = verdict.status === 'timedOut' && command.effect.repeatable === true;
    if (!mayRepeat || command.waitMs !== undefined || this.isInOtherProtocol(command))
      return verdict;
    const second = await this.attempt(command);
    return second.status === 'timedOut'
      ? { ...second, detail: `Sent twice. ${second.detail}` }
      : second;
  }

  private async attempt(command: Command): Promise<Verdict> {
    const { effect, replies } = command;
    await this.waitForTurn(command.signal);
    const obstacle = this.obstacleTo(command) ?? this.deafness();
    if (obstacle !== null) return obstacle;
    const doubt = this.protocolDoubt(command) + this.baudDoubt(command);
    const startedAtMs = await this.write(command);

    let port = effect.port !== undefined && this.link.wouldMoveTo(effect.port) ? effect.port : null;
    // A start that moves the port is followed at once, so that its first epochs are heard.
    if (effect.rebootMs !== undefined && (port === null || effect.restart === undefined)) {
      const hasAnnounced = (): boolean => replies.hasRestarted;
      if (await followReboot(this.link, effect.rebootMs, hasAnnounced, command.signal)) port = null;
    }
    if (port !== null) {
      const verdict = await followPortChange(this.link, port, {
        startedAtMs,
        byteCount: command.bytes.length,
        isPortGuessed: effect.restart === 'factory' || effect.isPortGuessed === true,
        isRefused: () => replies.verdict === 'refused',
        signal: command.signal,
      });
      if (replies.verdict !== 'refused') return verdict;
    } else if (effect.completion !== 'none') {
      await this.waitForAnswer(command);
    }
    return this.judge(command, doubt);
  }

  private async waitForTurn(signal: AbortSignal): Promise<void> {
    const { link } = this;
    const pauseMs = this.nextSendAtMs - link.clock.monotonicMs();
    if (pauseMs > 0) await link.until(() => link.isDown, pauseMs, signal);
    await link.untilSearched(() => !link.isSearching, signal);
    // One chunk can hold both the waking and the next sleep.
    while (link.state === 'asleep' && !signal.aborted) {
      await link.until(() => link.state !== 'asleep', undefined, signal);
    }
  }

  private obstacleTo({ signal, sentAtMs }: Command): Verdict | null {
    const when = sentAtMs === null ? 'before it was sent' : 'after it was sent';
    if (this.link.isDown) {
      const detail = `The link was lost ${when}. ${this.link.problem ?? ''}`.trimEnd();
      return { status: 'disconnected', detail };
    }
    return signal.aborted ? { status: 'cancelled', detail: `Cancelled ${when}.` } : null;
  }

  private deafness(): Verdict | null {
    if (this.link.isSearching) {
      const detail =
        'Not sent: the baud rate has not been found. If the receiver’s output is off, connect with its rate given.';
      return { status: 'disconnected', detail };
    }
    if (this.link.state !== 'hibernating') return null;
    const detail = 'Not sent: the receiver is hibernating. Wake it with a pulse on its ON_OFF pin.';
    return { status: 'disconnected', detail };
  }

  private isInOtherProtocol({ frame }: Command): boolean {
    const { protocol } = this.link;
    return frame !== null && protocol !== null && !takesProtocol(protocol, frame.kind);
  }

  private replyTimeoutMs(command: Command): number {
    return (
      command.waitMs ?? (this.isInOtherProtocol(command) ? UNHEARD_TIMEOUT_MS : REPLY_TIMEOUT_MS)
    );
  }

  private protocolDoubt(command: Command): string {
    const { frame } = command;
    const { protocol } = this.link;
    if (frame === null || protocol === null || !this.isInOtherProtocol(command)) return '';
    return ` The receiver speaks ${PROTOCOL_NAMES[protocol]}, and may not hear ${PROTOCOL_NAMES[frame.kind]}.`;
  }

  /** Over TCP a change of rate alone cannot be followed, or even seen. */
  private baudDoubt({ effect: { port, isPortGuessed } }: Command): string {
    if (port === undefined || this.link.baud !== null) return '';
    return ` If a serial server carries this link, it ${isPortGuessed === true ? 'may now need' : 'must now use'} ${port.baud} baud.`;
  }

  /** Returns when the writing began. */
  private async write(command: Command): Promise<number> {
    const startedAtMs = this.link.clock.monotonicMs();
    this.listening = command.replies;
    const sentAtMs = await this.link.write(command.bytes, command.effect);
    this.nextSendAtMs = sentAtMs + PAUSE_MS;
    if (command.sentAtMs === null) {
      command.sentAtMs = sentAtMs;
      command.onSent?.(sentAtMs, sentAtMs - startedAtMs);
    }
    return startedAtMs;
  }

  private async waitForAnswer(command: Command): Promise<void> {
    const { effect, replies, signal } = command;
    const { link } = this;
    const isOver = (): boolean => replies.isAnswered || link.isDown || signal.aborted;
    if (effect.completion === 'ackIfAny') {
      await link.until(isOver, OPTIONAL_REPLY_TIMEOUT_MS, signal);
      if (!replies.isInProgress) return;
    }
    // Only time spent awake counts, but each waking for half: a short one could take hours to add up.
    for (let leftMs = this.replyTimeoutMs(command); !isOver();) {
      const fromMs = link.clock.monotonicMs();
      if (!(await link.until(() => isOver() || link.state === 'asleep', leftMs, signal))) return;
      leftMs -= Math.max(link.clock.monotonicMs() - fromMs, REPLY_TIMEOUT_MS / 2);
      if (leftMs <= 0 && !isOver()) return;
      await link.until(() => isOver() || link.state !== 'asleep', undefined, signal);
    }
    if (replies.verdict === 'accepted' && (effect.replyIds?.length ?? 0) > 0) {
      await link.until(() => replies.hasData || link.isDown, OPTIONAL_REPLY_TIMEOUT_MS, signal);
    }
  }

  private judge(command: Command, doubt: string): Verdict {
    const { effect, replies } = command;
    if (replies.verdict === 'refused') {
      if (effect.hibernates === true) this.link.cancelHibernation();
      const reason =
        replies.reason === undefined
          ? ', and gives no reason'
          : `: ${replies.reason.toLowerCase()}`;
      return { status: 'refused', detail: `The receiver refused the command${reason}.` };
    }
    if (replies.isAnswered) {
      return {
        status: 'confirmed',
        detail: replies.hasData ? 'The receiver answered.' : 'The receiver acknowledged it.',
      };
    }
    if (replies.isInProgress) {
      return { status: 'sent', detail: 'The receiver began on it, but gave no final result.' };
    }
    if (effect.completion === 'none') {
      return {
        status: 'sent',
        detail: `The protocol defines no confirmation for this command.${doubt}`,
      };
    }
    if (effect.completion === 'ackIfAny') {
      return {
        status: 'sent',
        detail: `No ACK came, and none is promised for this command.${doubt}`,
      };
    }
    const wait =
      this.link.state === 'asleep'
        ? 'before it slept again'
        : `in ${this.replyTimeoutMs(command) / 1000} s`;
    const echo = this.link.hearing.hasHeardEcho ? ` ${echoProblem(this.link.transport)}` : '';
    const detail = `No answer came ${wait}.${doubt}${echo}`;
    return this.obstacleTo(command) ?? { status: 'timedOut', detail };
  }
}
