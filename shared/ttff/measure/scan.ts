import type { Epoch, SkyDetail } from '../../epoch/epoch';
import type { Mark } from '../../link/status';
import { definitionFor } from '../../protocol/catalogue';
import type { StartKind } from '../../protocol/definition';
import type { Piece, Protocol } from '../../protocol/frame';
import { DAY_MS } from '../../gnss/time';
import type { FixRule, ReferencePosition } from '../plan';
import { benchFault, type Measurement } from '../trial';
import { hasSatelliteFix, type StartEvent } from './events';
import { holdUpText } from './hold-ups';
import { TrialJudge } from './judge';
import { StartObserver } from './observer';
import { ONE_BOOT_MS } from './restart';

/** What the time of a start in a log is counted from. */
export const ORIGIN_NAMES = {
  reset_command: 'the reset command',
  start_up_message: 'the start-up message',
  fix_lost: 'the first epoch without a fix',
  log_start: 'the start of the log',
} as const;

export type Origin = keyof typeof ORIGIN_NAMES;

export interface ScannedStart extends Measurement {
  number: number;
  /** Known only where the log holds the reset command. */
  start: StartKind | null;
  origin: Origin;
  /** The receiver began before `origin`, so the true TTFF is longer. */
  lowerBound: boolean;
  /** In the log's time. */
  atMs: number;
  /** How long the log went on without a fix, where none came. */
  noFixForMs: number | null;
}

/** In a log nothing tells a restart from a periodic "awake" message, except how soon the next comes. */
const PERIODIC_WITHIN_MS = 2500;
/** A clock that is only being corrected steps by seconds. */
const MAX_CLOCK_STEP_MS = 60_000;
/** No receiver is this slow to boot: the logging paused, or the logger's clock was set. */
const MAX_IDLE_MS = 60_000;

const UNTIMED = benchFault(
  'stalled',
  'The log shows neither when this start began nor when its fix came.',
);

interface OpenStart {
  judge: TrialJudge;
  start: StartKind | null;
  origin: Origin;
  atMs: number;
  /** It has given an epoch since it restarted, so another start-up message is another start. */
  isUnderWay: boolean;
  wasWithoutFix: boolean;
  /** No epoch came before it. */
  beginsLog: boolean;
  announcedAtMs: number | null;
  heardAtMs: number;
  /** The longest time in which the log holds nothing of it. */
  idleMs: number;
}

/** The observer takes a log's first "awake" message for a power-on, so the second is not periodic to it. */
function showsPeriodic(event: StartEvent, { atMs, isUnderWay, beginsLog }: OpenStart): boolean {
  if (event.kind !== 'announcement') return event.kind === 'periodicAwake';
  const isSoon = event.atMs - atMs <= PERIODIC_WITHIN_MS;
  return event.mayBePeriodic && beginsLog && isUnderWay && isSoon;
}

/** Whether a start-up message belongs to a later start than the open one. */
function beginsAnother(atMs: number, open: OpenStart): boolean {
  if (open.announcedAtMs !== null)
    return open.isUnderWay || atMs - open.announcedAtMs > ONE_BOOT_MS;
  if (open.origin !== 'reset_command') return open.isUnderWay;
  return atMs - open.atMs > (open.isUnderWay ? 2 * ONE_BOOT_MS : MAX_IDLE_MS);
}

/** A log cannot be measured again, so a time that a live trial would drop is kept as a bound. */
function resultOf({ judge, idleMs }: OpenStart, periodMs: number): Measurement {
  const result = judge.resultIfOnTime(periodMs);
  const { holdUp } = judge;
  const idle = `The log has nothing for ${Math.round(idleMs / 1000)} s of this start: the logging paused, or the logger’s clock was set.`;
  const doubt = idleMs > MAX_IDLE_MS ? idle : holdUp && holdUpText(holdUp);
  if (doubt === undefined || result.outcome !== 'fixed') return result;
  return { ...result, upperBound: true, note: `${doubt} The time is an upper bound.` };
}

/** A restart can clear the clock, or put it back to a moment built into the firmware. */
function losesTime(before: Epoch, after: Epoch): boolean {
  if (after.timeOfDayMs === null) return true;
  const stepMs = Math.abs(after.timeOfDayMs - (before.timeOfDayMs ?? after.timeOfDayMs));
  const stepDays = Math.abs((after.utcDay ?? NaN) - (before.utcDay ?? NaN));
  return Math.min(stepMs, DAY_MS - stepMs) > MAX_CLOCK_STEP_MS || stepDays > 1;
}

/** Finds the starts in a stream of frames, and measures each as a live trial would be. */
export class StartScanner {
  private readonly starts: ScannedStart[] = [];
  private readonly observer: StartObserver;
  private open: OpenStart | null = null;
  private lastEpoch: Epoch | null = null;
  private followsSilence = false;
  private protocol: Protocol = 'nmea';
  private nowMs = 0;

  /** `epochs` spares a caller who also wants them a second assembly. */
  constructor(
    private readonly rule: FixRule,
    private readonly reference: ReferencePosition | null,
    private readonly epochs?: { skyDetail: SkyDetail; take(epoch: Epoch): void },
  ) {
    const take = (event: StartEvent): void => this.take(event);
    this.observer = new StartObserver(take, PERIODIC_WITHIN_MS, epochs?.skyDetail);
  }

