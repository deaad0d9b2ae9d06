import type { Epoch } from '../../epoch/epoch';
import { definitionOf } from '../../protocol/catalogue';
import type { StartKind } from '../../protocol/definition';
import type { Frame, Protocol } from '../../protocol/frame';
import { DAY_MS } from '../../gnss/time';
import type { FixRule, ReferencePosition } from '../plan';
import type { Measurement } from '../trial';
import { TrialJudge } from './judge';
import { hasSatelliteFix, StartObserver, type StartEvent } from './observer';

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
}

/** The observer takes a log's first "awake" message for a power-on, so the second is not periodic to it. */
function showsPeriodic(event: StartEvent, { atMs, isUnderWay, beginsLog }: OpenStart): boolean {
  if (event.kind !== 'announcement') return event.kind === 'periodicAwake';
  const isSoon = event.atMs - atMs <= PERIODIC_WITHIN_MS;
  return event.mayBePeriodic && beginsLog && isUnderWay && isSoon;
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
  private readonly observer = new StartObserver((event) => this.take(event), PERIODIC_WITHIN_MS);
  private open: OpenStart | null = null;
  private lastEpoch: Epoch | null = null;
  private followsSilence = false;
  private protocol: Protocol = 'nmea';
  private nowMs = 0;

  constructor(
    private readonly rule: FixRule,
    private readonly reference: ReferencePosition | null,
  ) {}

  /** Takes the frames of both directions. */
  push(frame: Frame): void {
    this.nowMs = frame.atMs;
    const definition = definitionOf(frame.id);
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
    if (open?.origin === 'start_up_message' && showsPeriodic(event, open)) {
      // So the one before it was no start either, unless the fix went with it.
      if (!open.wasWithoutFix && this.observer.hasFix) this.open = null;
      else if (open.beginsLog) open.origin = 'log_start';
    } else if (event.kind === 'announcement' && (open === null || open.isUnderWay)) {
      this.begin('start_up_message', event.atMs, null);
    } else if (event.kind === 'silence') {
      this.followsSilence = true;
    } else if (event.kind === 'epoch') {
      this.takeEpoch(event.epoch);
    }
    if (this.open === null) return;
    const { judge } = this.open;
    judge.push(event);
    if (event.kind === 'epoch' && judge.hasRestarted) this.open.isUnderWay = true;
    const isSettled = event.atMs - this.open.atMs > 2 * PERIODIC_WITHIN_MS;
    if (isSettled && judge.resultAt(event.atMs) !== null) this.end(event.atMs);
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
      start: start ?? 'cold',
      resetAtMs: atMs,
      timeoutMs: Infinity,
      rule,
      reference,
      protocol,
      periodMs: observer.periodMs,
      hadFix: observer.hasFix,
      listsSatellites: observer.listsSatellites,
      announcesStarts: false,
    });
    if (origin === 'log_start' || origin === 'fix_lost') judge.takeEvidence('no_fix', atMs);
    const beginsLog = this.lastEpoch === null;
    this.open = { judge, start, origin, atMs, beginsLog, isUnderWay: false, wasWithoutFix: false };
  }

  private end(endMs: number): void {
    if (this.open === null) return;
    const { judge, start, origin, atMs, isUnderWay } = this.open;
    const result = judge.finalResult(this.observer.periodMs);
    this.open = null;
    const hasNothingToShow = origin === 'start_up_message' && !isUnderWay;
    if (hasNothingToShow) return;
    this.starts.push({
      number: this.starts.length + 1,
      start,
      origin,
      lowerBound: origin === 'log_start' || origin === 'fix_lost',
      atMs: Math.round(atMs),
      noFixForMs: result.outcome === 'timeout' ? Math.round(endMs - atMs) : null,
      ...result,
    });
  }
}
