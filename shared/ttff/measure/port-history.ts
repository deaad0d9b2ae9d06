import { silenceLimitMs, type StartEvent } from './events';
import { isAnnounced, type RestartSigns } from './restart';

/** What became of the host's port during one trial, and what the host may have missed by that. */
export class PortHistory {
  /** The port is away, as one on the receiver's own USB is while it boots. */
  awaited: { cause: string; sinceMs: number } | null = null;
  /** The link was lost in a way that the restart does not explain. */
  lostCause: string | null = null;
  /** `back`: we listened at another rate and returned, so the receiver may have talked all along. */
  baudChange: 'away' | 'back' | null = null;
  /** The receiver had a fix as soon as it could be heard again. */
  mayHaveMissedFix = false;
  private lossAfterAnnouncement: string | null = null;
  /** The host could not hear the receiver until then, and has heard nothing of it since. */
  private deafUntilMs: number | null = null;

  constructor(
    private readonly restart: RestartSigns,
    private readonly periodMs: number,
  ) {}

  push(event: StartEvent, elapsedMs: number): void {
    const { restart } = this;
    if (event.kind === 'linkLost') {
      if (isAnnounced(restart.evidence)) this.lossAfterAnnouncement = event.cause;
      const isOfBoot = elapsedMs <= restart.windowMs && !restart.isUnderWay;
      if (isOfBoot) this.awaited = { cause: event.cause, sinceMs: elapsedMs };
      else this.lostCause = event.cause;
    } else if (event.kind === 'linkBack') {
      this.awaited = null;
      this.deafUntilMs = elapsedMs;
    } else if (event.kind === 'baudChange') {
      this.baudChange = event.isOriginal ? 'back' : 'away';
      this.deafUntilMs = elapsedMs;
    } else if (event.kind === 'announcement') {
      // One start-up message on each side of a lost link: the loss cut the receiver's power.
      this.lostCause = this.lossAfterAnnouncement;
      this.deafUntilMs = null;
    }
  }

  /** For each epoch up to the fix. `isStillSearching`: the start has been heard without that fix. */
  takeEpoch(elapsedMs: number, isStillSearching: boolean): void {
    const { deafUntilMs, restart, periodMs } = this;
    if (deafUntilMs !== null && elapsedMs >= deafUntilMs) {
      this.mayHaveMissedFix = restart.hasFix && elapsedMs - deafUntilMs < silenceLimitMs(periodMs);
      this.deafUntilMs = null;
    }
    if (isStillSearching) this.mayHaveMissedFix = false;
  }
}
