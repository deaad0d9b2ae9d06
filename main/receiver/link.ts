import { messageOf } from '../../shared/base/errors';
import { familyNamed, signOf } from '../../shared/families/families';
import { FAST_BAUD_RATES } from '../../shared/link/baud-rates';
import type { LinkState, Mark } from '../../shared/link/status';
import type { CommandEffect, PortSettings } from '../../shared/protocol/definition';
import type { Frame, Protocol, Rejected } from '../../shared/protocol/frame';
import { DEFAULT_BAUD, PROTOCOL_NAMES, takesProtocol } from '../../shared/protocol/port';
import { Emitter } from '../../shared/base/emitter';
import type { Family } from '../../shared/families/family';
import type { Identity } from '../../shared/families/identity';
import { every, sleep, type CancelTimer, type Clock } from '../system/clock';
import type { Transport } from '../sources/transport';
import { Carrier } from './carrier';
import { FAST_SEARCH_MS, SEARCH_MS, searchBaudRates } from './detection';
import { damageProblem, diagnose } from './diagnosis';
import { Hearing } from './hearing';
import { SpokenProtocol } from './spoken-protocol';
import { waitUntil } from '../system/wait';
import { Line } from './line';

const WATCH_PERIOD_MS = 1000;
/** A port that has gone is noticed within this time. */
const LOSS_NOTICE_MS = 500;
/** Frames from before a hibernate command can arrive for this long after it. */
const IN_FLIGHT_MS = 2000;

interface LinkListener {
  onReceived(bytes: Uint8Array, atMs: number): void;
  /** Before the first byte leaves, since an echo can come before the last has. */
  onSending(bytes: Uint8Array, atMs: number): void;
  onSent(bytes: Uint8Array, atMs: number, effect: CommandEffect): void;
  /** What comes next does not continue what came before. */
  onBreak(): void;
  onMark(mark: Mark): void;
  /** The state, the port or the problem has changed. */
  onStatus(): void;
}

/** Knows whether the receiver can be heard, at what settings, and why not when it cannot. */
export class Link {
  state: LinkState = 'closed';
  protocol: Protocol | null = null;
  problem: string | null = null;
  readonly hearing: Hearing;
  readonly carrier: Carrier;
  /** The last rate at which the receiver was known to be. */
  lockedBaud: number | null = null;
  private readonly spoken = new SpokenProtocol();
  private readonly line: Line;
  private mayDetect: boolean;
  private search: AbortController | null = null;
  private readonly changed = new Emitter();
  private hasSaidItSleeps = false;
  private hibernatedAtMs = -Infinity;
  private stopWatching: CancelTimer | null = null;

  constructor(
    readonly transport: Transport,
    readonly clock: Clock,
    private readonly identity: Identity,
    private readonly listener: LinkListener,
    baud?: number,
  ) {
    this.hearing = new Hearing(clock);
    this.mayDetect = transport.can.changeBaud && baud === undefined;
    this.carrier = new Carrier(transport, clock, {
      onBytes: (bytes, atMs) => {
        this.hearing.takeBytes(bytes.length);
        this.line.pace.takeBytes(bytes.length, atMs);
        listener.onReceived(bytes, atMs);
      },
      onEnd: (problem) => {
        listener.onBreak();
        this.stopWatching?.();
        this.setState('closed', problem);
      },
      onOpened: () => this.hearing.beginAfresh(),
      onBreak: () => listener.onBreak(),
      onMark: (mark) => listener.onMark(mark),
      onDown: (problem) => this.setState('reconnecting', problem),
      onUp: (doubt) => this.detect(doubt),
      baud: () => this.baud ?? DEFAULT_BAUD.nmea,
      lastWords: () => this.hearing.words,
    });
    const firstBaud = transport.can.changeBaud ? (baud ?? DEFAULT_BAUD.nmea) : null;
    this.line = new Line(this.carrier, clock, firstBaud, () => listener.onStatus());
  }

  get baud(): number | null {
    return this.line.baud;
  }

  get family(): Family {
    return familyNamed(this.identity.family);
  }

  get isDown(): boolean {
    return this.state === 'reconnecting' || this.state === 'closed';
  }

  private get isResting(): boolean {
    return this.state === 'asleep' || this.state === 'hibernating';
  }

  /** A silent receiver at a known rate is still sent to: its output may only be switched off. */
  get isSearching(): boolean {
    return this.search !== null;
  }

  /** Why the receiver has not been found, and the cure. */
  get diagnosis(): string {
    if (this.isDown && this.problem !== null) return this.problem;
    const { transport, family, hearing, baud } = this;
    return diagnose({ transport, family, hearing, baud, isSearching: this.mayDetect });
  }

  get portText(): string {
    const name = this.protocol === null ? 'an unknown protocol' : PROTOCOL_NAMES[this.protocol];
    return this.baud === null ? name : `${name} at ${this.baud} baud`;
  }

  async open(): Promise<void> {
    await this.carrier.open();
    this.stopWatching = every(this.clock, WATCH_PERIOD_MS, () => this.watch());
    this.detect();
  }

  async close(): Promise<void> {
    this.stopWatching?.();
    this.setState('closed');
    await this.carrier.close();
    this.listener.onBreak();
  }

