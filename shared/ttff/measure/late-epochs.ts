import { MIN_EPOCH_PERIOD_MS } from '../../epoch/builder';
import { clockStepMs } from '../../epoch/clock-step';
import type { Epoch } from '../../epoch/epoch';
import type { HoldUp } from './events';

/**
 * Tells epochs that were held up on the way from a receiver's own pause. Both begin with a long
 * gap, but only held epochs then come faster than the receiver made them.
 */
export class LateEpochs {
  private previous: Epoch | null = null;
  private gap: { fromMs: number; toMs: number; excessMs: number; regainedMs: number } | null = null;

  /** When the last long gap ended, for as long as it may yet prove to be a hold-up. */
  get overdueAtMs(): number | null {
    return this.gap?.toMs ?? null;
  }

  /** The host was deaf, so the next epoch may lack its beginning and only seem late. */
  forget(): void {
    this.previous = null;
    this.gap = null;
  }

  push(epoch: Epoch, periodMs: number): HoldUp | null {
    const { previous, gap } = this;
    this.previous = epoch;
    this.gap = null;
    if (previous === null) return null;
    const gapMs = epoch.atMs - previous.atMs;
    const slackMs = Math.max(0.4 * periodMs, 100);
    if (gapMs - periodMs > slackMs) {
      const excessMs = gapMs - periodMs;
      this.gap = { fromMs: previous.atMs, toMs: epoch.atMs, excessMs, regainedMs: 0 };
      return null;
    }
    // Around a first fix, epochs come unevenly. Without their times, only a bunch proves anything.
    const stepMs = clockStepMs(previous, epoch);
    const isBunched = gapMs < Math.min(MIN_EPOCH_PERIOD_MS, periodMs / 2);
    const untimedMs = isBunched ? periodMs : gapMs;
    const dueMs = stepMs > 0 && stepMs <= 1.5 * periodMs ? Math.min(stepMs, periodMs) : untimedMs;
    if (gap === null || dueMs - gapMs < periodMs / 4) return null;
    this.gap = { ...gap, regainedMs: gap.regainedMs + dueMs - gapMs };
    const heldMs = Math.min(gap.excessMs, this.gap.regainedMs);
    if (heldMs <= slackMs) return null;
    return { kind: 'heldUp', cause: 'link', fromMs: gap.fromMs, atMs: previous.atMs, heldMs };
  }
}
