import { BenchError } from '../../shared/base/errors';
import type { ControlLines } from '../../shared/link/status';
import type { Random } from '../../shared/base/random';
import { sleep, type Clock } from '../system/clock';
import type { Transport, TransportListener } from '../sources/transport';
import { SimulatedBench } from './bench';
import { familySettings } from './dialects/dialects';
import { happens, randomStream } from './dice';
import { SimulatedL50 } from './l50';
import type { SimulatorSettings } from './settings';
import { Stall } from './stall';
import { wireMs, type Chunk } from './transmitter';
import type { StartRecord } from './truth';
import { heardAt } from './wrong-baud';

/** A line that changes, and changes back within this time, has been pulsed. */
const MAX_PULSE_MS = 1000;

/** How long after a restart the host learns that a USB port has gone. */
const VANISH_DELAY_MS = 20;

const UNPLUGGED = 'The simulated cable is unplugged.';

/** The cable to a simulated board, which has DTR wired to ON_OFF and RTS to reset. */
export class SimulatorTransport implements Transport {
  readonly kind = 'simulator';
  readonly can = { write: true, changeBaud: true, controlLines: true };
  readonly l50: SimulatedL50;
  readonly bench: SimulatedBench;
  readonly stall: Stall;
  /** The rate at which the latest bytes were sent. */
  sentBaud: number;
  private readonly settings: SimulatorSettings;
  private readonly stallDice: Random;
  private link: { listener: TransportListener; openedAtMs: number; ended: AbortController } | null =
    null;
  /** Null for a host that is always at the receiver's rate. */
  private baud: number | null = null;
  private writtenAtMs = 0;
  private unplugCount = 0;
  private repluggedAtMs = -Infinity;
  private lines: ControlLines = { dtr: false, rts: false };
  private readonly edgesAtMs = { dtr: -Infinity, rts: -Infinity };

  constructor(
    readonly name: string,
    private readonly clock: Clock,
  ) {
    this.settings = familySettings(name);
    this.l50 = new SimulatedL50(this.settings, clock);
    this.sentBaud = this.l50.port.baud;
    this.bench = new SimulatedBench(this.l50, this.settings);
    this.stall = new Stall(clock);
    this.stallDice = randomStream(this.settings.seed, 'stalls');
    this.l50.onOutput.on((chunk) => this.stall.pass(() => this.deliver(chunk)));
    this.l50.onStart.on((start) => this.upsetLink(start));
    this.bench.onSupply.on((isOn) => {
      const { vanish } = this.settings;
      if (vanish > 0) this.unplug(isOn ? vanish * 1000 : Infinity);
    });
  }

  open(listener: TransportListener, baud: number | null): Promise<void> {
    const openedAtMs = this.clock.monotonicMs();
    if (openedAtMs < this.repluggedAtMs) return Promise.reject(new BenchError(UNPLUGGED));
    this.link = { listener, openedAtMs, ended: new AbortController() };
    this.baud = baud;
    this.bench.begin();
    return Promise.resolve();
  }

  async write(bytes: Uint8Array): Promise<void> {
    const { link, clock, l50, settings } = this;
    if (link === null) throw new BenchError(UNPLUGGED);
    const baud = this.baud ?? l50.port.baud;
    const nowMs = clock.monotonicMs();
    this.writtenAtMs = Math.max(nowMs, this.writtenAtMs) + wireMs(bytes.length, baud, settings);
    const arrive = (): void =>
      this.stall.pass(() => l50.receive(this.heardAt(l50.port.baud, bytes, baud)));
    if (settings.line === 'adapter') {
      this.whileLinked(this.writtenAtMs - nowMs, arrive);
      return;
    }
    await sleep(clock, this.writtenAtMs - nowMs, link.ended.signal).catch(() => {
      throw new BenchError(UNPLUGGED);
    });
    arrive();
  }

  setBaud(baud: number): Promise<void> {
    this.baud = baud;
    return Promise.resolve();
  }

  setLines(lines: ControlLines): Promise<void> {
    if (this.endsPulse('dtr', lines)) this.pressOnOff();
    if (this.endsPulse('rts', lines) && this.bench.isPowered) this.l50.pulseReset();
    this.lines = { ...lines };
    return Promise.resolve();
  }

  pressOnOff(): void {
    if (this.bench.isPowered) this.l50.pulseOnOff();
  }

  close(): Promise<void> {
    this.endLink();
    this.bench.end();
    return Promise.resolve();
  }

  private endsPulse(line: keyof ControlLines, lines: ControlLines): boolean {
    if (lines[line] === this.lines[line]) return false;
    const nowMs = this.clock.monotonicMs();
    const isPulse = nowMs - this.edgesAtMs[line] <= MAX_PULSE_MS;
    this.edgesAtMs[line] = isPulse ? -Infinity : nowMs;
    return isPulse;
  }

  private heardAt(listenBaud: number, bytes: Uint8Array, sendBaud: number): Uint8Array {
    return this.settings.line === 'usb' ? bytes : heardAt(listenBaud, bytes, sendBaud);
  }

  /** Runs the action after the delay, unless the link has ended by then. */
  private whileLinked(delayMs: number, action: () => void): void {
    if (this.link !== null)
      sleep(this.clock, delayMs, this.link.ended.signal).then(action, () => undefined);
  }

  private upsetLink({ cause }: StartRecord): void {
    const { vanish, stall, stallAfter, stallFor } = this.settings;
    if (cause !== 'reset' && cause !== 'itself') return;
    if (vanish > 0) this.whileLinked(VANISH_DELAY_MS, () => this.unplug(vanish * 1000));
    if (happens(stall, this.stallDice)) {
      this.whileLinked(stallAfter * 1000, () => this.stall.begin(stallFor * 1000));
    }
  }

  private unplug(durationMs: number): void {
    const { link } = this;
    this.repluggedAtMs = this.clock.monotonicMs() + durationMs;
    this.endLink();
    link?.listener.onLost(UNPLUGGED);
  }

  private endLink(): void {
    this.stall.clear();
    this.link?.ended.abort();
    this.link = null;
    this.writtenAtMs = 0;
  }

  private deliver({ bytes, baud }: Chunk): void {
    const { link, settings } = this;
    if (link === null) return;
    this.sentBaud = baud;
    const nowMs = this.clock.monotonicMs();
    const isDue = nowMs - link.openedAtMs >= (settings.unplug ?? Infinity) * 1000;
    // The worst moment is the middle of a frame.
    const unplugs = isDue && bytes.length > 1 && this.unplugCount < settings.unplugCount;
    const heard = this.heardAt(
      this.baud ?? baud,
      unplugs ? bytes.subarray(0, bytes.length >> 1) : bytes,
      baud,
    );
    if (heard.length > 0) link.listener.onBytes(heard);
    if (!unplugs || this.link !== link) return;
    this.unplugCount++;
    this.unplug(settings.replug * 1000);
  }
}

/** Throws an `InputError` for a setting that is unknown or out of range. */
export function simulatorTransport(source: string, clock: Clock): SimulatorTransport {
  return new SimulatorTransport(source, clock);
}
