import { messageOf } from '../../shared/base/errors';
import { signOf } from '../../shared/families/families';
import type { LinkState, Mark } from '../../shared/link/status';
import type { CommandEffect, PortSettings } from '../../shared/protocol/definition';
import type { Frame, Protocol } from '../../shared/protocol/frame';
import { DEFAULT_BAUD, PROTOCOL_NAMES } from '../../shared/protocol/port';
import { Emitter } from '../../shared/base/emitter';
import { every, type CancelTimer, type Clock } from '../system/clock';
import { PortRefusedError, type Transport } from '../sources/transport';
import { searchBaudRates } from './detection';
import { noiseProblem, silenceProblem, uncheckedProblem } from './diagnosis';
import { Hearing } from './hearing';
import { waitUntil } from '../system/wait';

const RECONNECT_PERIOD_MS = 500;
const WATCH_PERIOD_MS = 1000;
/** Frames from before a hibernate command can arrive for this long after it. */
const IN_FLIGHT_MS = 2000;

interface LinkListener {
  onReceived(bytes: Uint8Array, atMs: number): void;
  onSent(bytes: Uint8Array, atMs: number, effect: CommandEffect): void;
  /** What comes next does not continue what came before. */
  onBreak(): void;
  onMark(kind: Mark['kind'], text: string): void;
  /** The state, the port or the problem has changed. */
  onStatus(): void;
}

/** Knows whether the receiver can be heard, at what settings, and gets it back when it cannot. */
export class Link {
  state: LinkState = 'closed';
  protocol: Protocol | null = null;
  baud: number | null;
  problem: string | null = null;
  readonly hearing: Hearing;
  /** The last rate at which the receiver was known to be. */
  lockedBaud: number | null = null;
  private mayDetect: boolean;
  private search: AbortController | null = null;
  private readonly changed = new Emitter();
  private hasSaidItSleeps = false;
  private hibernatedAtMs = -Infinity;
  private stopWatching: CancelTimer | null = null;
  private reconnection: Promise<void> | null = null;

  constructor(
    readonly transport: Transport,
    readonly clock: Clock,
    private readonly listener: LinkListener,
    baud?: number,
  ) {
    this.hearing = new Hearing(clock);
    this.baud = transport.can.changeBaud ? (baud ?? DEFAULT_BAUD.nmea) : null;
    this.mayDetect = transport.can.changeBaud && baud === undefined;
  }

  get isDown(): boolean {
    return this.state === 'reconnecting' || this.state === 'closed';
  }

  /** A silent receiver at a known rate is still sent to: its output may only be switched off. */
  get isSearching(): boolean {
    return this.search !== null;
  }

  /** Why the receiver has not been found, and the cure. */
  get diagnosis(): string {
    if (this.isDown && this.problem !== null) return this.problem;
    const { hearing, transport, baud } = this;
    if (this.isSearching && hearing.hearsUnchecked) return uncheckedProblem(transport.name, baud);
    if (hearing.hearsNoise) return noiseProblem(transport.name, baud, this.mayDetect);
    return silenceProblem(transport);
  }

  get portText(): string {
    const name = this.protocol === null ? 'an unknown protocol' : PROTOCOL_NAMES[this.protocol];
    return this.baud === null ? name : `${name} at ${this.baud} baud`;
  }

  async open(): Promise<void> {
    await this.openTransport();
    this.stopWatching = every(this.clock, WATCH_PERIOD_MS, () => this.watch());
    this.detect();
  }

  async close(): Promise<void> {
    this.stopWatching?.();
    this.setState('closed');
    await this.reconnection;
    await this.transport.close();
    this.listener.onBreak();
  }

  until(condition: () => boolean, timeoutMs?: number, signal?: AbortSignal): Promise<boolean> {
    return waitUntil(condition, { clock: this.clock, changed: this.changed, timeoutMs, signal });
  }

  /** Returns when the last byte left. */
  async write(bytes: Uint8Array, effect: CommandEffect): Promise<number> {
    await this.transport.write(bytes);
    const atMs = this.clock.monotonicMs();
    this.listener.onSent(bytes, atMs, effect);
    // The rate that the user gave holds only until a command moves the port.
    if (effect.port !== undefined) this.mayDetect = this.transport.can.changeBaud;
    if (effect.hibernates === true && !this.isDown) {
      this.hibernatedAtMs = atMs;
      this.setState('hibernating');
    }
    return atMs;
  }

