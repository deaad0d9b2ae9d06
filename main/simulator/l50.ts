import { definitionOf } from '../../shared/protocol/catalogue';
import type { PortSettings } from '../../shared/protocol/definition';
import type { Frame, Piece } from '../../shared/protocol/frame';
import { Framer } from '../../shared/protocol/framer';
import { ack, nack, nmeaText } from '../../shared/protocol/messages';
import { HEADER_BYTES, parseOspId } from '../../shared/protocol/osp/packet';
import type { Random } from '../../shared/base/random';
import type { Emitter } from '../../shared/base/emitter';
import type { Clock } from '../system/clock';
import type { Reset, Response } from './command';
import { factoryConfiguration } from './configuration';
import { happens, randomStream } from './dice';
import { Firmware } from './firmware';
import { NMEA_COMMANDS } from './nmea-commands';
import { OSP_COMMANDS } from './osp-commands';
import type { SimulatorSettings } from './settings';
import type { Chunk } from './transmitter';
import type { ResetRecord, StartRecord } from './truth';

const MIN_ON_OFF_INTERVAL_MS = 1000;
/** After this much silence, the receiver gives up on a command that is incomplete. */
const INPUT_TIMEOUT_MS = 1000;

function isReset(piece: Piece): boolean {
  if (piece.kind === 'rejected') return false;
  const definition = definitionOf(piece.id);
  const values = definition?.decode(piece) ?? null;
  return values !== null && definition?.effect(values).restart !== undefined;
}

/** The module as its pins show it: power, serial input and output, ON_OFF and reset. */
export class SimulatedL50 {
  /** Every reset that was sent to it, heard or not. */
  readonly resets: ResetRecord[] = [];
  private readonly firmware: Firmware;
  private readonly faults: Random;
  private readonly input = new Framer((piece) => this.hear(piece));
  /** Sees what arrives while the receiver is deaf, too. */
  private readonly tap = new Framer((piece) => {
    if (isReset(piece)) this.resets.push({ atMs: this.clock.monotonicMs(), start: null });
  });
  private lastInputAtMs = -Infinity;
  private lastOnOffAtMs = -Infinity;
  private isFrozen = false;

  constructor(
    private readonly settings: SimulatorSettings,
    private readonly clock: Clock,
  ) {
    this.firmware = new Firmware(settings, clock);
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
    if (!settings.keepSettings) firmware.configuration = factoryConfiguration(settings);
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
    if (this.firmware.solutionIfListening !== null) this.input.push(bytes.slice(), atMs);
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
    this.firmware.configuration = factoryConfiguration(this.settings);
    this.firmware.restart({ asked: 'factory', cause: 'power' });
  }

  private hear(piece: Piece): void {
    const { settings, firmware } = this;
    const solution = firmware.solutionIfListening;
    if (solution === null) return;
    if (piece.kind === 'rejected') {
      const isPacket = piece.buffer[piece.start] === 0xa0;
      const mid = isPacket ? (piece.buffer[piece.start + HEADER_BYTES] ?? 0) : 0;
      if (piece.reason === 'checksum' && isPacket === (this.port.protocol === 'osp')) {
        this.refuse(`${mid}`, 'bad checksum');
      }
      return;
    }
    if (piece.kind !== this.port.protocol && !settings.bothProtocols) return;
    if (happens(settings.lostCommand, this.faults)) return;
    const handler = (piece.kind === 'osp' ? OSP_COMMANDS : NMEA_COMMANDS).get(piece.id);
    const { configuration, navigator } = firmware;
    const context = { settings, configuration, solution, orbits: navigator.orbits };
    const response = piece.checked ? handler?.(piece, context) : { refusal: 'no checksum' };
    if (response === undefined) this.refuse(piece.id, 'unknown command');
    else if (response.refusal === undefined) this.respond(piece, response);
    else this.refuse(piece.id, response.refusal);
  }

  private respond(frame: Frame, response: Response): void {
    const { settings, firmware } = this;
    const { replies = [], reset, port } = response;
    const hasAck = frame.kind === 'osp' && response.isOwnAck !== true;
    const isAckSent = hasAck && !happens(settings.lostAck, this.faults);
    const acks = isAckSent ? [ack.encode(this.echoOf(frame.id))] : [];
    if (response.gaveEphemeris === true) firmware.useGivenEphemerides();
    if (reset !== undefined) this.reset(reset, acks);
    else if (port !== undefined) this.switchPort(port, acks);
    else if (response.hibernates === true) {
      if (settings.hibernateAck) firmware.send(acks);
      firmware.hibernate();
    } else firmware.send([...replies, ...acks]);
  }

  private echoOf(id: string): { commandMid: number; commandSid: number | undefined } {
    const { mid, sid = 0 } = parseOspId(id);
    return { commandMid: mid, commandSid: this.settings.ackBytes === 3 ? sid : undefined };
  }

  private refuse(id: string, reason: string): void {
    const { firmware } = this;
    if (this.port.protocol === 'osp') {
      if (/^\d/.test(id)) firmware.send([nack.encode(this.echoOf(id))]);
    } else if (firmware.configuration.hasNmeaDebug) {
      firmware.send([nmeaText.encode({ text: `Simulated: command rejected: ${reason}` })]);
    }
  }

  private reset(reset: Reset, acks: Uint8Array[]): void {
    const { settings, firmware } = this;
    // An ACK proves no restart, so one that is ignored may have it too.
    if (settings.resetAck === 'before') firmware.send(acks);
    if (happens(settings.ignoredReset, this.faults)) return;
    if (happens(settings.staleFix, this.faults)) firmware.sendStaleEpoch();
    if (reset.start === 'factory') firmware.configuration = factoryConfiguration(settings);
    if (reset.port !== undefined) firmware.configuration.port = reset.port;
    reset.configure?.(firmware.configuration);
    const isAckLate = settings.resetAck === 'after' && this.port.protocol === 'osp';
    const { start: asked, aiding } = reset;
    const start = firmware.restart({
      asked,
      cause: 'reset',
      aiding,
      afterBoot: isAckLate ? acks : [],
    });
    const record = this.resets.at(-1);
    if (record?.start === null) record.start = start;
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
    else firmware.restart({ asked: 'hot', cause: 'switch', afterBoot });
  }
}