  until(condition: () => boolean, timeoutMs?: number, signal?: AbortSignal): Promise<boolean> {
    return waitUntil(condition, { clock: this.clock, changed: this.changed, timeoutMs, signal });
  }

  /** Waits for at most one round of the search for the baud rate. */
  async untilSearched(condition: () => boolean, signal?: AbortSignal): Promise<boolean> {
    if (await this.until(condition, SEARCH_MS, signal)) return true;
    const isAtFastRate = this.isSearching && FAST_BAUD_RATES.includes(this.baud ?? 0);
    return isAtFastRate && this.until(condition, FAST_SEARCH_MS, signal);
  }

  /** Returns when the last byte left. A USB adapter reports that while it still holds them. */
  async write(bytes: Uint8Array, effect: CommandEffect): Promise<number> {
    const { clock } = this;
    this.listener.onSending(bytes, clock.monotonicMs());
    // A reset can take the receiver's own USB port away before that has reported the write.
    const wiredAtMs = await this.line.write(
      bytes,
      () => effect.restart !== undefined && this.until(() => this.isDown, LOSS_NOTICE_MS),
    );
    const atMs = this.isDown ? wiredAtMs : Math.max(clock.monotonicMs(), wiredAtMs);
    if (atMs > clock.monotonicMs()) await sleep(clock, atMs - clock.monotonicMs());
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
    return (
      this.protocol === null ||
      !takesProtocol(this.protocol, protocol) ||
      baud !== (this.baud ?? baud)
    );
  }

  async setBaud(baud: number): Promise<void> {
    if (this.baud === null || this.baud === baud || this.isDown) return;
    await this.line.changeBaud(baud).catch((error: unknown) => this.carrier.lose(messageOf(error)));
  }

  /** A power cut may put the receiver at any rate. `baud` is where it came up last time. */
  async expectPowerUp(baud: number | null): Promise<void> {
    this.mayDetect = this.transport.can.changeBaud;
    if (baud === null || baud === this.baud) return;
    await this.setBaud(baud);
    this.lockedBaud = this.baud;
  }

  tryBaud(baud: number): Promise<boolean> {
    return this.line.changeBaud(baud).then(
      () => true,
      () => false,
    );
  }

  beginSwitch(): void {
    this.lockedBaud = null;
    if (!this.isDown) this.setState('switching');
  }

  endSwitch(isFound: boolean): void {
    if (isFound) this.lock();
    else this.detect();
  }

  /** Takes the present baud rate and protocol for the receiver's, and ends any search. */
  lock(): void {
    this.lockedBaud = this.baud;
    this.setState(this.hasSaidItSleeps ? 'asleep' : 'connected');
    if (this.transport.can.write) this.mark('port', this.portText);
  }

  hear(frame: Frame): void {
    this.carrier.takeFrame(frame.atMs, this.isResting);
    if (frame.atMs < this.line.baudSinceMs) return;
    this.hearing.takeFrame(frame);
    this.line.pace.takeFrame(frame.atMs);
    const isExpected = this.protocol === null || this.state === 'switching';
    if (frame.checked || isExpected) this.protocol = this.spoken.after(frame, this.protocol);
    const sign = signOf(frame)?.kind;
    this.hasSaidItSleeps = sign === 'asleep';
    const isNew = frame.atMs - this.hibernatedAtMs > IN_FLIGHT_MS;
    if (this.state === 'detecting') {
      if (this.search === null) this.lock();
    } else if (this.state === 'hibernating') {
      if (sign === 'awake' || (isNew && !this.hasSaidItSleeps)) this.setState('connected');
    } else if (this.state === 'connected' || this.state === 'asleep') {
      const resting = isNew ? 'asleep' : 'hibernating';
      const { damage } = this.hearing;
      const problem = damage === null ? null : damageProblem(this.transport, damage);
      this.setState(this.hasSaidItSleeps ? resting : 'connected', problem);
    }
    this.changed.emit();
  }

  hearRejected(piece: Rejected): void {
    const { transport } = this;
    if (transport.kind === 'log') return;
    const damage = this.hearing.takeRejected(piece);
    if (damage === null) return;
    if ((damage === 'doubledFf' || damage === 'nulAfterCr') && transport.removePadding) {
      transport.removePadding(damage);
    } else if (damage !== 'unknown' || this.state === 'connected') {
      // At a rate that is only being tried, frames are broken by our own doing.
      this.hearing.countDamage(damage);
    }
  }

  mark(kind: Mark['kind'], text: string): void {
    this.listener.onMark({ kind, text, atMs: this.clock.monotonicMs() });
  }

  private detect(problem: string | null = null): void {
    this.setState('detecting', problem);
    if (!this.mayDetect) return;
    this.search = new AbortController();
    void searchBaudRates(this, this.search.signal);
  }

  private watch(): void {
    if (this.transport.kind === 'log') return;
    this.carrier.redialIfSilent(this.isResting);
    const { isQuiet, hearsNoise, hearsUnchecked } = this.hearing;
    if (this.isSearching && hearsUnchecked) this.setState('detecting', this.diagnosis);
    if (!isQuiet || this.isDown || this.state === 'switching') return;
    if (hearsNoise && this.state !== 'detecting') {
      this.lockedBaud = null;
      this.detect(this.diagnosis);
    } else if (this.state === 'detecting' || this.state === 'connected') {
      this.setState(this.state, this.diagnosis);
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
