import { hasPosition, type Epoch } from '../../shared/epoch/epoch';
import { BenchError, CancelledError, InputError } from '../../shared/base/errors';
import type { Family } from '../../shared/families/family';
import { Identity } from '../../shared/families/identity';
import { FAMILY_TITLES, type FamilyName } from '../../shared/families/names';
import { isFromSimulator } from '../../shared/link/simulated';
import {
  hasSucceeded,
  type CommandOutcome,
  type ControlLines,
  type LinkStatus,
  type Mark,
} from '../../shared/link/status';
import {
  isSkippedFrame,
  type Direction,
  type Piece,
  type Protocol,
} from '../../shared/protocol/frame';
import { asFrame, splitIntoPieces } from '../../shared/protocol/framer';
import { DEFAULT_BAUD, takesProtocol } from '../../shared/protocol/port';
import type { TimedBytes } from '../../shared/link/session';
import { Emitter } from '../../shared/base/emitter';
import { rolloversBehind } from '../../shared/gnss/time';
import type { Clock } from '../system/clock';
import type { Transport } from '../sources/transport';
import { CommandQueue, type SendOptions } from './command-queue';
import { ControlLineSwitch, type LineAction } from './control-lines';
import { Identification, type Follow } from './identification';
import { Inbound } from './inbound';
import { Link } from './link';
import { RateMeter } from './rate-meter';

const LOAD_WINDOW_S = 5;

/** One live receiver: its bytes, frames and epochs as events, and a way to command it. */
export class Receiver {
  readonly onBytes = new Emitter<TimedBytes>();
  readonly onPiece = new Emitter<{ direction: Direction; piece: Piece }>();
  /** An epoch that is over: the next has begun, or the link has broken. */
  readonly onEpoch = new Emitter<Epoch>();
  /** The epoch in progress, as soon as it looks whole. For showing, not for measuring. */
  readonly onPreview = new Emitter<Epoch>();
  readonly onMark = new Emitter<Mark>();
  readonly onStatus = new Emitter();
  /** Behind a port or in a log, the simulator is known only once it is heard. `onStatus` fires. */
  isSimulated: boolean;
  readonly identity: Identity;
  readonly identification: Identification;

  private readonly link: Link;
  private readonly inbound: Inbound;
  private readonly queue: CommandQueue;
  private readonly load: RateMeter;
  private readonly lines: ControlLineSwitch;
  private readonly known = {
    bytesReceived: 0,
    frameCount: 0,
    rejectedCount: 0,
    rolloversBehind: 0,
  };

  /** Without `baud`, a serial port's rate is detected. Without `family`, that is found out. */
  constructor(
    readonly transport: Transport,
    readonly clock: Clock,
    baud?: number,
    family?: FamilyName,
  ) {
    this.identity = new Identity(family);
    this.isSimulated = transport.kind === 'simulator';
    this.load = new RateMeter(LOAD_WINDOW_S, clock.monotonicMs());
    const preview = (epoch: Epoch): void => this.onPreview.emit(epoch);
    this.inbound = new Inbound(clock, {
      onPiece: (piece) => this.takePiece(piece),
      onEpoch: (epoch) => this.takeEpoch(epoch),
      onIdle: (heldByteCount) => (this.link.hearing.unfinishedByteCount = heldByteCount),
      previewListener: () => (this.onPreview.listenerCount > 0 ? preview : null),
    });
    this.link = new Link(
      transport,
      clock,
      this.identity,
      {
        onReceived: (bytes, atMs) => {
          this.known.bytesReceived += bytes.length;
          this.load.add(bytes.length, atMs);
          this.onBytes.emit({ direction: 'out', bytes, atMs });
          this.inbound.push(bytes, atMs);
        },
        onSending: (bytes, atMs) => this.inbound.expectEcho(bytes, atMs),
        onSent: (bytes, atMs, { restart }) => {
          this.onBytes.emit({ direction: 'in', bytes, atMs });
          for (const piece of splitIntoPieces(bytes, atMs))
            this.onPiece.emit({ direction: 'in', piece });
          if (restart === 'factory') this.identity.isPredicting = null;
          if (restart !== undefined)
            this.onMark.emit({ kind: 'reset', text: `${restart} start`, atMs });
        },
        onBreak: () => this.inbound.flush(),
        onMark: (mark) => {
          // Another receiver may have been plugged in.
          if (mark.kind === 'resumed') this.identification.isDone = false;
          this.onMark.emit(mark);
        },
        onStatus: () => this.onStatus.emit(),
      },
      baud,
    );
    this.lines = new ControlLineSwitch(this.link, () => this.onStatus.emit());
    this.queue = new CommandQueue(this.link);
    this.identification = new Identification(this.link, this.identity, this.send.bind(this));
  }

  get status(): LinkStatus {
    const { state, protocol, baud, problem } = this.link;
    const bytesPerSecond = this.load.perSecond(this.clock.monotonicMs());
    const { firmware, isSure: isFamilySure, isPredicting: cgeeEnabled } = this.identity;
    const family = this.identity.family ?? (this.identification.isDone ? this.family.name : null);
    return {
      state,
      protocol,
      baud,
      problem,
      bytesPerSecond,
      family,
      isFamilySure,
      firmware,
      cgeeEnabled,
      lines: this.lines.levels,
      ...this.known,
    };
  }

  get family(): Family {
    return this.link.family;
  }

  /** Whether bytes that make no frame have come since the last frame. */
  get hearsNoise(): boolean {
    return this.link.hearing.hearsNoise;
  }

