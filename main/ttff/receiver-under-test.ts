import { Emitter, type Unsubscribe } from '../../shared/base/emitter';
import { CancelledError } from '../../shared/base/errors';
import { causesRestart } from '../../shared/commands/raw';
import type { SettingsKeeper } from '../../shared/families/family';
import { Identity } from '../../shared/families/identity';
import type { TrialKind } from '../../shared/ttff/plan';
import type { Direction, Frame } from '../../shared/protocol/frame';
import { hasSatelliteFix, type StartEvent } from '../../shared/ttff/measure/events';
import { StartObserver } from '../../shared/ttff/measure/observer';
import type { Receiver } from '../receiver/receiver';
import type { Clock } from '../system/clock';
import { waitUntil } from '../system/wait';

/** Long enough to time a receiver that speaks every 5 s. */
const LISTEN_MS = 20_000;

/** Listens to a campaign's receiver, and holds what that has shown. */
export class ReceiverUnderTest {
  readonly clock: Clock;
  readonly onEvent = new Emitter<StartEvent>();
  readonly observer = new StartObserver((event) => this.take(event));
  /** The kinds of start that it has announced with a start-up message. */
  readonly announcedStarts = new Set<TrialKind>();
  /** When its present, unbroken fix began. */
  fixedSinceMs: number | null = null;
  /** How it came up after the last power cut. Null until it has been heard after one. */
  powerUp: { baud: number | null } | null = null;
  /** When it last showed a sign of a restart, unless a trial has accounted for that. */
  restartedAtMs: number | null = null;
  private readonly identity = new Identity();
  private madeKeeper: SettingsKeeper | undefined;
  private readonly changed = new Emitter();
  private readonly subscriptions: Unsubscribe[];

  constructor(readonly receiver: Receiver) {
    this.clock = receiver.clock;
    this.subscriptions = [
      receiver.onPiece.on(({ direction, piece }) => {
        if (direction === 'out') this.observer.push(piece);
        if (piece.kind !== 'rejected') this.takeFrame(piece, direction);
      }),
      receiver.onStatus.on(() => this.changed.emit()),
      receiver.onMark.on((mark) => this.observer.takeMark(mark)),
    ];
  }

  /** Only as heard since listening began: what the link remembers may date from before a reflash. */
  get firmware(): string | null {
    return this.identity.firmware;
  }

  /** Absent where the receiver's family cannot restore its message rates. */
  get keeper(): SettingsKeeper | undefined {
    const { family } = this.receiver;
    return family.newSettingsKeeper && (this.madeKeeper ??= family.newSettingsKeeper());
  }

  get isLinkDown(): boolean {
    const { state } = this.receiver.status;
    return state === 'reconnecting' || state === 'closed';
  }

  get isSilent(): boolean {
    return this.observer.isSilent(this.clock.monotonicMs());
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

  /** Listens until the output period is known. */
  async learnPeriod(epochsBefore: number, signal: AbortSignal): Promise<void> {
    const { observer } = this;
    const isLearnt = (): boolean => observer.epochCount >= epochsBefore + 2 && observer.knowsPeriod;
    await this.until(() => isLearnt() || this.isLinkDown, LISTEN_MS, signal);
  }

  /** Waits for an epoch that begins after now, and after any restart. False if none came. */
  untilItSpeaks(timeoutMs: number, signal: AbortSignal): Promise<boolean> {
    const fromMs = this.clock.monotonicMs();
    const speaks = (): boolean =>
      (this.observer.lastEpoch?.atMs ?? -Infinity) >= Math.max(fromMs, this.restartedAtMs ?? 0) &&
      !this.isSilent;
    return this.until(speaks, timeoutMs, signal);
  }

  private takeFrame(frame: Frame, direction: Direction): void {
    if (direction === 'in') {
      if (causesRestart(frame)) this.observer.expectRestart(frame.atMs);
      return;
    }
    this.keeper?.push(frame);
    this.identity.push(frame);
    this.changed.emit();
  }

  private take(event: StartEvent): void {
    if (event.kind === 'epoch' && event.epoch.fixType !== null) {
      this.fixedSinceMs = hasSatelliteFix(event.epoch) ? (this.fixedSinceMs ?? event.atMs) : null;
    }
    const isBreak = event.kind === 'silence' ? !event.isSleep : event.kind === 'linkBack';
    if (isBreak || event.kind === 'announcement') {
      this.restartedAtMs = event.atMs;
      this.fixedSinceMs = null;
    }
    this.onEvent.emit(event);
    this.changed.emit();
  }
}
