import { definedEffectOf, definitionFor } from '../../shared/protocol/catalogue';
import type { PortSettings } from '../../shared/protocol/definition';
import type { Frame, Piece } from '../../shared/protocol/frame';
import { Framer } from '../../shared/protocol/framer';
import { takesProtocol } from '../../shared/protocol/port';
import type { Random } from '../../shared/base/random';
import type { Emitter } from '../../shared/base/emitter';
import type { Clock } from '../system/clock';
import type { ReceiverState, Reset, Response } from './command';
import { UNKNOWN_COMMAND, type Dialect } from './dialects/dialect';
import { DIALECTS } from './dialects/dialects';
import { happens, randomStream } from './dice';
import { Firmware } from './firmware';
import type { SimulatorSettings } from './settings';
import type { Chunk } from './transmitter';
import type { ResetRecord, StartRecord } from './truth';

const MIN_ON_OFF_INTERVAL_MS = 1000;
/** After this much silence, the receiver gives up on a command that is incomplete. */
const INPUT_TIMEOUT_MS = 1000;

const listOf = (message?: Uint8Array | null): Uint8Array[] => (message ? [message] : []);

/**
 * The module as its pins show it: power, serial input and output, ON_OFF and reset. With `family`
 * it speaks another maker's dialect, and is the same underneath.
 */
export class SimulatedL50 {
  /** Every reset that was sent to it, heard or not. */
  readonly resets: ResetRecord[] = [];
  readonly dialect: Dialect;
  private readonly firmware: Firmware;
  private readonly faults: Random;
  private readonly input = new Framer((piece) => this.hear(piece));
  /** Sees what arrives while the receiver is deaf, too. */
  private readonly tap = new Framer((piece) => {
    const isReset = piece.kind !== 'rejected' && definedEffectOf(piece)?.restart !== undefined;
    if (isReset) this.resets.push({ atMs: this.lastInputAtMs, start: null });
  });
  private lastInputAtMs = -Infinity;
  private lastOnOffAtMs = -Infinity;
  private isFrozen = false;

  constructor(
    private readonly settings: SimulatorSettings,
    private readonly clock: Clock,
  ) {
    this.dialect = DIALECTS[settings.family];
    this.firmware = new Firmware(settings, this.dialect, clock);
    this.faults = randomStream(settings.seed, 'faults');
  }

  get onOutput(): Emitter<Chunk> {
    return this.firmware.transmitter.onChunk;
  }

  get onStart(): Emitter<StartRecord> {
    return this.firmware.onStart;
  }

  get port(): PortSettings {
    return this.firmware.configuration.port;
  }

  /** Every start so far, the one at power-up first. */
  get starts(): readonly StartRecord[] {
    return this.firmware.starts;
  }

  /** False while it is off, hibernating or hung. */
  get isRunning(): boolean {
    return this.firmware.isRunning;
  }

  powerOn(powerUp = this.settings.powerUp): void {
    const { configuration } = this.firmware;
    configuration.port = { ...this.port, baud: configuration.nextBaud ?? this.port.baud };
    this.isFrozen = false;
    if (powerUp !== 'hibernating') this.firmware.restart({ asked: powerUp, cause: 'power' });
  }

  /** The backup battery keeps the configuration. */
  powerOff(): void {
    this.firmware.halt();
    this.firmware.transmitter.stop();
  }

  /** A power cut, which takes with it what the board does not keep. */
  losePower(): void {
    const { firmware, settings } = this;
    this.powerOff();
    if (!settings.backup) firmware.loseMemory();
    if (!settings.keepSettings) firmware.configuration = firmware.factoryConfiguration();
  }

  setSignal(signalDbHz: number): void {
    this.firmware.setSignal(signalDbHz);
  }

  receive(bytes: Uint8Array): void {
    const atMs = this.clock.monotonicMs();
    if (atMs - this.lastInputAtMs > INPUT_TIMEOUT_MS) {
      this.tap.flush();
      this.input.flush();
    }
    this.lastInputAtMs = atMs;
    this.tap.push(bytes.slice(), atMs);
    if (this.firmware.stateIfListening !== null) this.input.push(bytes.slice(), atMs);
  }

