import type { Frame } from '../../shared/protocol/frame';
import type { Clock } from '../system/clock';

/** Longer than the 5 s period that slow receivers are commonly set to. */
const TROUBLE_AFTER_MS = 6000;
/** A byte or two comes with any power glitch; a wrong baud rate gives more. */
const MIN_NOISE_BYTES = 16;

/** What has arrived on a link lately: frames, noise or nothing. */
export class Hearing {
  frameCount = 0;
  checkedFrameCount = 0;
  bytesSinceFrame = 0;
  private lastFrameAtMs = 0;
  private lastUncheckedAtMs = -Infinity;

  constructor(private readonly clock: Clock) {}

  get isQuiet(): boolean {
    return this.clock.monotonicMs() - this.lastFrameAtMs >= TROUBLE_AFTER_MS;
  }

  get hearsNoise(): boolean {
    return this.bytesSinceFrame >= MIN_NOISE_BYTES;
  }

  get hearsUnchecked(): boolean {
    return this.clock.monotonicMs() - this.lastUncheckedAtMs < TROUBLE_AFTER_MS;
  }

  beginAfresh(): void {
    this.lastFrameAtMs = this.clock.monotonicMs();
    this.bytesSinceFrame = 0;
  }

  takeFrame(frame: Frame): void {
    this.beginAfresh();
    this.frameCount++;
    if (frame.checked) this.checkedFrameCount++;
    else this.lastUncheckedAtMs = this.lastFrameAtMs;
  }
}