  /** For when no frame is heard: the likely cause, and the cure. */
  get diagnosis(): string {
    return this.link.diagnosis;
  }

  open(): Promise<void> {
    return this.link.open();
  }

  close(): Promise<void> {
    return this.link.close();
  }

  /** Waits until the receiver has been heard. A sleeping one counts: commands wait for it. */
  async whenReady(signal?: AbortSignal, timeoutMs?: number): Promise<void> {
    const { link } = this;
    const isReady = (): boolean => link.state === 'connected' || link.state === 'asleep';
    const isOver = (): boolean => isReady() || link.state === 'closed';
    if (timeoutMs === undefined) await link.untilSearched(isOver, signal);
    else await link.until(isOver, Number.isFinite(timeoutMs) ? timeoutMs : undefined, signal);
    if (signal?.aborted === true) throw new CancelledError();
    if (link.state === 'closed') throw new BenchError(`${this.transport.name} is closed.`);
    if (!isReady()) throw new BenchError(link.diagnosis);
  }

  /** Never rejects. A command that moves the port resolves once the receiver is heard again. */
  async send(bytes: Uint8Array, options?: SendOptions): Promise<CommandOutcome> {
    const outcome = await this.queue.send(bytes, options);
    const frame = outcome.status === 'confirmed' ? asFrame(bytes) : null;
    if (frame !== null) this.identity.takeConfirmed(frame);
    return outcome;
  }

  /** Sends a question that may well get no answer. */
  ask(poll: Uint8Array, waitMs: number, signal?: AbortSignal): Promise<CommandOutcome> {
    return this.identification.ask(poll, waitMs, signal);
  }

  /** Finds the family by asking. Null if it is sure, or the receiver has been asked before. */
  async identify(signal?: AbortSignal, follow?: Follow): Promise<CommandOutcome | null> {
    const outcome = await this.identification.askEveryFamily(
      this.requireProtocol(),
      signal,
      follow,
    );
    if (outcome !== null) this.onStatus.emit();
    return outcome;
  }

  /** Stops at the first command that fails, and gives the last outcome. */
  async sendInTurn(
    [first, ...rest]: readonly Uint8Array[],
    send = (bytes: Uint8Array): Promise<CommandOutcome> => this.send(bytes),
  ): Promise<CommandOutcome> {
    if (first === undefined) throw new RangeError('There is no command to send.');
    const outcome = await send(first);
    return hasSucceeded(outcome) && rest.length > 0 ? this.sendInTurn(rest, send) : outcome;
  }

  /** Silence is no reason to redial, as while the power is off, until the returned function is called. */
  expectSilence(): () => void {
    return this.link.carrier.silence.excuse();
  }

  expectPowerUp(baud: number | null): Promise<void> {
    return this.link.expectPowerUp(baud);
  }

  cancelCommands(): void {
    this.queue.cancelAll();
  }

  /** The commands that would take the receiver there. Without `baud`, to the L50's default. */
  switchCommands({ protocol, baud }: { protocol: Protocol; baud?: number }): Uint8Array[] {
    const { family, link } = this;
    const from = this.requireProtocol();
    const standardBaud = family.baudRates?.find((rate) => rate === link.baud);
    const keptBaud = takesProtocol(from, protocol) ? standardBaud : undefined;
    const to = { protocol, baud: baud ?? keptBaud ?? DEFAULT_BAUD[protocol] };
    const isPossible = protocol !== 'osp' || family.hasOspAndAiding === true;
    const commands = isPossible && family.switchCommands?.(from, to, this.identity.lastReply);
    if (commands) return commands;
    const lack = isPossible ? 'takes a new baud rate only at power-up' : 'does not speak OSP';
    throw new InputError(
      `${this.transport.name} is of the ${FAMILY_TITLES[family.name]} family, which ${lack}.`,
    );
  }

  switchPort(port: { protocol: Protocol; baud?: number }): Promise<CommandOutcome> {
    return this.sendInTurn(this.switchCommands(port));
  }

  requireProtocol(): Protocol {
    if (this.link.protocol !== null) return this.link.protocol;
    throw new BenchError('The receiver has not been heard yet, so its protocol is unknown.');
  }

  /** A pulse inverts the line for a moment. */
  setLine(line: keyof ControlLines, action: LineAction): Promise<void> {
    return this.lines.set(line, action);
  }

  private takePiece(piece: Piece): void {
    this.identity.push(piece);
    if (piece.kind === 'rejected') {
      // Noise at a rate that is only being tried says nothing about the line.
      const { state } = this.link;
      const isFault =
        state !== 'detecting' && state !== 'switching' && !isSkippedFrame(piece.reason);
      if (isFault) this.known.rejectedCount++;
      this.link.hearRejected(piece);
    } else {
      this.known.frameCount++;
      if (!this.isSimulated && isFromSimulator(piece)) {
        this.isSimulated = true;
        this.onStatus.emit();
      }
      this.queue.offer(piece);
      this.link.hear(piece);
    }
    this.onPiece.emit({ direction: 'out', piece });
  }

  private takeEpoch(epoch: Epoch): void {
    // A replayed log's date cannot be judged against today's.
    if (this.transport.kind !== 'log' && hasPosition(epoch) && epoch.utcDay !== null) {
      this.known.rolloversBehind = rolloversBehind(epoch.utcDay, this.clock.unixMs());
    }
    this.onEpoch.emit(epoch);
  }
}