  /** Wakes it from hibernation, asks for a fix in push-to-fix, and otherwise makes it hibernate. */
  pulseOnOff(): void {
    const { firmware } = this;
    const atMs = this.clock.monotonicMs();
    if (this.isFrozen || atMs - this.lastOnOffAtMs < MIN_ON_OFF_INTERVAL_MS) return;
    this.lastOnOffAtMs = atMs;
    if (!firmware.isRunning || firmware.configuration.power.kind === 'pushToFix') firmware.wake();
    else firmware.hibernate();
  }

  pulseReset(): void {
    this.powerOff();
    this.isFrozen = false;
    this.firmware.configuration = this.firmware.factoryConfiguration();
    this.firmware.restart({ asked: 'factory', cause: 'power' });
  }

  private hear(piece: Piece): void {
    const { settings, dialect } = this;
    const state = this.firmware.stateIfListening;
    if (state === null) return;
    const refuse = (reason: string): void => {
      this.firmware.send(listOf(dialect.refusal?.(piece, reason, state)));
    };
    if (piece.kind === 'rejected') {
      if (piece.reason === 'checksum') refuse('bad checksum');
      return;
    }
    if (!dialect.hears(piece, state) || happens(settings.lostCommand, this.faults)) return;
    const handler = dialect.commands.get(definitionFor(piece)?.key ?? '');
    const response = piece.checked ? handler?.(piece, state) : { refusal: 'no checksum' };
    if (response === undefined) refuse(UNKNOWN_COMMAND);
    else if (response.refusal === undefined) this.respond(piece, response, state);
    else refuse(response.refusal);
  }

  private respond(frame: Frame, response: Response, state: ReceiverState): void {
    const { settings, firmware } = this;
    const { replies = [], reset, port } = response;
    const due =
      response.skipsAck === true ? [] : listOf(this.dialect.acknowledgement?.(frame, state));
    const acks = due.filter(() => !happens(settings.lostAck, this.faults));
    if (response.gaveEphemeris === true) firmware.useGivenEphemerides();
    if (reset !== undefined) this.reset(frame, reset, acks);
    else if (port !== undefined) this.switchPort(port, acks);
    else if (response.hibernates === true) {
      if (settings.hibernateAck) firmware.send(acks);
      firmware.hibernate();
    } else firmware.send([...replies, ...acks]);
    if (response.restartsGnss === true) firmware.restart({ asked: 'hot', cause: 'switch' });
  }

  private reset(frame: Frame, reset: Reset, acks: Uint8Array[]): void {
    const { settings, firmware } = this;
    const { start: asked, aiding, reboots, bootS } = reset;
    // An ACK proves no restart, so one that is ignored may have it too.
    if (settings.resetAck === 'before') firmware.send(acks);
    if (happens(settings.ignoredReset, this.faults)) return;
    if (happens(settings.staleFix, this.faults)) firmware.sendStaleEpoch();
    if (asked === 'factory') firmware.flash.saved = firmware.factoryConfiguration();
    if (asked === 'factory' || reboots === true)
      firmware.configuration = structuredClone(firmware.flash.saved);
    if (reset.port !== undefined) firmware.configuration.port = reset.port;
    reset.configure?.(firmware.configuration);
    const isAckLate =
      settings.resetAck === 'after' && takesProtocol(this.port.protocol, frame.kind);
    const afterBoot = isAckLate ? acks : [];
    const start = firmware.restart({ asked, cause: 'reset', aiding, reboots, bootS, afterBoot });
    const record = this.resets.at(-1);
    if (record?.atMs === this.lastInputAtMs) record.start = start;
  }

  private switchPort(port: PortSettings, acks: Uint8Array[]): void {
    const { settings, firmware } = this;
    if (happens(settings.ignoredSwitch, this.faults)) return;
    if (settings.switchAck === 'before') firmware.send(acks);
    const leavesOsp = this.port.protocol === 'osp' && port.protocol === 'nmea';
    firmware.configuration.port = port;
    this.isFrozen = leavesOsp && happens(settings.frozenSwitch, this.faults);
    const afterBoot = settings.switchAck === 'after' ? acks : [];
    if (this.isFrozen) firmware.halt();
    else if (this.dialect.restartsOnPortChange !== true) firmware.send(afterBoot);
    else firmware.restart({ asked: 'hot', cause: 'switch', afterBoot });
  }
}
