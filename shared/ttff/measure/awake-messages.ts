/** After a restart, a receiver can repeat its old position for this long. */
const OLD_POSITION_MS = 10_000;

/**
 * One message can mean "I have started", "I have woken from power saving" or nothing at all, as
 * some receivers send it with every epoch. This tells the first from the other two.
 */
export class AwakeMessages {
  /** No epoch has come since power-on or the last start, so the message would be no surprise. */
  isBooting = true;
  private isRestartCommanded = false;
  /** The last message that nothing prompted, unless a restart has since explained it. */
  private surpriseAtMs = -Infinity;
  /** Set until the epochs after a lone surprise have shown whether the receiver restarted. */
  private isSurpriseUnexplained = false;

  /** After a surprise that was no restart, any message within `periodicWithinMs` is periodic. */
  constructor(private readonly periodicWithinMs: number) {}

  expectRestart(): void {
    this.isRestartCommanded = true;
  }

  /** Some receivers announce a start twice, once in each protocol. */
  takeAnnouncement(): void {
    this.isBooting = true;
  }

  takeEpoch(atMs: number, hasFix: boolean, periodMs: number): void {
    this.isBooting = false;
    if (!this.isSurpriseUnexplained || atMs < this.surpriseAtMs) return;
    const sinceMs = atMs - this.surpriseAtMs;
    if (sinceMs > OLD_POSITION_MS) {
      this.isSurpriseUnexplained = false;
    } else if (!hasFix && sinceMs > 1.5 * periodMs) {
      // No other came with the next epochs, and there is no fix: it was a restart.
      this.isSurpriseUnexplained = false;
      this.surpriseAtMs = -Infinity;
    }
  }

  isPeriodic(atMs: number, followsSleep: boolean): boolean {
    const isPeriodic = atMs - this.surpriseAtMs <= this.periodicWithinMs;
    if (!this.isBooting && !this.isRestartCommanded) {
      this.surpriseAtMs = atMs;
      this.isSurpriseUnexplained = !isPeriodic && !followsSleep;
    }
    this.isRestartCommanded = false;
    return isPeriodic;
  }
}
