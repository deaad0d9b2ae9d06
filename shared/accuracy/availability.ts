import { percentileOf } from '../statistics/percentile';
import type { Moment } from './moments';

/** The median of this many steps on each side gives the period, also where the rate changes. */
const NEIGHBOURS = 4;
/** A step of more periods than this has lost an epoch. */
const MAX_PERIODS_PER_STEP = 1.5;

export interface Availability {
  epochCount: number;
  fixCount: number;
  /** Fixes whose time is unknown, repeated or out of order. */
  untimedFixCount: number;
  /** The share of the time with a fix. Null without epochs. */
  share: number | null;
  outageCount: number;
  // These are null for a log that tells no times.
  noFixMs: number | null;
  /** The part of that in which the log holds no epoch at all. */
  silentMs: number | null;
  longestOutageMs: number | null;
}

/** From one fix to the next. */
interface Step {
  lengthMs: number;
  epochCount: number;
}

/** Counts time and not epochs, so that a receiver that falls silent does not look perfect. */
export class AvailabilityMeter {
  private epochCount = 0;
  private fixCount = 0;
  private untimedFixCount = 0;
  private outageCount = 0;
  private fixMs = 0;
  private noFixMs = 0;
  private silentMs = 0;
  private longestOutageMs = 0;
  private lastFix: Moment | null = null;
  private epochsSinceFix = 0;
  /** The steps around the next one to judge, which is at `judgedCount`. */
  private readonly steps: Step[] = [];
  private judgedCount = 0;

  constructor(private readonly periodMs: number | null) {}

  add(moment: Moment): void {
    if (moment.epoch.fixType === null) return;
    this.epochCount++;
    if (moment.fix === null) {
      this.epochsSinceFix++;
      return;
    }
    this.fixCount++;
    if (moment.atMs === null) this.untimedFixCount++;
    const lengthMs = (moment.atMs ?? NaN) - (this.lastFix?.atMs ?? NaN);
    if (Number.isNaN(lengthMs)) this.breakOff();
    else this.steps.push({ lengthMs, epochCount: this.epochsSinceFix + 1 });
    if (this.steps.length > this.judgedCount + NEIGHBOURS) this.judgeNextStep();
    this.lastFix = moment;
    this.epochsSinceFix = 0;
  }

  /** The time until the next epoch is unknown, or is not to be counted. */
  breakOff(): void {
    // Where no time is known, any period gives the same share.
    const periodMs = this.periodMs ?? 1;
    if (this.lastFix !== null) this.fixMs += periodMs;
    if (this.epochsSinceFix > 0) this.addOutage(this.epochsSinceFix * periodMs);
    this.lastFix = null;
    this.epochsSinceFix = 0;
  }

  finish(): Availability {
    this.breakOff();
    while (this.judgedCount < this.steps.length) this.judgeNextStep();
    const { epochCount, fixCount, untimedFixCount, outageCount, fixMs, noFixMs } = this;
    const ifTimed = (ms: number): number | null => (this.periodMs === null ? null : ms);
    return {
      epochCount,
      fixCount,
      untimedFixCount,
      share: epochCount === 0 ? null : fixMs / (fixMs + noFixMs),
      outageCount,
      noFixMs: ifTimed(noFixMs),
      silentMs: ifTimed(this.silentMs),
      longestOutageMs: ifTimed(this.longestOutageMs),
    };
  }

  private judgeNextStep(): void {
    const { steps } = this;
    const { lengthMs = 0, epochCount = 1 } = steps[this.judgedCount] ?? {};
    const isUsual = epochCount === 1 && lengthMs <= (this.periodMs ?? 0);
    const periodsMs = isUsual ? [] : steps.map((step) => step.lengthMs / step.epochCount);
    const periodMs = Math.min(percentileOf(periodsMs, 50) ?? Infinity, lengthMs / epochCount);
    const silentMs = lengthMs - epochCount * periodMs;
    const isSilent = silentMs > (MAX_PERIODS_PER_STEP - 1) * periodMs;
    if (isSilent) this.silentMs += silentMs;
    const outageMs = isSilent || epochCount > 1 ? lengthMs - periodMs : 0;
    if (outageMs > 0) this.addOutage(outageMs);
    this.fixMs += lengthMs - outageMs;
    if (this.judgedCount < NEIGHBOURS) this.judgedCount++;
    else steps.shift();
  }

  private addOutage(lengthMs: number): void {
    this.outageCount++;
    this.noFixMs += lengthMs;
    this.longestOutageMs = Math.max(this.longestOutageMs, lengthMs);
  }
}
