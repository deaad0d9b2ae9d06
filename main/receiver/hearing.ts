import { toLatin1 } from '../../shared/base/bytes';
import { isSkippedFrame, type Frame, type Rejected } from '../../shared/protocol/frame';
import { quoted } from '../sources/said';
import type { Clock } from '../system/clock';
import { damageIn, damageTo, type Damage } from './damage';

/** Longer than the 5 s period that slow receivers are commonly set to. */
const TROUBLE_AFTER_MS = 6000;
/** A byte or two comes with any power glitch; a wrong baud rate gives more. */
const MIN_NOISE_BYTES = 16;
const NOISE_SAMPLE_BYTES = 1024;
/** Broken frames are a fault of the link when this many come, none long after the one before. */
const MIN_DAMAGED_FRAMES = { ofOneCause: 2, ofUnknownCause: 10 };
const DAMAGE_LASTS_MS = { ofOneCause: 60_000, ofUnknownCause: 10_000 };

/** What has arrived on a link lately: frames, noise, words, our own echo or nothing. */
export class Hearing {
  frameCount = 0;
  checkedFrameCount = 0;
  byteCount = 0;
  hasHeardEcho = false;
  /** Of intact frames that are not read, if such have come since the last one that is. */
  skippedProtocol: string | null = null;
  /** The start of a frame whose rest is late. It is no noise, however long it waits. */
  unfinishedByteCount = 0;
  private bytesSinceFrame = 0;
  /** The latest of the bytes since the last frame, as Latin-1. */
  private noise = '';
  private lastFrameAtMs = 0;
  private lastUncheckedAtMs = -Infinity;
  private readonly damages = new Map<Damage, { count: number; endsAtMs: number }>();

  constructor(private readonly clock: Clock) {}

  get isQuiet(): boolean {
    return this.clock.monotonicMs() - this.lastFrameAtMs >= TROUBLE_AFTER_MS;
  }

  get hearsNoise(): boolean {
    const noiseBytes = this.bytesSinceFrame - this.unfinishedByteCount;
    return noiseBytes >= MIN_NOISE_BYTES || this.words !== null;
  }

  get hearsUnchecked(): boolean {
    return this.clock.monotonicMs() - this.lastUncheckedAtMs < TROUBLE_AFTER_MS;
  }

  /** What the other end has said since the last frame, in quotes, if it was all text. */
  get words(): string | null {
    return this.noise.startsWith('$') ? null : quoted(this.noise);
  }

  /** What the link keeps doing to the frames that it carries. */
  get damage(): Damage | null {
    const nowMs = this.clock.monotonicMs();
    let found: Damage | null = null;
    for (const [damage, { count, endsAtMs }] of this.damages) {
      const isKnown = damage !== 'unknown';
      if (endsAtMs < nowMs) this.damages.delete(damage);
      else if (isKnown && count >= MIN_DAMAGED_FRAMES.ofOneCause) return damage;
      else if (count >= MIN_DAMAGED_FRAMES.ofUnknownCause) found = damage;
    }
    return found;
  }

  /** Why no frame gets through, if the noise shows it. */
  get damageInNoise(): Damage | null {
    return damageIn(this.noise);
  }

  beginAfresh(): void {
    this.lastFrameAtMs = this.clock.monotonicMs();
    this.skippedProtocol = null;
    this.forgetNoise();
  }

  takeBytes(count: number): void {
    this.byteCount += count;
    this.bytesSinceFrame += count;
  }

  takeFrame(frame: Frame): void {
    this.beginAfresh();
    this.frameCount++;
    if (frame.checked) this.checkedFrameCount++;
    else this.lastUncheckedAtMs = this.lastFrameAtMs;
  }

  /** Gives the damage, if the piece is a broken frame. */
  takeRejected({ reason, buffer, start, end }: Rejected): Damage | null {
    if (reason === 'echo' || isSkippedFrame(reason)) {
      this.forgetNoise();
      if (reason === 'echo') this.hasHeardEcho = true;
      else this.skippedProtocol = reason;
      return null;
    }
    const bytes = toLatin1(buffer, start, end);
    this.noise = (this.noise + bytes).slice(-NOISE_SAMPLE_BYTES);
    const isBroken = reason === 'checksum' || reason === 'length' || reason === 'truncated';
    return isBroken ? damageTo(bytes) : null;
  }

  countDamage(damage: Damage): void {
    const nowMs = this.clock.monotonicMs();
    const before = this.damages.get(damage);
    const count = before !== undefined && before.endsAtMs >= nowMs ? before.count + 1 : 1;
    const lastsMs = DAMAGE_LASTS_MS[damage === 'unknown' ? 'ofUnknownCause' : 'ofOneCause'];
    this.damages.set(damage, { count, endsAtMs: nowMs + lastsMs });
  }

  private forgetNoise(): void {
    this.bytesSinceFrame = 0;
    this.unfinishedByteCount = 0;
    this.noise = '';
  }
}
