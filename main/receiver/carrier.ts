import { Emitter } from '../../shared/base/emitter';
import { messageOf } from '../../shared/base/errors';
import type { Mark } from '../../shared/link/status';
import { PortRefusedError, type Transport, type TransportListener } from '../sources/transport';
import type { CancelTimer, Clock } from '../system/clock';
import { waitUntil } from '../system/wait';
import { SilenceTimer } from './silence-timer';

/** The first pause before reopening. It is short, as a start may be timed while the port comes back. */
const REOPEN_MS = 100;
/** Over a network the pause doubles, up to the first of these, or the second if the server objects. */
const MAX_REDIAL_MS = 500;
const MAX_OBJECTED_REDIAL_MS = 2000;
/** A server that turns a client away accepts it first, and closes within this time. */
const PROBATION_MS = 1000;
/** For a serial server to free its port, which it gives to one client at a time. */
const HANG_UP_MS = 100;

interface CarrierListener extends Pick<TransportListener, 'onEnd'> {
  onBytes(bytes: Uint8Array, atMs: number): void;
  /** The transport has opened, for the first time or again. */
  onOpened(): void;
  /** What comes next does not continue what came before. */
  onBreak(): void;
  onMark(mark: Mark): void;
  /** Called again whenever the cause changes. */
  onDown(problem: string): void;
  /** `doubt` is the problem that still stands, if the last connection brought no frame. */
  onUp(doubt: string | null): void;
  baud(): number;
  /** The other end's words since the last frame, in quotes. */
  lastWords(): string | null;
}

/** Keeps a transport open: reopens it when it is lost, redials a silent one, and marks the gaps. */
export class Carrier {
  readonly silence: SilenceTimer;
  private state: 'closed' | 'up' | 'down' | 'onProbation' = 'closed';
  private gap: 'lost' | 'silence' | null = null;
  private problem: string | null = null;
  private lastNotice: string | null = null;
  private hasHadFrame = false;
  private wasTurnedAway = false;
  private pauseMs = REOPEN_MS;
  private endProbation: CancelTimer | null = null;
  private reopening: Promise<void> | null = null;
  private redialling: Promise<void> | null = null;
  private readonly closed = new Emitter();

  constructor(
    private readonly transport: Transport,
    private readonly clock: Clock,
    private readonly listener: CarrierListener,
  ) {
    this.silence = new SilenceTimer(clock);
  }

  private get isNetwork(): boolean {
    return this.transport.kind === 'tcp';
  }

  async open(): Promise<void> {
    await this.openTransport();
    this.state = 'up';
  }

  async close(): Promise<void> {
    this.state = 'closed';
    this.closed.emit();
    this.endProbation?.();
    await this.redialling;
    await this.reopening;
    await this.transport.close();
  }

  /** Work on the transport waits out a redial, which its caller knows nothing of. */
  async use(work: (transport: Transport) => Promise<void> | undefined): Promise<void> {
    if (this.redialling !== null) await this.redialling;
    await work(this.transport);
  }

  /** `wasResting`: the receiver had said that it sleeps. */
  takeFrame(atMs: number, wasResting: boolean): void {
    const wasLinkDead = this.silence.takeFrame(wasResting);
    this.hasHadFrame = true;
    if (this.gap === null || this.state === 'down' || this.state === 'closed') return;
    this.pauseMs = REOPEN_MS;
    if (this.gap === 'lost') this.markResumed(atMs);
    else this.markResumed(atMs, wasLinkDead ? 'deadLink' : 'silence');
    if (this.state === 'onProbation') this.comeUp(null);
  }

  /** A network link can die without closing, and only a new connection shows it. */
  redialIfSilent(isResting: boolean): void {
    if (!this.isNetwork || this.state !== 'up' || this.redialling !== null) return;
    if (!this.silence.isOverdue(isResting)) return;
    this.listener.onBreak();
    if (this.gap === null) {
      this.gap = 'silence';
      const text = `${this.transport.name} fell silent, and is dialled again.`;
      this.listener.onMark({ kind: 'gap', cause: 'silence', text, atMs: this.silence.sinceMs });
    }
    this.redialling = this.redial().finally(() => (this.redialling = null));
  }

