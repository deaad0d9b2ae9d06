import type { Clock } from '../system/clock';

const MIN_LIMIT_MS = 25_000;
/** Twice the longest period that a sentence can be given, 255 s. */
const MAX_AWAKE_LIMIT_MS = 510_000;
/** For a sleep of unknown length: push-to-fix sleeps 30 minutes unless told otherwise. */
const FIRST_SLEEP_LIMIT_MS = 2_100_000;
/** Each redial that brings nothing doubles the wait for the next, up to this. */
const MAX_BACK_OFF_MS = 300_000;
/** A receiver that was talking all along is heard within its longest pause and this. */
const PROMPT_MS = 1500;

/** Says when a link has been silent for longer than its receiver has reason to be. */
export class SilenceTimer {
  /** When the last byte came, or the link opened. */
  sinceMs = 0;
  private lastFrameAtMs: number | null = null;
  private longestPauseMs = 0;
  private hasSeenWaking = false;
  private redialCount = 0;
  private redialledAtMs = -Infinity;
  private excuseCount = 0;

  constructor(private readonly clock: Clock) {}

  isOverdue(isResting: boolean): boolean {
    const limitMs = this.limitMs(isResting);
    const backOffMs = Math.min(limitMs * 2 ** this.redialCount, MAX_BACK_OFF_MS);
    const silentMs = this.clock.monotonicMs() - this.sinceMs;
    return this.excuseCount === 0 && silentMs >= Math.max(limitMs, backOffMs);
  }

  /** No silence counts until the returned function is called. */
  excuse(): () => void {
    this.excuseCount++;
    return () => {
      this.excuseCount--;
      this.sinceMs = this.clock.monotonicMs();
      this.lastFrameAtMs = null;
      this.redialledAtMs = -Infinity;
    };
  }

  /** A command may change how long the receiver sleeps. */
  noteCommand(): void {
    this.hasSeenWaking = false;
  }

  noteRedial(): void {
    this.redialCount++;
    this.redialledAtMs = this.clock.monotonicMs();
  }

  /** The time without a link is no pause of the receiver's. */
  noteLoss(): void {
    this.lastFrameAtMs = null;
  }

  /** True if the frame came so soon after a redial that the silence was the link's, not the receiver's. */
  takeFrame(wasResting: boolean): boolean {
    const nowMs = this.clock.monotonicMs();
    const wasLinkDead =
      this.redialCount > 0 && nowMs - this.redialledAtMs <= this.longestPauseMs + PROMPT_MS;
    if (!wasLinkDead && this.lastFrameAtMs !== null) {
      this.longestPauseMs = Math.max(this.longestPauseMs, nowMs - this.lastFrameAtMs);
      this.hasSeenWaking ||= wasResting;
    }
    this.lastFrameAtMs = nowMs;
    this.redialCount = 0;
    return wasLinkDead;
  }

  private limitMs(isResting: boolean): number {
    const usualMs = Math.max(MIN_LIMIT_MS, 2 * this.longestPauseMs);
    if (!isResting) return Math.min(usualMs, MAX_AWAKE_LIMIT_MS);
    return this.hasSeenWaking ? usualMs : Math.max(usualMs, FIRST_SLEEP_LIMIT_MS);
  }
}
