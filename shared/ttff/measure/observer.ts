import { EpochAssembler } from '../../epoch/assembler';
import type { Epoch, SkyDetail } from '../../epoch/epoch';
import { signOf } from '../../families/families';
import type { StartUpMessage } from '../../families/family';
import type { Mark } from '../../link/status';
import type { Frame, Piece } from '../../protocol/frame';
import { AwakeMessages } from './awake-messages';
import {
  hasSatelliteFix,
  MIN_SILENCE_MS,
  silenceLimitMs,
  type Habits,
  type StartEvent,
} from './events';
import { LateEpochs } from './late-epochs';
import { OutputPeriod } from './output-period';
import { ONE_BOOT_MS } from './restart';

/** After a change of rates, an epoch at the old ones may be on its way for this long. */
const OLD_RATES_MS = 1000;
/** The gaps between epochs this soon after a restart say nothing about the period. */
const UNSTEADY_MS = 3000;
/** A long frame at 4800 baud is reported this long after it began. */
const FRAME_TIME_MS = 500;
/** A receiver whose fixes do not state 2D or 3D for this many epochs is taken never to. */
const UNSTATED_FIXES = 10;

/**
 * Turns stamped pieces into start events. It ends the epoch in progress at each sign of a restart,
 * so that half an epoch from before a reset never joins half of one from after it.
 */
export class StartObserver implements Habits {
  epochCount = 0;
  lastEpoch: Epoch | null = null;
  listsSatellites = false;
  statesDimension: boolean | null = null;
  private readonly assembler: EpochAssembler;
  private readonly awakeMessages: AwakeMessages;
  private readonly lateEpochs = new LateEpochs();
  /** Null from a start-up message to the first output after it. */
  private lastOutputAtMs: number | null = null;
  /** Unlike `lastEpoch`, also one that says nothing of a fix. Null after a start-up message. */
  private previousEpoch: Epoch | null = null;
  private steadyFromMs = -Infinity;
  private period = new OutputPeriod();
  private unstatedFixCount = 0;
  private hasSaidItSleeps = false;
  private bannerAtMs = -Infinity;

  /** See `AwakeMessages` for `periodicWithinMs`. */
  constructor(
    private readonly onEvent: (event: StartEvent) => void,
    periodicWithinMs = 60_000,
    skyDetail: SkyDetail = 'satellites',
  ) {
    this.assembler = new EpochAssembler((epoch) => this.takeEpoch(epoch), skyDetail);
    this.awakeMessages = new AwakeMessages(periodicWithinMs);
  }

  get periodMs(): number {
    return this.period.ms;
  }

  get knowsPeriod(): boolean {
    return this.period.isKnown;
  }

  get habits(): Habits {
    const { periodMs, lastEpoch, listsSatellites, statesDimension } = this;
    return { periodMs, lastEpoch, listsSatellites, statesDimension };
  }

  /** Whether an epoch is overdue from a receiver that has not said that it sleeps. */
  isSilent(nowMs: number): boolean {
    const quietMs = nowMs - (this.lastOutputAtMs ?? -Infinity);
    return !this.hasSaidItSleeps && quietMs > silenceLimitMs(this.periodMs);
  }

  /** The rates have been changed. */
  forgetPeriod(atMs: number): void {
    this.period = new OutputPeriod();
    this.steadyFromMs = atMs + OLD_RATES_MS;
  }

  /** Something was done that makes the receiver start again. */
  expectRestart(atMs: number): void {
    this.awakeMessages.expectRestart();
    this.bannerAtMs = -Infinity;
    this.steadyFromMs = atMs + UNSTEADY_MS;
  }