  /** `isHangUp`: a server closed the connection, and may have said why. */
  lose(cause: string, isHangUp = false): void {
    if (this.state === 'down' || this.state === 'closed') return;
    this.state = 'down';
    this.endProbation?.();
    this.silence.noteLoss();
    this.listener.onBreak();
    const words = isHangUp ? this.listener.lastWords() : null;
    this.wasTurnedAway = isHangUp && !this.hasHadFrame;
    const text = this.hangUpCause(words) ?? cause;
    this.report(`${text} Waiting for it to come back.`);
    if (this.gap !== 'lost') this.mark('gap', text);
    this.gap = 'lost';
    this.reopening = this.reopen(words === null ? MAX_REDIAL_MS : MAX_OBJECTED_REDIAL_MS);
  }

  private hangUpCause(words: string | null): string | null {
    const { name } = this.transport;
    if (words !== null) return `${name} said ${words} and closed the connection.`;
    if (!this.wasTurnedAway) return null;
    return `${name} accepts the connection, then closes it. Another client may have its port, or its device may be missing.`;
  }

  private async openTransport(): Promise<void> {
    const { listener, clock } = this;
    this.hasHadFrame = false;
    await this.transport.open(
      {
        onBytes: (bytes) => {
          const atMs = clock.monotonicMs();
          this.silence.sinceMs = atMs;
          listener.onBytes(bytes, atMs);
        },
        onLost: (cause) => this.lose(cause, this.isNetwork),
        onNotice: (text) => {
          if (text !== this.lastNotice) this.mark('link', text);
          this.lastNotice = text;
        },
        onEnd: (problem) => listener.onEnd(problem),
      },
      listener.baud(),
    );
    this.silence.sinceMs = clock.monotonicMs();
    listener.onOpened();
  }

  private async redial(): Promise<void> {
    await this.transport.close();
    if (await this.closesWithin(HANG_UP_MS)) return;
    try {
      await this.openTransport();
      this.silence.noteRedial();
    } catch (error) {
      this.lose(messageOf(error));
    }
  }

  private async reopen(maxPauseMs: number): Promise<void> {
    for (;;) {
      if (await this.closesWithin(Math.min(this.pauseMs, maxPauseMs))) return;
      if (this.isNetwork) this.pauseMs = Math.min(2 * this.pauseMs, maxPauseMs);
      try {
        await this.openTransport();
        break;
      } catch (error) {
        // That an unplugged port does not exist is no news.
        const isNews = this.isNetwork || error instanceof PortRefusedError;
        if (isNews && this.state === 'down') this.report(messageOf(error));
      }
    }
    if (this.state === 'closed') return;
    if (this.isNetwork) {
      this.state = 'onProbation';
      const doubt = this.wasTurnedAway ? this.problem : null;
      this.endProbation = this.clock.after(PROBATION_MS, () => this.comeUp(doubt));
    } else {
      this.markResumed(this.clock.monotonicMs());
      this.comeUp(null);
    }
  }

  private closesWithin(timeoutMs: number): Promise<boolean> {
    const { clock, closed: changed } = this;
    return waitUntil(() => this.state === 'closed', { clock, changed, timeoutMs });
  }

  private comeUp(doubt: string | null): void {
    this.endProbation?.();
    this.state = 'up';
    this.listener.onUp(doubt);
  }

  private report(problem: string): void {
    this.problem = problem;
    this.listener.onDown(problem);
  }

  private markResumed(atMs: number, cause?: Mark['cause']): void {
    this.gap = null;
    const text = `${this.transport.name} is ${cause === 'silence' ? 'heard again' : 'back'}.`;
    this.listener.onMark({ kind: 'resumed', text, atMs, ...(cause && { cause }) });
  }

  private mark(kind: Mark['kind'], text: string): void {
    this.listener.onMark({ kind, text, atMs: this.clock.monotonicMs() });
  }
}
