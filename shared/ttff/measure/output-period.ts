import { MIN_EPOCH_PERIOD_MS } from '../../epoch/builder';
import { clockStepMs, DEFAULT_PERIOD_MS } from '../../epoch/clock-step';
import type { Epoch } from '../../epoch/epoch';
import { ascending } from '../../statistics/describe';

const SAMPLES = 9;
/** A slow line or a busy computer makes the gaps between arrivals uneven by this share. */
const JITTER = 0.2;

/** A gap that is near a whole number of seconds is taken for just that. */
function roundedGapMs(gapMs: number): number {
  const wholeMs = Math.round(gapMs / 1000) * 1000;
  const isNear = Math.abs(gapMs - wholeMs) < JITTER * wholeMs;
  return isNear ? wholeMs : Math.round(gapMs / MIN_EPOCH_PERIOD_MS) * MIN_EPOCH_PERIOD_MS;
}

/**
 * Learns the time from one epoch to the next. The receiver's own steps give it exactly, but count
 * only where they are steady and the arrivals bear them out.
 */
export class OutputPeriod {
  private gapsMs: number[] = [];
  private lastStepMs = NaN;

  /** Errs long while little is known, because too short a period would see false silences. */
  get ms(): number {
    const { gapsMs } = this;
    const medianMs = ascending(gapsMs)[gapsMs.length >> 1] ?? DEFAULT_PERIOD_MS;
    // A gap or two can be uneven, as the epochs move onto the whole second.
    if (gapsMs.length >= 3) return medianMs;
    return Math.max(1, Math.round(medianMs / DEFAULT_PERIOD_MS)) * DEFAULT_PERIOD_MS;
  }

  /** Enough gaps have been seen for `ms` to be more than a guess. */
  get isKnown(): boolean {
    const { gapsMs } = this;
    return gapsMs.length >= 3 || gapsMs.some((gapMs) => gapMs >= DEFAULT_PERIOD_MS);
  }

  add(previous: Epoch, epoch: Epoch): void {
    const gapMs = epoch.atMs - previous.atMs;
    const stepMs = clockStepMs(previous, epoch);
    const isBorneOut = stepMs === this.lastStepMs && Math.abs(gapMs / stepMs - 1) < 2 * JITTER;
    this.lastStepMs = stepMs;
    if (!isBorneOut && gapMs < MIN_EPOCH_PERIOD_MS) return;
    this.gapsMs = [...this.gapsMs.slice(1 - SAMPLES), isBorneOut ? stepMs : roundedGapMs(gapMs)];
  }
}
