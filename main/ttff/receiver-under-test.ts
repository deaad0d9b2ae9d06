import { versionPoll } from '../../shared/commands/actions';
import { effectOf } from '../../shared/commands/raw';
import { hasPosition, type PositionedEpoch } from '../../shared/epoch/epoch';
import { BenchError, CancelledError } from '../../shared/base/errors';
import { meanPosition } from '../../shared/gnss/geodesy';
import { firmwareOf } from '../../shared/link/firmware';
import type { StartKind } from '../../shared/protocol/definition';
import { bytesOf, type Direction, type Frame, type Protocol } from '../../shared/protocol/frame';
import { navigationParameters, osp152, osp232_32 } from '../../shared/protocol/messages';
import { BAUD_RATES, PROTOCOL_NAMES } from '../../shared/protocol/port';
import { Emitter, type Unsubscribe } from '../../shared/base/emitter';
import { meanOf } from '../../shared/statistics/describe';
import {
  hasSatelliteFix,
  StartObserver,
  type StartEvent,
} from '../../shared/ttff/measure/observer';
import type { ReferencePosition } from '../../shared/ttff/plan';
import type { Clock } from '../system/clock';
import type { Receiver } from '../receiver/receiver';
import { waitUntil } from '../system/wait';
import { MessageRates, RATE_WATCH_MS } from './message-rates';

/** SiRFstarIV often misses the first poll. Many receivers answer none, so the wait is short. */
const VERSION_POLLS = 2;
const ANSWER_WAIT_MS = 1000;
/** For an ACK. It is short of the usual wait because some receivers acknowledge no setting. */
const SETTING_WAIT_MS = 2000;
/** In OSP 19's position mode. */
const ALMANAC_BASED_BIT = 1;
/** Long enough to time a receiver that speaks every 5 s. */
const LISTEN_MS = 20_000;
const FIX_FOR_AVERAGE_MS = 300_000;

/** A receiver under test: what has been learnt of it, and the waits between its trials. */
export class ReceiverUnderTest {
  readonly clock: Clock;
  readonly onEvent = new Emitter<StartEvent>();
  readonly observer = new StartObserver((event) => this.take(event));
  /** The kinds of start that it has announced with OkToSend or OSP 71. */
  readonly announcedStarts = new Set<StartKind>();
  /** As heard since this was made: what the link remembers may date from before a reflash. */
  firmware: string | null = null;
  /** When its present, unbroken fix began. */
  fixedSinceMs: number | null = null;
  /** Null until OSP 19 has said. */
  private positionMode: number | null = null;
  private rateCommands: Uint8Array[] = [];
  private readonly changed = new Emitter();
  private readonly subscriptions: Unsubscribe[];

  constructor(readonly receiver: Receiver) {
    this.clock = receiver.clock;
    this.subscriptions = [
      receiver.onPiece.on(({ direction, piece }) => {
        if (piece.kind !== 'rejected') this.takeFrame(piece, direction);
      }),
      receiver.onStatus.on(() => this.changed.emit()),
      // It may have lost power with the link, and its OkToSend is then no periodic one.
      receiver.onMark.on(({ kind, atMs }) => {
        if (kind === 'resumed') this.observer.expectRestart(atMs);
      }),
    ];
  }

  get isLinkDown(): boolean {
    const { state } = this.receiver.status;
    return state === 'reconnecting' || state === 'closed';
  }

  get givesCoarsePositions(): boolean {
    return ((this.positionMode ?? 0) & ALMANAC_BASED_BIT) !== 0;
  }

  release(): void {
    for (const unsubscribe of this.subscriptions) unsubscribe();
  }

  /** Looks again at each event and each change of the link. False if the time ran out first. */
  async until(condition: () => boolean, timeoutMs: number, signal?: AbortSignal): Promise<boolean> {
    const { clock, changed } = this;
    const isMet = await waitUntil(condition, { clock, changed, timeoutMs, signal });
    if (signal?.aborted === true) throw new CancelledError();
    return isMet;
  }

  /** Learns the firmware, the position mode, the output period, and whether OkToSend is periodic. */
  async getToKnow(signal: AbortSignal): Promise<void> {
    const { receiver, observer } = this;
    const protocol = receiver.requireProtocol();
    const epochsBefore = observer.epochCount;
    for (let poll = 0; poll < VERSION_POLLS && this.firmware === null; poll++) {
      await this.ask(versionPoll(protocol), () => this.firmware !== null, signal);
    }
    if (protocol === 'osp') {
      await this.ask(osp152.encode({}), () => this.positionMode !== null, signal);
    }
    await this.learnPeriod(epochsBefore, signal);
  }

  /** For `restoreRates`, as a factory reset erases them. */
  async learnRates(signal: AbortSignal): Promise<void> {
    const { receiver, observer } = this;
    const rates = new MessageRates();
    const unsubscribe = receiver.onPiece.on(({ direction, piece }) => {
      if (direction === 'out' && piece.kind !== 'rejected') rates.push(piece);
    });
    const isCutShort = await this.until(() => this.isLinkDown, RATE_WATCH_MS, signal).finally(
      unsubscribe,
    );
    // Where no fix message came, "all off" would leave nothing to measure.
    if (isCutShort || !rates.hasFixMessage) return;
    const protocol = receiver.requireProtocol();
    this.rateCommands = rates.commands(protocol, observer.periodMs, this.positionMode ?? 0);
  }