  push(piece: Piece): void {
    const { atMs } = piece;
    if (piece.kind === 'rejected') {
      // A damaged message is no silence. Other noise can be the glitch of a boot.
      if (piece.reason === 'checksum') this.takeOutput(atMs);
      return;
    }
    const sign = signOf(piece);
    if (sign?.kind === 'awake') {
      // An epoch in progress shows that the boot is over.
      if (this.awakeMessages.isBooting) this.flush();
      const isPeriodic = this.awakeMessages.isPeriodic(atMs, this.hasSaidItSleeps);
      if (isPeriodic) this.onEvent({ kind: 'periodicAwake', atMs });
      else this.announce(piece, sign.evidence, true);
    } else if (sign?.kind === 'restarted') {
      // MediaTek's banner has several lines, which may come twice and have an epoch between them.
      const isRepeat = sign.evidence === 'banner' && atMs - this.bannerAtMs <= ONE_BOOT_MS;
      if (isRepeat) return;
      if (sign.evidence === 'banner') this.bannerAtMs = atMs;
      this.announce(piece, sign.evidence, false);
    } else if (sign?.kind === 'asleep') {
      this.hasSaidItSleeps = true;
    } else if (sign?.kind === 'acknowledgement') {
      // An ACK proves nothing, and does not break a silence either.
      if (sign.refusesReset) this.onEvent({ kind: 'resetRefused', atMs });
    } else {
      this.takeOutput(atMs);
      this.assembler.push(piece);
      if (sign?.kind === 'receiverTtff') this.onEvent({ ...sign, atMs });
    }
  }

  takeMark({ kind, cause, text, atMs }: Mark): void {
    // A silent link was dialled again. Only if that cured it was the silence the link's.
    if (cause === 'silence') return;
    if (cause === 'deadLink') {
      this.onEvent({
        kind: 'linkLost',
        cause: 'The link was dead until it was dialled again.',
        atMs,
      });
    } else if (kind === 'gap') {
      this.flush();
      this.onEvent({ kind: 'linkLost', cause: text, atMs });
    } else if (kind === 'resumed') {
      // It may have lost power with the link, and its start-up message is then no periodic one.
      this.expectRestart(atMs);
      this.lateEpochs.forget();
      this.lastOutputAtMs = null;
      this.onEvent({ kind: 'linkBack', atMs });
    }
  }

  /** Hands on the last epoch of a receiver that has gone quiet. */
  closeIfQuiet(nowMs: number): void {
    const quietMs = nowMs - (this.lastOutputAtMs ?? nowMs);
    if (quietMs > silenceLimitMs(this.periodMs) + FRAME_TIME_MS) this.flush();
  }

  flush(): void {
    this.assembler.flush();
  }

  private takeOutput(atMs: number): void {
    const fromMs = this.lastOutputAtMs ?? atMs;
    if (atMs - fromMs > MIN_SILENCE_MS && atMs - fromMs > silenceLimitMs(this.periodMs)) {
      this.flush();
      this.onEvent({ kind: 'silence', fromMs, atMs, isSleep: this.hasSaidItSleeps });
    }
    this.lastOutputAtMs = atMs;
    this.hasSaidItSleeps = false;
  }

  private announce(frame: Frame, evidence: StartUpMessage, mayBePeriodic: boolean): void {
    this.flush();
    // The message voids the assembler's last view of the sky.
    this.assembler.push(frame);
    this.awakeMessages.takeAnnouncement();
    this.lastOutputAtMs = null;
    this.previousEpoch = null;
    this.onEvent({ kind: 'announcement', evidence, mayBePeriodic, atMs: frame.atMs });
  }

  private takeEpoch(epoch: Epoch): void {
    const { atMs } = epoch;
    const previous = this.previousEpoch;
    this.previousEpoch = epoch;
    this.epochCount++;
    this.listsSatellites ||= epoch.satellitesFresh;
    if (epoch.fixType !== null) this.takeFixReport(epoch);
    if (previous !== null && previous.atMs >= this.steadyFromMs) this.period.add(previous, epoch);
    this.onEvent({ kind: 'epoch', epoch, atMs, overdueAtMs: this.lateEpochs.overdueAtMs });
  }

  private takeFixReport(epoch: Epoch): void {
    const { periodMs } = this;
    const hasFix = hasSatelliteFix(epoch);
    this.lastEpoch = epoch;
    if (epoch.dimensionStated) this.statesDimension = true;
    else if (hasFix && ++this.unstatedFixCount >= UNSTATED_FIXES) this.statesDimension ??= false;
    this.awakeMessages.takeEpoch(epoch.atMs, hasFix, periodMs);
    const holdUp = this.lateEpochs.push(epoch, periodMs);
    if (holdUp !== null) this.onEvent(holdUp);
  }
}
