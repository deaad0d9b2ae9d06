import { formatDuration } from '../../shared/base/format';
import { EpochAssembler } from '../../shared/epoch/assembler';
import { DEFAULT_PERIOD_MS } from '../../shared/epoch/clock-step';
import { hasPosition, type Epoch } from '../../shared/epoch/epoch';
import type { TimedBytes } from '../../shared/link/session';
import { Framer } from '../../shared/protocol/framer';
import {
  isStartUpMessage,
  MAX_PERIOD_MS,
  MAX_WAITING_BYTES,
  reportedStepMs,
} from './receiver-time';
import { excessMs, isSmall, MAX_JITTER_MS, settingsMsOf, type Jump } from './stamp-jumps';

const MAX_NOTES = 5;

/**
 * Keeps a log's stamps, but takes out each step that the computer made by setting its clock.
 * Chunks wait from a jump until the next fix, which tells what the jump was.
 */
export class StampPacing {
  private readonly assembler = new EpochAssembler((epoch) => this.takeEpoch(epoch), 'none');
  private readonly framer = new Framer((piece) => {
    if (piece.kind === 'rejected') return;
    this.assembler.push(piece);
    if (this.watched.size === 0 || !isStartUpMessage(piece)) return;
    for (const jump of this.watched) {
      if (piece.offset >= jump.offset)
        jump.startUpOffset = Math.min(jump.startUpOffset, piece.offset);
    }
  });
  /** The jumps whose neighbouring epochs are still to come. */
  private readonly watched = new Set<Jump>();
  private readonly sinceLastFix: Jump[] = [];
  private readonly betweenFixes: { jumps: Jump[]; totalMs: number }[] = [];
  private readonly waiting: { chunk: TimedBytes; jump: Jump | null }[] = [];
  private waitingBytes = 0;
  private offset = 0;
  private lastStampMs = 0;
  private lastEpoch: Epoch | null = null;
  private lastFix: Epoch | null = null;
  private periodMs = DEFAULT_PERIOD_MS;
  private removedMs = 0;
  private noteCount = 0;

  constructor(private readonly notes: string[]) {}

  push(chunk: TimedBytes): TimedBytes[] {
    const { direction, bytes, atMs } = chunk;
    const stepMs = atMs - this.lastStampMs;
    this.lastStampMs = atMs;
    this.waiting.push({ chunk, jump: stepMs < 0 || !isSmall(stepMs) ? this.watch(stepMs) : null });
    this.waitingBytes += bytes.length;
    if (direction === 'out') {
      this.offset += bytes.length;
      this.framer.push(bytes, atMs);
    }
    if (this.waitingBytes > MAX_WAITING_BYTES) this.decideAll();
    return this.release();
  }

  finish(): TimedBytes[] {
    this.framer.flush();
    this.assembler.flush();
    this.decideAll();
    return this.release();
  }

  private watch(stepMs: number): Jump {
    const jump = {
      stepMs,
      offset: this.offset,
      before: this.lastEpoch,
      after: null,
      startUpOffset: Infinity,
      burstCount: 0,
      settingMs: null,
    };
    this.watched.add(jump);
    this.sinceLastFix.push(jump);
    return jump;
  }

  /** An epoch is handed on once the next has begun, so the one before a jump comes after it. */
  private takeEpoch(epoch: Epoch): void {
    const stepMs = this.lastEpoch === null ? NaN : reportedStepMs(this.lastEpoch, epoch);
    if (stepMs <= MAX_PERIOD_MS) this.periodMs = stepMs;
    this.lastEpoch = epoch;
    for (const jump of this.watched) {
      if (epoch.offset < jump.offset) jump.before = epoch;
      else if (jump.after === null) jump.after = epoch;
      else if (Math.abs(epoch.atMs - jump.after.atMs) <= MAX_JITTER_MS) jump.burstCount++;
      else this.watched.delete(jump);
    }
    if (hasPosition(epoch)) {
      const count = this.sinceLastFix.findLastIndex(({ offset }) => offset <= epoch.offset) + 1;
      this.group(count, excessMs(this.lastFix, epoch));
      this.lastFix = epoch;
    }
    this.decide();
  }

  private group(count: number, totalMs: number): void {
    if (count > 0) this.betweenFixes.push({ jumps: this.sinceLastFix.splice(0, count), totalMs });
  }

  private decide(): void {
    for (let [next] = this.betweenFixes; next !== undefined; [next] = this.betweenFixes) {
      if (next.jumps.some((jump) => this.watched.has(jump))) return;
      const settingsMs = settingsMsOf(next.jumps, next.totalMs, this.periodMs);
      next.jumps.forEach((jump, index) => (jump.settingMs = settingsMs[index] ?? 0));
      this.betweenFixes.shift();
    }
  }

  private decideAll(): void {
    this.watched.clear();
    this.group(this.sinceLastFix.length, NaN);
    this.lastFix = null;
    this.decide();
  }

  private release(): TimedBytes[] {
    const undecided = this.waiting.findIndex(({ jump }) => jump?.settingMs === null);
    return this.waiting.splice(0, undecided < 0 ? Infinity : undecided).map(({ chunk, jump }) => {
      this.waitingBytes -= chunk.bytes.length;
      if (jump !== null) this.remove(jump, chunk.atMs);
      return this.removedMs === 0 ? chunk : { ...chunk, atMs: chunk.atMs - this.removedMs };
    });
  }

  private remove({ stepMs, settingMs }: Jump, stampMs: number): void {
    // Time never runs backwards, and a step forward is never made longer.
    const removedMs = Math.min(Math.max(settingMs ?? 0, stepMs > 0 ? 0 : -Infinity), stepMs);
    if (removedMs === 0) return;
    const at = formatDuration(stampMs - stepMs - this.removedMs);
    this.removedMs += removedMs;
    if (this.noteCount++ >= MAX_NOTES) return;
    const step = `${formatDuration(Math.abs(removedMs) + 500)} ${removedMs > 0 ? 'forward' : 'back'}`;
    this.notes.push(
      `At ${at} the stamps step ${step}. This is taken for the computer setting its clock, and is left out of the log’s times.`,
    );
  }
}