  /** With a `signal`, it also waits to hear the new period. */
  async restoreRates(signal: AbortSignal | null): Promise<void> {
    if (this.rateCommands.length === 0) return;
    for (const command of this.rateCommands) await this.set(command);
    // Judged by the factory's period, the gaps of a slower one would pass for restarts.
    this.observer.forgetPeriod(this.clock.monotonicMs());
    if (signal !== null) await this.learnPeriod(this.observer.epochCount, signal);
  }

  /** Only OSP has a command for it. The link's status then tells whether it was confirmed. */
  async setCgee(isEnabled: boolean | null): Promise<void> {
    if (isEnabled === null || this.receiver.status.protocol !== 'osp') return;
    await this.set(osp232_32.encode({ clientEeDisabled: Number(!isEnabled) }));
  }

  isOnPort(protocol: Protocol, baud: number | null): boolean {
    const { status } = this.receiver;
    return status.protocol === protocol && (baud === null || (status.baud ?? baud) === baud);
  }

  /** A null `baud` takes whichever suits the protocol. */
  async usePort(protocol: Protocol, baud: number | null): Promise<void> {
    if (this.isOnPort(protocol, baud)) return;
    const { receiver } = this;
    const { detail } = await receiver.switchPort({
      protocol,
      baud: BAUD_RATES.find((rate) => rate === baud),
    });
    if (this.isOnPort(protocol, baud)) return;
    const port = PROTOCOL_NAMES[protocol] + (baud === null ? '' : ` at ${baud} baud`);
    throw new BenchError(`${receiver.transport.name} could not be set to ${port}. ${detail}`);
  }

  /** Waits up to `patienceMs` for a fix, then until that has lasted `settleMs`. False if none did. */
  async settle(settleMs: number, patienceMs: number, signal: AbortSignal): Promise<boolean> {
    const { clock } = this;
    const giveUpAtMs = clock.monotonicMs() + patienceMs;
    for (;;) {
      const hasFix = (): boolean => this.fixedSinceMs !== null;
      await this.until(() => hasFix() || this.isLinkDown, giveUpAtMs - clock.monotonicMs(), signal);
      if (this.fixedSinceMs === null || this.isLinkDown) return false;
      const leftMs = this.fixedSinceMs + settleMs - clock.monotonicMs();
      if (leftMs <= 0) return true;
      if (!(await this.until(() => !hasFix() || this.isLinkDown, leftMs, signal))) return true;
      if (clock.monotonicMs() >= giveUpAtMs) return false;
    }
  }

  async averagePosition(durationMs: number, signal: AbortSignal): Promise<ReferencePosition> {
    const fixes: PositionedEpoch[] = [];
    const unsubscribe = this.onEvent.on((event) => {
      if (event.kind !== 'epoch') return;
      if (event.epoch.fixType === '3d' && hasPosition(event.epoch)) fixes.push(event.epoch);
    });
    try {
      await this.until(() => fixes.length > 0 || this.isLinkDown, FIX_FOR_AVERAGE_MS, signal);
      if (fixes.length > 0) await this.until(() => this.isLinkDown, durationMs, signal);
    } finally {
      unsubscribe();
    }
    const position = meanPosition(fixes);
    if (position === null || this.isLinkDown) {
      const cause = this.isLinkDown ? 'the link was lost' : 'no 3D fix came in five minutes';
      throw new BenchError(`The reference position could not be averaged: ${cause}.`);
    }
    const altitudesM = fixes.flatMap((fix) => (fix.altitudeHeld ? [] : (fix.altitudeMslM ?? [])));
    return { ...position, altitudeMslM: meanOf(altitudesM) };
  }

  private async learnPeriod(epochsBefore: number, signal: AbortSignal): Promise<void> {
    const { observer } = this;
    const isLearnt = (): boolean => observer.epochCount >= epochsBefore + 2 && observer.knowsPeriod;
    await this.until(() => isLearnt() || this.isLinkDown, LISTEN_MS, signal);
  }

  private async set(command: Uint8Array): Promise<void> {
    const patience = new AbortController();
    const cancelTimer = this.clock.after(SETTING_WAIT_MS, () => patience.abort());
    await this.receiver.send(command, { signal: patience.signal }).finally(cancelTimer);
  }

  private async ask(
    poll: Uint8Array,
    isAnswered: () => boolean,
    signal: AbortSignal,
  ): Promise<void> {
    const patience = new AbortController();
    void this.receiver.send(poll, { signal: patience.signal });
    await this.until(isAnswered, ANSWER_WAIT_MS, signal).finally(() => patience.abort());
  }

  private takeFrame(frame: Frame, direction: Direction): void {
    if (direction === 'in') {
      const { restart, port } = effectOf(bytesOf(frame));
      if (restart !== undefined || port !== undefined) this.observer.expectRestart(frame.atMs);
      return;
    }
    this.observer.push(frame);
    const firmware = firmwareOf(frame);
    const settings =
      frame.id === navigationParameters.id ? navigationParameters.decode(frame) : null;
    if (firmware !== null) this.firmware = firmware;
    else if (settings === null) return;
    else this.positionMode = settings.positionMode;
    this.changed.emit();
  }

  private take(event: StartEvent): void {
    if (event.kind === 'epoch' && event.epoch.fixType !== null) {
      this.fixedSinceMs = hasSatelliteFix(event.epoch) ? (this.fixedSinceMs ?? event.atMs) : null;
    }
    this.onEvent.emit(event);
    this.changed.emit();
  }
}