  cancelHibernation(): void {
    this.hibernatedAtMs = -Infinity;
    if (this.state === 'hibernating') this.setState('connected');
  }

  wouldMoveTo({ protocol, baud }: PortSettings): boolean {
    return protocol !== this.protocol || baud !== (this.baud ?? baud);
  }

  async setBaud(baud: number): Promise<void> {
    if (this.baud === null || this.baud === baud || this.isDown) return;
    this.listener.onBreak();
    const oldBaud = this.baud;
    this.baud = baud;
    try {
      await this.transport.setBaud?.(baud);
    } catch (error) {
      // An adapter that lacks this rate could never be opened at it again.
      this.baud = oldBaud;
      this.lose(messageOf(error));
    }
    this.listener.onStatus();
  }

  beginSwitch(): void {
    this.lockedBaud = null;
    if (!this.isDown) this.setState('switching');
  }

  endSwitch(isFound: boolean): void {
    if (isFound) this.lock();
    else this.detect();
  }

  /** The present settings are the receiver's. */
  lock(): void {
    this.lockedBaud = this.baud;
    this.setState(this.hasSaidItSleeps ? 'asleep' : 'connected');
    if (this.transport.can.write) this.listener.onMark('port', this.portText);
  }

  hear(frame: Frame): void {
    this.hearing.takeFrame(frame);
    const isExpected = this.protocol === null || this.state === 'switching';
    if (frame.checked || isExpected) this.protocol = frame.kind;
    const sign = signOf(frame)?.kind;
    this.hasSaidItSleeps = sign === 'asleep';
    const isNew = frame.atMs - this.hibernatedAtMs > IN_FLIGHT_MS;
    if (this.state === 'detecting') {
      if (this.search === null) this.lock();
    } else if (this.state === 'hibernating') {
      if (sign === 'awake' || (isNew && !this.hasSaidItSleeps)) this.setState('connected');
    } else if (this.state === 'connected' || this.state === 'asleep') {
      const resting = isNew ? 'asleep' : 'hibernating';
      this.setState(this.hasSaidItSleeps ? resting : 'connected');
    }
    this.changed.emit();
  }

  private async openTransport(): Promise<void> {
    await this.transport.open(
      {
        onBytes: (bytes) => {
          this.hearing.bytesSinceFrame += bytes.length;
          this.listener.onReceived(bytes, this.clock.monotonicMs());
        },
        onLost: (cause) => this.lose(cause),
        onEnd: (problem) => {
          this.listener.onBreak();
          this.stopWatching?.();
          this.setState('closed', problem);
        },
      },
      this.baud ?? DEFAULT_BAUD.nmea,
    );
    this.hearing.beginAfresh();
  }

  private detect(problem: string | null = null): void {
    this.setState('detecting', problem);
    if (!this.mayDetect) return;
    this.search = new AbortController();
    void searchBaudRates(this, this.search.signal);
  }

  private watch(): void {
    const { isQuiet, hearsNoise, hearsUnchecked } = this.hearing;
    if (this.isSearching && hearsUnchecked) this.setState('detecting', this.diagnosis);
    if (!isQuiet || this.isDown || this.state === 'switching' || !this.transport.can.write) return;
    if (hearsNoise && this.state !== 'detecting') {
      this.lockedBaud = null;
      this.detect(this.diagnosis);
    } else if (this.state === 'detecting' || this.state === 'connected') {
      this.setState(this.state, this.diagnosis);
    }
  }

  private lose(cause: string): void {
    if (this.isDown) return;
    this.listener.onBreak();
    this.setState('reconnecting', `${cause} Waiting for it to come back.`);
    this.listener.onMark('gap', cause);
    this.reconnection = this.reconnect();
  }

  private async reconnect(): Promise<void> {
    const isClosed = (): boolean => this.state === 'closed';
    while (!(await this.until(isClosed, RECONNECT_PERIOD_MS))) {
      try {
        await this.openTransport();
      } catch (error) {
        if (error instanceof PortRefusedError && !isClosed())
          this.setState('reconnecting', error.message);
        continue;
      }
      if (isClosed()) return;
      this.listener.onMark('resumed', `${this.transport.name} is back.`);
      this.detect();
      return;
    }
  }

  private setState(state: LinkState, problem: string | null = null): void {
    if (state === this.state && problem === this.problem) return;
    if (state !== 'detecting') {
      this.search?.abort();
      this.search = null;
    }
    this.state = state;
    this.problem = problem;
    this.listener.onStatus();
    this.changed.emit();
  }
}
