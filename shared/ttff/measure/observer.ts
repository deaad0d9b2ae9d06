import { EpochAssembler, POSITION_IDS } from '../../epoch/assembler';
import type { Epoch } from '../../epoch/epoch';
import { signOf } from '../../families/families';
import type { StartUpMessage } from '../../families/family';
import type { Frame } from '../../protocol/frame';
import { ascending } from '../../statistics/describe';

/** What a receiver's output says about its starts, in the order of the stream. */
export type StartEvent = { atMs: number } & (
  | { kind: 'epoch'; epoch: Epoch }
  | { kind: 'announcement'; evidence: StartUpMessage; mayBePeriodic: boolean }
  | { kind: 'periodicAwake' }
  /** It ended at `atMs`. */
  | { kind: 'silence'; fromMs: number }
  | { kind: 'receiverTtff'; ttffMs: number }
  | { kind: 'resetRefused' }
  /** The host moved its port, and may have been deaf until then. */
  | { kind: 'baudChange'; isOriginal: boolean }
);

const DEFAULT_PERIOD_MS = 1000;
const PERIOD_SAMPLES = 9;
/** Epochs that arrive closer than this were held in a buffer. */
const MIN_PERIOD_MS = 50;
/** A busy host or network can delay bytes by this much. */
const MIN_SILENCE_MS = 500;
/** The gaps between epochs this soon after a restart say nothing about the period. */
const UNSTEADY_MS = 3000;
/** A long frame at 4800 baud is reported this long after it began. */
const FRAME_TIME_MS = 500;

export function silenceLimitMs(periodMs: number): number {
  return Math.max(1.5 * periodMs, MIN_SILENCE_MS);
}

export function hasSatelliteFix({ fixType }: Epoch): boolean {
  return fixType === '3d' || fixType === '2d' || fixType === 'fix' || fixType === 'degraded';
}

/**
 * Turns stamped frames into start events. It assembles epochs itself, and afresh at each sign of
 * a restart, so that half an epoch from before a reset never joins half of one from after it.
 */
export class StartObserver {
  epochCount = 0;
  /** The last epoch that said whether it had a fix. */
  hasFix = false;
  /** The receiver lists its satellites, at least now and then. */
  listsSatellites = false;
  private assembler = this.newAssembler();
  private lastOutputAtMs: number | null = null;
  private lastEpochAtMs: number | null = null;
  /** When each position message of the epoch in progress arrived. */
  private readonly positionsAtMs = new Map<string, number>();
  private steadyFromMs = -Infinity;
  private gapsMs: number[] = [];
  /** No position message has come since power-on, so an "awake" message would be no surprise. */
  private expectsAwake = true;
  private isRestartCommanded = false;
  private lastSurpriseAtMs = -Infinity;

  /** One "awake" message that nothing prompted makes any in the next `periodicWithinMs` periodic. */
  constructor(
    private readonly onEvent: (event: StartEvent) => void,
    private readonly periodicWithinMs = 60_000,
  ) {}

  /** Errs long while little is known, because too short a period would see false silences. */
  get periodMs(): number {
    const { gapsMs } = this;
    const medianMs = ascending(gapsMs)[gapsMs.length >> 1] ?? DEFAULT_PERIOD_MS;
    // A gap or two can be uneven, as the epochs move onto the whole second.
    const stepMs = gapsMs.length < 3 ? DEFAULT_PERIOD_MS : MIN_PERIOD_MS;
    return Math.max(1, Math.round(medianMs / stepMs)) * stepMs;
  }

  /** Enough gaps between epochs have been seen for `periodMs` to be more than a guess. */
  get knowsPeriod(): boolean {
    const { gapsMs } = this;
    return gapsMs.length >= 3 || gapsMs.some((gapMs) => gapMs >= 0.9 * DEFAULT_PERIOD_MS);
  }