  takeMark(mark: Mark): void {
    this.observer.takeMark(mark);
  }

  /** Takes all that was received, and the frames that were sent. */
  push(frame: Piece): void {
    if (frame.kind === 'rejected') {
      this.observer.push(frame);
      return;
    }
    this.nowMs = frame.atMs;
    const definition = definitionFor(frame);
    if (definition?.direction !== 'in') {
      this.protocol = frame.kind;
      this.observer.push(frame);
      return;
    }
    const values = definition.decode(frame);
    const start = values === null ? undefined : definition.effect(values).restart;
    if (start === undefined) return;
    // The epoch in progress may hold the fix of the start before.
    if (this.open?.judge.ttffMs === null) this.observer.flush();
    this.observer.expectRestart(frame.atMs);
    this.begin('reset_command', frame.atMs, start);
  }

  finish(): ScannedStart[] {
    this.observer.flush();
    this.end(this.nowMs);
    return this.starts;
  }

  private take(event: StartEvent): void {
    const { open } = this;
    if (event.kind === 'epoch') this.epochs?.take(event.epoch);
    if (open?.origin === 'start_up_message' && showsPeriodic(event, open)) {
      // The message is periodic, so the one before it was no start, unless the fix went with it.
      if (!open.wasWithoutFix && hasSatelliteFix(this.observer.lastEpoch)) this.open = null;
      else if (open.beginsLog) open.origin = 'log_start';
    } else if (
      event.kind === 'announcement' &&
      (open === null || beginsAnother(event.atMs, open))
    ) {
      // After a reset, that makes the open start a failure, as it would a live trial.
      if (open?.origin === 'reset_command' && open.judge.hasRestarted) open.judge.push(event);
      this.begin('start_up_message', event.atMs, null);
    } else if (event.kind === 'silence') {
      this.followsSilence = true;
    } else if (event.kind === 'epoch') {
      this.takeEpoch(event.epoch);
    }
    if (this.open === null) return;
    const { judge } = this.open;
    judge.push(event);
    if (event.kind === 'announcement') this.open.announcedAtMs ??= event.atMs;
    if (event.kind === 'epoch') {
      this.open.isUnderWay ||= judge.hasRestarted;
      this.open.idleMs = Math.max(this.open.idleMs, event.atMs - this.open.heardAtMs);
      this.open.heardAtMs = event.atMs;
    }
    const isSettled = event.atMs - this.open.atMs > 2 * PERIODIC_WITHIN_MS;
    if (isSettled && judge.isDecidedIfOnTime(event.atMs)) this.end(event.atMs);
  }

  private takeEpoch(epoch: Epoch): void {
    if (epoch.fixType === null) return;
    const { lastEpoch, open, followsSilence } = this;
    this.followsSilence = false;
    this.lastEpoch = epoch;
    if (open !== null && !hasSatelliteFix(epoch)) open.wasWithoutFix = true;
    if (hasSatelliteFix(epoch) || (open !== null && !open.isUnderWay)) return;
    if (lastEpoch === null) {
      this.begin('log_start', epoch.atMs, null);
    } else if (hasSatelliteFix(lastEpoch) && (losesTime(lastEpoch, epoch) || followsSilence)) {
      // Under a bridge a receiver loses its fix, but only a restart loses the time or falls silent.
      this.begin('fix_lost', epoch.atMs, null);
    }
  }

  private begin(origin: Origin, atMs: number, start: StartKind | null): void {
    this.end(atMs);
    const { rule, reference, protocol, observer } = this;
    const judge = new TrialJudge({
      ...observer.habits,
      start: start ?? 'cold',
      resetAtMs: atMs,
      timeoutMs: Infinity,
      rule,
      reference,
      protocol,
      wasSilent: false,
      announcesStarts: false,
    });
    if (origin === 'log_start' || origin === 'fix_lost') judge.assumeRestart('no_fix');
    const beginsLog = this.lastEpoch === null;
    this.open = {
      judge,
      start,
      origin,
      atMs,
      beginsLog,
      isUnderWay: false,
      wasWithoutFix: false,
      announcedAtMs: null,
      heardAtMs: atMs,
      idleMs: 0,
    };
  }

  private end(endMs: number): void {
    if (this.open === null) return;
    const { start, origin, atMs, isUnderWay } = this.open;
    const lowerBound = origin === 'log_start' || origin === 'fix_lost';
    const found = resultOf(this.open, this.observer.periodMs);
    const result = lowerBound && found.upperBound ? UNTIMED : found;
    this.open = null;
    const hasNothingToShow = origin === 'start_up_message' && !isUnderWay;
    if (hasNothingToShow) return;
    this.starts.push({
      number: this.starts.length + 1,
      start,
      origin,
      lowerBound,
      atMs: Math.round(atMs),
      noFixForMs: result.outcome === 'timeout' ? Math.round(endMs - atMs) : null,
      ...result,
    });
  }
}