  /** The rates have been changed. An epoch at the old ones may still be on its way. */
  forgetPeriod(atMs: number): void {
    this.gapsMs = [];
    this.steadyFromMs = atMs + DEFAULT_PERIOD_MS;
  }

  /** A command went out that makes the receiver start again. */
  expectRestart(atMs: number): void {
    this.isRestartCommanded = true;
    this.steadyFromMs = atMs + UNSTEADY_MS;
  }

  push(frame: Frame): void {
    const { atMs } = frame;
    const sign = signOf(frame);
    if (sign?.kind === 'awake') {
      this.takeAwake(sign.evidence, atMs);
    } else if (sign?.kind === 'restarted') {
      this.announce(sign.evidence, false, atMs);
    } else if (sign?.kind === 'acknowledgement') {
      // An ACK proves nothing, and does not break a silence either.
      if (sign.refusesReset) this.onEvent({ kind: 'resetRefused', atMs });
    } else if (sign?.kind !== 'asleep') {
      this.takeOutput(frame);
      if (sign?.kind === 'receiverTtff') this.onEvent({ ...sign, atMs });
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

  private takeOutput(frame: Frame): void {
    const { id, atMs } = frame;
    const fromMs = this.lastOutputAtMs ?? atMs;
    if (atMs - fromMs > MIN_SILENCE_MS && atMs - fromMs > silenceLimitMs(this.periodMs)) {
      this.startAfresh();
      this.onEvent({ kind: 'silence', fromMs, atMs });
    }
    this.lastOutputAtMs = atMs;
    if (POSITION_IDS.has(id)) this.takePosition(frame);
    else this.assembler.push(frame);
  }

  private takePosition(frame: Frame): void {
    const key = frame.talker + frame.id;
    // While it sets its clock, a receiver can give two epochs one time. Joined, they would date
    // the later one's fix too early.
    if (frame.atMs - (this.positionsAtMs.get(key) ?? Infinity) >= MIN_PERIOD_MS) this.flush();
    this.assembler.push(frame);
    this.positionsAtMs.set(key, frame.atMs);
    this.expectsAwake = false;
  }

  private takeAwake(evidence: StartUpMessage, atMs: number): void {
    const isPeriodic = atMs - this.lastSurpriseAtMs <= this.periodicWithinMs;
    const isPrompted = this.expectsAwake || this.isRestartCommanded;
    this.isRestartCommanded = false;
    if (!isPrompted) this.lastSurpriseAtMs = atMs;
    if (isPeriodic) this.onEvent({ kind: 'periodicAwake', atMs });
    else this.announce(evidence, true, atMs);
  }

  private announce(evidence: StartUpMessage, mayBePeriodic: boolean, atMs: number): void {
    this.startAfresh();
    // Some receivers announce a start twice, once in each protocol.
    this.expectsAwake = true;
    this.lastOutputAtMs = null;
    this.lastEpochAtMs = null;
    this.onEvent({ kind: 'announcement', evidence, mayBePeriodic, atMs });
  }

  private startAfresh(): void {
    this.assembler.flush();
    this.assembler = this.newAssembler();
  }

  private newAssembler(): EpochAssembler {
    return new EpochAssembler((epoch) => this.takeEpoch(epoch));
  }

  private takeEpoch(epoch: Epoch): void {
    const { atMs } = epoch;
    const previousMs = this.lastEpochAtMs ?? atMs;
    if (atMs - previousMs >= MIN_PERIOD_MS && previousMs >= this.steadyFromMs) {
      this.gapsMs = [...this.gapsMs.slice(1 - PERIOD_SAMPLES), atMs - previousMs];
    }
    this.lastEpochAtMs = atMs;
    this.positionsAtMs.clear();
    this.epochCount++;
    this.listsSatellites ||= epoch.satellitesFresh;
    if (epoch.fixType !== null) this.hasFix = hasSatelliteFix(epoch);
    this.onEvent({ kind: 'epoch', epoch, atMs });
  }
}
